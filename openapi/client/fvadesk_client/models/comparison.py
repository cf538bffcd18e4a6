from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="Comparison")


@_attrs_define
class Comparison:
    start: datetime.date
    end: datetime.date
    cost_of_funding: float
    """ `risk_free` + `credit` + `liquidity`. """
    risk_free: float
    credit: float
    liquidity: float
    cost_of_funding_gross: float
    """ With Moureaux's r + λ + γ. """
    rate: float
    margin: float
    """ Positive if the firm does better than its cost of funding: it lends above it, or borrows below it. """
    proxies: list[str]

    def to_dict(self) -> dict[str, Any]:
        start = self.start.isoformat()

        end = self.end.isoformat()

        cost_of_funding = self.cost_of_funding

        risk_free = self.risk_free

        credit = self.credit

        liquidity = self.liquidity

        cost_of_funding_gross = self.cost_of_funding_gross

        rate = self.rate

        margin = self.margin

        proxies = self.proxies

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "start": start,
                "end": end,
                "cost_of_funding": cost_of_funding,
                "risk_free": risk_free,
                "credit": credit,
                "liquidity": liquidity,
                "cost_of_funding_gross": cost_of_funding_gross,
                "rate": rate,
                "margin": margin,
                "proxies": proxies,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        start = datetime.date.fromisoformat(d.pop("start"))

        end = datetime.date.fromisoformat(d.pop("end"))

        cost_of_funding = d.pop("cost_of_funding")

        risk_free = d.pop("risk_free")

        credit = d.pop("credit")

        liquidity = d.pop("liquidity")

        cost_of_funding_gross = d.pop("cost_of_funding_gross")

        rate = d.pop("rate")

        margin = d.pop("margin")

        proxies = cast(list[str], d.pop("proxies"))

        comparison = cls(
            start=start,
            end=end,
            cost_of_funding=cost_of_funding,
            risk_free=risk_free,
            credit=credit,
            liquidity=liquidity,
            cost_of_funding_gross=cost_of_funding_gross,
            rate=rate,
            margin=margin,
            proxies=proxies,
        )

        return comparison
