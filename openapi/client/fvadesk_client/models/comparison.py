from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.by_node import ByNode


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
    spread_over: ByNode | Unset = UNSET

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

        spread_over: dict[str, Any] | Unset = UNSET
        if not isinstance(self.spread_over, Unset):
            spread_over = self.spread_over.to_dict()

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
        if spread_over is not UNSET:
            field_dict["spread_over"] = spread_over

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.by_node import ByNode  # noqa: PLC0415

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

        _spread_over = d.pop("spread_over", UNSET)
        spread_over: ByNode | Unset
        if isinstance(_spread_over, Unset):
            spread_over = UNSET
        else:
            spread_over = ByNode.from_dict(_spread_over)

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
            spread_over=spread_over,
        )

        return comparison
