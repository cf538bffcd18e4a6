from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.basis_quotes import BasisQuotes
    from ..models.basis_spreads import BasisSpreads
    from ..models.fx_option_quotes import FxOptionQuotes
    from ..models.fx_volatility_step import FxVolatilityStep


T = TypeVar("T", bound="Fx")


@_attrs_define
class Fx:
    """A log-normal exchange rate against the firm's currency."""

    pair: str
    """ Such as EURUSD or USDJPY: the price of the first currency in the second. """
    spot: float
    volatility: float | FxOptionQuotes | list[FxVolatilityStep]
    """ Of the spot rate, per √year: one number, steps by date, or option quotes to fit it to. """
    spot_days: int | None | Unset = UNSET
    """ Business days to the spot date. By default 2, or 1 for USDCAD and USDTRY. """
    basis: BasisQuotes | BasisSpreads | None | Unset = UNSET
    """ Foreign flows are discounted at the foreign rate plus this spread. """

    def to_dict(self) -> dict[str, Any]:
        from ..models.basis_quotes import BasisQuotes  # noqa: PLC0415
        from ..models.basis_spreads import BasisSpreads  # noqa: PLC0415
        from ..models.fx_option_quotes import FxOptionQuotes  # noqa: PLC0415

        pair = self.pair

        spot = self.spot

        volatility: dict[str, Any] | float | list[dict[str, Any]]
        if isinstance(self.volatility, list):
            volatility = []
            for volatility_type_1_item_data in self.volatility:
                volatility_type_1_item = volatility_type_1_item_data.to_dict()
                volatility.append(volatility_type_1_item)

        elif isinstance(self.volatility, FxOptionQuotes):
            volatility = self.volatility.to_dict()
        else:
            volatility = self.volatility

        spot_days: int | None | Unset
        if isinstance(self.spot_days, Unset):
            spot_days = UNSET
        else:
            spot_days = self.spot_days

        basis: dict[str, Any] | None | Unset
        if isinstance(self.basis, Unset):
            basis = UNSET
        elif isinstance(self.basis, BasisSpreads):
            basis = self.basis.to_dict()
        elif isinstance(self.basis, BasisQuotes):
            basis = self.basis.to_dict()
        else:
            basis = self.basis

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "pair": pair,
                "spot": spot,
                "volatility": volatility,
            }
        )
        if spot_days is not UNSET:
            field_dict["spot_days"] = spot_days
        if basis is not UNSET:
            field_dict["basis"] = basis

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.basis_quotes import BasisQuotes  # noqa: PLC0415
        from ..models.basis_spreads import BasisSpreads  # noqa: PLC0415
        from ..models.fx_option_quotes import FxOptionQuotes  # noqa: PLC0415
        from ..models.fx_volatility_step import FxVolatilityStep  # noqa: PLC0415

        d = dict(src_dict)
        pair = d.pop("pair")

        spot = d.pop("spot")

        def _parse_volatility(data: object) -> float | FxOptionQuotes | list[FxVolatilityStep]:
            try:
                if not isinstance(data, list):
                    raise TypeError()
                volatility_type_1 = []
                _volatility_type_1 = data
                for volatility_type_1_item_data in _volatility_type_1:
                    volatility_type_1_item = FxVolatilityStep.from_dict(volatility_type_1_item_data)

                    volatility_type_1.append(volatility_type_1_item)

                return volatility_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                volatility_type_2 = FxOptionQuotes.from_dict(data)

                return volatility_type_2
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(float | FxOptionQuotes | list[FxVolatilityStep], data)

        volatility = _parse_volatility(d.pop("volatility"))

        def _parse_spot_days(data: object) -> int | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(int | None | Unset, data)

        spot_days = _parse_spot_days(d.pop("spot_days", UNSET))

        def _parse_basis(data: object) -> BasisQuotes | BasisSpreads | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                basis_type_0_type_0 = BasisSpreads.from_dict(data)

                return basis_type_0_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                basis_type_0_type_1 = BasisQuotes.from_dict(data)

                return basis_type_0_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(BasisQuotes | BasisSpreads | None | Unset, data)

        basis = _parse_basis(d.pop("basis", UNSET))

        fx = cls(
            pair=pair,
            spot=spot,
            volatility=volatility,
            spot_days=spot_days,
            basis=basis,
        )

        return fx
