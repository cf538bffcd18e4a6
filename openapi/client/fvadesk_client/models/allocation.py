from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.market_answer import MarketAnswer
    from ..models.pinned import Pinned
    from ..models.trade_share import TradeShare


T = TypeVar("T", bound="Allocation")


@_attrs_define
class Allocation:
    pinned: Pinned
    """ The ids of the stored versions that were used. """
    total: MarketAnswer
    """ With a netting set, every figure is the set with the trade less the set without. """
    trades: list[TradeShare]

    def to_dict(self) -> dict[str, Any]:
        pinned = self.pinned.to_dict()

        total = self.total.to_dict()

        trades = []
        for trades_item_data in self.trades:
            trades_item = trades_item_data.to_dict()
            trades.append(trades_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "pinned": pinned,
                "total": total,
                "trades": trades,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.market_answer import MarketAnswer  # noqa: PLC0415
        from ..models.pinned import Pinned  # noqa: PLC0415
        from ..models.trade_share import TradeShare  # noqa: PLC0415

        d = dict(src_dict)
        pinned = Pinned.from_dict(d.pop("pinned"))

        total = MarketAnswer.from_dict(d.pop("total"))

        trades = []
        _trades = d.pop("trades")
        for trades_item_data in _trades:
            trades_item = TradeShare.from_dict(trades_item_data)

            trades.append(trades_item)

        allocation = cls(
            pinned=pinned,
            total=total,
            trades=trades,
        )

        return allocation
