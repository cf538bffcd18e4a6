from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="Marginal")


@_attrs_define
class Marginal:
    """The papers' formulas, for a trade too small to move the firm. The four terms add up to the gain."""

    breakeven_price: float
    spread: float | None
    """ Of this way of funding, in the first period: cash 0, debt S, equity R(1−p)/p. """
    shareholder_gain: float
    profit: float
    """ The chance of survival times value less price. """
    covariance: float
    """ Between the firm's survival and the payoff, discounted. """
    funding: float
    margin: float
    """ The cost of funding the independent amount. """

    def to_dict(self) -> dict[str, Any]:
        breakeven_price = self.breakeven_price

        spread: float | None
        spread = self.spread

        shareholder_gain = self.shareholder_gain

        profit = self.profit

        covariance = self.covariance

        funding = self.funding

        margin = self.margin

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "breakeven_price": breakeven_price,
                "spread": spread,
                "shareholder_gain": shareholder_gain,
                "profit": profit,
                "covariance": covariance,
                "funding": funding,
                "margin": margin,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        breakeven_price = d.pop("breakeven_price")

        def _parse_spread(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        spread = _parse_spread(d.pop("spread"))

        shareholder_gain = d.pop("shareholder_gain")

        profit = d.pop("profit")

        covariance = d.pop("covariance")

        funding = d.pop("funding")

        margin = d.pop("margin")

        marginal = cls(
            breakeven_price=breakeven_price,
            spread=spread,
            shareholder_gain=shareholder_gain,
            profit=profit,
            covariance=covariance,
            funding=funding,
            margin=margin,
        )

        return marginal
