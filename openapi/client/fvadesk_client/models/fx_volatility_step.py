from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="FxVolatilityStep")


@_attrs_define
class FxVolatilityStep:
    date: datetime.date
    volatility: float
    """ Holds up to `date`; the last one holds for ever. """

    def to_dict(self) -> dict[str, Any]:
        date = self.date.isoformat()

        volatility = self.volatility

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "date": date,
                "volatility": volatility,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        date = datetime.date.fromisoformat(d.pop("date"))

        volatility = d.pop("volatility")

        fx_volatility_step = cls(
            date=date,
            volatility=volatility,
        )

        return fx_volatility_step
