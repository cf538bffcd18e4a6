from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="NodeValuation")


@_attrs_define
class NodeValuation:
    """A node that the firm reaches alive."""

    id: str
    period: int
    assets: float
    """ Less what was paid out of them on earlier dates. """
    defaults: bool
    loss_rate: float
    credit_spread: float | None
    """ Simple, until the next date. Null on the last date, in default, or if creditors would get nothing. """

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        period = self.period

        assets = self.assets

        defaults = self.defaults

        loss_rate = self.loss_rate

        credit_spread: float | None
        credit_spread = self.credit_spread

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "period": period,
                "assets": assets,
                "defaults": defaults,
                "loss_rate": loss_rate,
                "credit_spread": credit_spread,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        id = d.pop("id")

        period = d.pop("period")

        assets = d.pop("assets")

        defaults = d.pop("defaults")

        loss_rate = d.pop("loss_rate")

        def _parse_credit_spread(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        credit_spread = _parse_credit_spread(d.pop("credit_spread"))

        node_valuation = cls(
            id=id,
            period=period,
            assets=assets,
            defaults=defaults,
            loss_rate=loss_rate,
            credit_spread=credit_spread,
        )

        return node_valuation
