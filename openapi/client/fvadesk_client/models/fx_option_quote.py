from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="FxOptionQuote")


@_attrs_define
class FxOptionQuote:
    expiry: datetime.date | str
    volatility: float
    """ The implied volatility at the money, as a decimal: 0.09 is 9%. """

    def to_dict(self) -> dict[str, Any]:
        expiry: str
        if isinstance(self.expiry, datetime.date):
            expiry = self.expiry.isoformat()
        else:
            expiry = self.expiry

        volatility = self.volatility

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "expiry": expiry,
                "volatility": volatility,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_expiry(data: object) -> datetime.date | str:
            try:
                if not isinstance(data, str):
                    raise TypeError()
                expiry_type_1 = datetime.date.fromisoformat(data)

                return expiry_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | str, data)

        expiry = _parse_expiry(d.pop("expiry"))

        volatility = d.pop("volatility")

        fx_option_quote = cls(
            expiry=expiry,
            volatility=volatility,
        )

        return fx_option_quote
