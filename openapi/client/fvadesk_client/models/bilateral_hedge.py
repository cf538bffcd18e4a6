from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.csa import Csa
    from ..models.fixed_margin import FixedMargin
    from ..models.notional_margin import NotionalMargin
    from ..models.quantile_margin import QuantileMargin


T = TypeVar("T", bound="BilateralHedge")


@_attrs_define
class BilateralHedge:
    """A hedge under a CSA of its own, in which `counterparty` means the hedge provider."""

    csa: Csa
    """ A credit support annex. Amounts are in `currency`. """
    kind: Literal["bilateral"] = "bilateral"
    initial_margin: FixedMargin | None | NotionalMargin | QuantileMargin | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        from ..models.fixed_margin import FixedMargin  # noqa: PLC0415
        from ..models.notional_margin import NotionalMargin  # noqa: PLC0415
        from ..models.quantile_margin import QuantileMargin  # noqa: PLC0415

        kind = self.kind

        csa = self.csa.to_dict()

        initial_margin: dict[str, Any] | None | Unset
        if isinstance(self.initial_margin, Unset):
            initial_margin = UNSET
        elif isinstance(self.initial_margin, FixedMargin):
            initial_margin = self.initial_margin.to_dict()
        elif isinstance(self.initial_margin, NotionalMargin):
            initial_margin = self.initial_margin.to_dict()
        elif isinstance(self.initial_margin, QuantileMargin):
            initial_margin = self.initial_margin.to_dict()
        else:
            initial_margin = self.initial_margin

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "csa": csa,
            }
        )
        if initial_margin is not UNSET:
            field_dict["initial_margin"] = initial_margin

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.csa import Csa  # noqa: PLC0415
        from ..models.fixed_margin import FixedMargin  # noqa: PLC0415
        from ..models.notional_margin import NotionalMargin  # noqa: PLC0415
        from ..models.quantile_margin import QuantileMargin  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["bilateral"], d.pop("kind"))
        if kind != "bilateral":
            raise ValueError(f"kind must match const 'bilateral', got '{kind}'")

        csa = Csa.from_dict(d.pop("csa"))

        def _parse_initial_margin(
            data: object,
        ) -> FixedMargin | None | NotionalMargin | QuantileMargin | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                initial_margin_type_0_type_0 = FixedMargin.from_dict(data)

                return initial_margin_type_0_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                initial_margin_type_0_type_1 = NotionalMargin.from_dict(data)

                return initial_margin_type_0_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                initial_margin_type_0_type_2 = QuantileMargin.from_dict(data)

                return initial_margin_type_0_type_2
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(FixedMargin | None | NotionalMargin | QuantileMargin | Unset, data)

        initial_margin = _parse_initial_margin(d.pop("initial_margin", UNSET))

        bilateral_hedge = cls(
            kind=kind,
            csa=csa,
            initial_margin=initial_margin,
        )

        return bilateral_hedge
