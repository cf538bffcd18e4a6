from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.bilateral_hedge import BilateralHedge
    from ..models.cleared_hedge import ClearedHedge
    from ..models.counterparty import Counterparty
    from ..models.csa import Csa


T = TypeVar("T", bound="TermsChange")


@_attrs_define
class TermsChange:
    """A field that is left out stays as it is, and null removes it. The trades stay."""

    counterparty: Counterparty | None | Unset = UNSET
    """ Its fields that are left out stay too. """
    csa: Csa | None | Unset = UNSET
    hedge: BilateralHedge | ClearedHedge | None | Unset = UNSET
    exposure_limit: float | None | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        from ..models.bilateral_hedge import BilateralHedge  # noqa: PLC0415
        from ..models.cleared_hedge import ClearedHedge  # noqa: PLC0415
        from ..models.counterparty import Counterparty  # noqa: PLC0415
        from ..models.csa import Csa  # noqa: PLC0415

        counterparty: dict[str, Any] | None | Unset
        if isinstance(self.counterparty, Unset):
            counterparty = UNSET
        elif isinstance(self.counterparty, Counterparty):
            counterparty = self.counterparty.to_dict()
        else:
            counterparty = self.counterparty

        csa: dict[str, Any] | None | Unset
        if isinstance(self.csa, Unset):
            csa = UNSET
        elif isinstance(self.csa, Csa):
            csa = self.csa.to_dict()
        else:
            csa = self.csa

        hedge: dict[str, Any] | None | Unset
        if isinstance(self.hedge, Unset):
            hedge = UNSET
        elif isinstance(self.hedge, BilateralHedge):
            hedge = self.hedge.to_dict()
        elif isinstance(self.hedge, ClearedHedge):
            hedge = self.hedge.to_dict()
        else:
            hedge = self.hedge

        exposure_limit: float | None | Unset
        if isinstance(self.exposure_limit, Unset):
            exposure_limit = UNSET
        else:
            exposure_limit = self.exposure_limit

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if counterparty is not UNSET:
            field_dict["counterparty"] = counterparty
        if csa is not UNSET:
            field_dict["csa"] = csa
        if hedge is not UNSET:
            field_dict["hedge"] = hedge
        if exposure_limit is not UNSET:
            field_dict["exposure_limit"] = exposure_limit

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.bilateral_hedge import BilateralHedge  # noqa: PLC0415
        from ..models.cleared_hedge import ClearedHedge  # noqa: PLC0415
        from ..models.counterparty import Counterparty  # noqa: PLC0415
        from ..models.csa import Csa  # noqa: PLC0415

        d = dict(src_dict)

        def _parse_counterparty(data: object) -> Counterparty | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                counterparty_type_0 = Counterparty.from_dict(data)

                return counterparty_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Counterparty | None | Unset, data)

        counterparty = _parse_counterparty(d.pop("counterparty", UNSET))

        def _parse_csa(data: object) -> Csa | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                csa_type_0 = Csa.from_dict(data)

                return csa_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Csa | None | Unset, data)

        csa = _parse_csa(d.pop("csa", UNSET))

        def _parse_hedge(data: object) -> BilateralHedge | ClearedHedge | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                hedge_type_0_type_0 = BilateralHedge.from_dict(data)

                return hedge_type_0_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                hedge_type_0_type_1 = ClearedHedge.from_dict(data)

                return hedge_type_0_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(BilateralHedge | ClearedHedge | None | Unset, data)

        hedge = _parse_hedge(d.pop("hedge", UNSET))

        def _parse_exposure_limit(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        exposure_limit = _parse_exposure_limit(d.pop("exposure_limit", UNSET))

        terms_change = cls(
            counterparty=counterparty,
            csa=csa,
            hedge=hedge,
            exposure_limit=exposure_limit,
        )

        return terms_change
