from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.basis_swap import BasisSwap
    from ..models.bond_position import BondPosition
    from ..models.cap import Cap
    from ..models.cash_flows import CashFlows
    from ..models.cross_currency_swap import CrossCurrencySwap
    from ..models.deposit import Deposit
    from ..models.floor import Floor
    from ..models.fra import Fra
    from ..models.fx_forward import FxForward
    from ..models.fx_option import FxOption
    from ..models.fx_swap import FxSwap
    from ..models.loan import Loan
    from ..models.swap import Swap
    from ..models.swaption import Swaption


T = TypeVar("T", bound="Portfolio")


@_attrs_define
class Portfolio:
    """Trades that net against each other."""

    trades: list[
        BasisSwap
        | BondPosition
        | Cap
        | CashFlows
        | CrossCurrencySwap
        | Deposit
        | Floor
        | Fra
        | FxForward
        | FxOption
        | FxSwap
        | Loan
        | Swap
        | Swaption
    ]
    kind: Literal["portfolio"] = "portfolio"

    def to_dict(self) -> dict[str, Any]:
        from ..models.basis_swap import BasisSwap  # noqa: PLC0415
        from ..models.bond_position import BondPosition  # noqa: PLC0415
        from ..models.cap import Cap  # noqa: PLC0415
        from ..models.cash_flows import CashFlows  # noqa: PLC0415
        from ..models.deposit import Deposit  # noqa: PLC0415
        from ..models.floor import Floor  # noqa: PLC0415
        from ..models.fra import Fra  # noqa: PLC0415
        from ..models.fx_forward import FxForward  # noqa: PLC0415
        from ..models.fx_option import FxOption  # noqa: PLC0415
        from ..models.fx_swap import FxSwap  # noqa: PLC0415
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
            elif isinstance(trades_item_data, Floor):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, Fra):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, BasisSwap):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, FxForward):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, FxSwap):
                trades_item = trades_item_data.to_dict()
            elif isinstance(trades_item_data, FxOption):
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
        from ..models.basis_swap import BasisSwap  # noqa: PLC0415
        from ..models.bond_position import BondPosition  # noqa: PLC0415
        from ..models.cap import Cap  # noqa: PLC0415
        from ..models.cash_flows import CashFlows  # noqa: PLC0415
        from ..models.cross_currency_swap import CrossCurrencySwap  # noqa: PLC0415
        from ..models.deposit import Deposit  # noqa: PLC0415
        from ..models.floor import Floor  # noqa: PLC0415
        from ..models.fra import Fra  # noqa: PLC0415
        from ..models.fx_forward import FxForward  # noqa: PLC0415
        from ..models.fx_option import FxOption  # noqa: PLC0415
        from ..models.fx_swap import FxSwap  # noqa: PLC0415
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
            ) -> (
                BasisSwap
                | BondPosition
                | Cap
                | CashFlows
                | CrossCurrencySwap
                | Deposit
                | Floor
                | Fra
                | FxForward
                | FxOption
                | FxSwap
                | Loan
                | Swap
                | Swaption
            ):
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
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_7 = Floor.from_dict(data)

                    return trades_item_type_7
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_8 = Fra.from_dict(data)

                    return trades_item_type_8
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_9 = BasisSwap.from_dict(data)

                    return trades_item_type_9
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_10 = FxForward.from_dict(data)

                    return trades_item_type_10
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_11 = FxSwap.from_dict(data)

                    return trades_item_type_11
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    trades_item_type_12 = FxOption.from_dict(data)

                    return trades_item_type_12
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                if not isinstance(data, dict):
                    raise TypeError()
                trades_item_type_13 = CrossCurrencySwap.from_dict(data)

                return trades_item_type_13

            trades_item = _parse_trades_item(trades_item_data)

            trades.append(trades_item)

        portfolio = cls(
            kind=kind,
            trades=trades,
        )

        return portfolio
