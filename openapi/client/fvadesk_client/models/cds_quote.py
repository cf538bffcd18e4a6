from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="CdsQuote")


@_attrs_define
class CdsQuote:
    """One of `spread`, `upfront` and `conventional_spread`. The last two come with a `coupon`."""

    tenor: datetime.date | str
    """ A whole number of quarters, such as 6M or 5Y, or the maturity date. """
    spread: float | None | Unset = UNSET
    """ The par spread, as a decimal: 0.0062 is 62 bp. """
    upfront: float | None | Unset = UNSET
    """ The clean upfront that the protection buyer pays, as a decimal of notional: 0.025 is 2.5 points. """
    conventional_spread: float | None | Unset = UNSET
    """ The quoted spread, which gives the upfront under a flat hazard rate. """
    coupon: float | None | Unset = UNSET
    """ The running coupon, usually 0.01 or 0.05. """

    def to_dict(self) -> dict[str, Any]:
        tenor: str
        if isinstance(self.tenor, datetime.date):
            tenor = self.tenor.isoformat()
        else:
            tenor = self.tenor

        spread: float | None | Unset
        if isinstance(self.spread, Unset):
            spread = UNSET
        else:
            spread = self.spread

        upfront: float | None | Unset
        if isinstance(self.upfront, Unset):
            upfront = UNSET
        else:
            upfront = self.upfront

        conventional_spread: float | None | Unset
        if isinstance(self.conventional_spread, Unset):
            conventional_spread = UNSET
        else:
            conventional_spread = self.conventional_spread

        coupon: float | None | Unset
        if isinstance(self.coupon, Unset):
            coupon = UNSET
        else:
            coupon = self.coupon

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "tenor": tenor,
            }
        )
        if spread is not UNSET:
            field_dict["spread"] = spread
        if upfront is not UNSET:
            field_dict["upfront"] = upfront
        if conventional_spread is not UNSET:
            field_dict["conventional_spread"] = conventional_spread
        if coupon is not UNSET:
            field_dict["coupon"] = coupon

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_tenor(data: object) -> datetime.date | str:
            try:
                if not isinstance(data, str):
                    raise TypeError()
                tenor_type_1 = datetime.date.fromisoformat(data)

                return tenor_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | str, data)

        tenor = _parse_tenor(d.pop("tenor"))

        def _parse_spread(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        spread = _parse_spread(d.pop("spread", UNSET))

        def _parse_upfront(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        upfront = _parse_upfront(d.pop("upfront", UNSET))

        def _parse_conventional_spread(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        conventional_spread = _parse_conventional_spread(d.pop("conventional_spread", UNSET))

        def _parse_coupon(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        coupon = _parse_coupon(d.pop("coupon", UNSET))

        cds_quote = cls(
            tenor=tenor,
            spread=spread,
            upfront=upfront,
            conventional_spread=conventional_spread,
            coupon=coupon,
        )

        return cds_quote
