from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.bond_position import BondPosition
    from ..models.cap import Cap
    from ..models.cash_flows import CashFlows
    from ..models.deposit import Deposit
    from ..models.floor import Floor
    from ..models.loan import Loan
    from ..models.swap import Swap
    from ..models.swaption import Swaption


T = TypeVar("T", bound="Portfolio")


@_attrs_define
class Portfolio:
    """Trades that net against each other."""

    trades: list[BondPosition | Cap | CashFlows | Deposit | Floor | Loan | Swap | Swaption]
    kind: Literal["portfolio"] = "portfolio"

    def to_dict(self) -> dict[str, Any]:
        from ..models.bond_position import BondPosition  # noqa: PLC0415
        from ..models.cap import Cap  # noqa: PLC0415
        from ..models.cash_flows import CashFlows  # noqa: PLC0415
        from ..models.deposit import Deposit  # noqa: PLC0415
        from ..models.loan import Loan  # noqa: PLC0415
        from ..models.swap import Swap  # noqa: PLC0415
        from ..models.swaption import Swaption  # noqa: PLC0415

        kind = self.kind

        trades = []
        for trades_item_data in self.trades:
            trades_item: dict[str, Any]
            if isinstance(trades_item_data, Swap):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, Loan):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, Deposit):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, BondPosition):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, CashFlows):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, Swaption):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, Cap):
                trades_item = trades_item_data.to_dict()
            else:
                trades_item = trades_item_data.to_dict()

            trades.append(trades_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "trades": trades,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.bond_position import BondPosition  # noqa: PLC0415
        from ..models.cap import Cap  # noqa: PLC0415
        from ..models.cash_flows import CashFlows  # noqa: PLC0415
        from ..models.deposit import Deposit  # noqa: PLC0415
        from ..models.floor import Floor  # noqa: PLC0415
        from ..models.loan import Loan  # noqa: PLC0415
        from ..models.swap import Swap  # noqa: PLC0415
        from ..models.swaption import Swaption  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["portfolio"], d.pop("kind"))
        if kind != "portfolio":
            raise ValueError(f"kind must match const 'portfolio', got '{kind}'")

        trades = []
        _trades = d.pop("trades")
        for trades_item_data in _trades:

            def _parse_trades_item(
                data: object,
            ) -> BondPosition | Cap | CashFlows | Deposit | Floor | Loan | Swap | Swaption:
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_0 = Swap.from_dict(data)

                    return trades_item_type_0
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_1 = Loan.from_dict(data)

                    return trades_item_type_1
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_2 = Deposit.from_dict(data)

                    return trades_item_type_2
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_3 = BondPosition.from_dict(data)

                    return trades_item_type_3
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_4 = CashFlows.from_dict(data)

                    return trades_item_type_4
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_5 = Swaption.from_dict(data)

                    return trades_item_type_5
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_6 = Cap.from_dict(data)

                    return trades_item_type_6
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                if not isinstance(data, dict):
                    raise TypeError()
                trades_item_type_7 = Floor.from_dict(data)

                return trades_item_type_7

            trades_item = _parse_trades_item(trades_item_data)

            trades.append(trades_item)

        portfolio = cls(
            kind=kind,
            trades=trades,
        )

        return portfolio
