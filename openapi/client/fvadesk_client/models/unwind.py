from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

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


T = TypeVar("T", bound="Unwind")


@_attrs_define
class Unwind:
    """The netting set without some of its trades, less the set with them. With `add` it is a
    restructuring.

    """

    trades: list[str]
    """ Their ids. """
    kind: Literal["unwind"] = "unwind"
    share: float | Unset = 1.0
    """ Of each that is unwound; the rest stays. """
    add: (
        list[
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
        | Unset
    ) = UNSET
    """ Trades that come in their place. """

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

        trades = self.trades

        share = self.share

        add: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.add, Unset):
            add = []
            for add_item_data in self.add:
                add_item: dict[str, Any]
                if isinstance(add_item_data, Swap):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, Loan):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, Deposit):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, BondPosition):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, CashFlows):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, Swaption):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, Cap):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, Floor):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, Fra):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, BasisSwap):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, FxForward):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, FxSwap):
                    add_item = add_item_data.to_dict()
                elif isinstance(add_item_data, FxOption):
                    add_item = add_item_data.to_dict()
                else:
                    add_item = add_item_data.to_dict()

                add.append(add_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "trades": trades,
            }
        )
        if share is not UNSET:
            field_dict["share"] = share
        if add is not UNSET:
            field_dict["add"] = add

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
        kind = cast(Literal["unwind"], d.pop("kind"))
        if kind != "unwind":
            raise ValueError(f"kind must match const 'unwind', got '{kind}'")

        trades = cast(list[str], d.pop("trades"))

        share = d.pop("share", UNSET)

        _add = d.pop("add", UNSET)
        add: (
            list[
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
            | Unset
        ) = UNSET
        if _add is not UNSET:
            add = []
            for add_item_data in _add:

                def _parse_add_item(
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
                        add_item_type_0 = Swap.from_dict(data)

                        return add_item_type_0
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_1 = Loan.from_dict(data)

                        return add_item_type_1
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_2 = Deposit.from_dict(data)

                        return add_item_type_2
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_3 = BondPosition.from_dict(data)

                        return add_item_type_3
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_4 = CashFlows.from_dict(data)

                        return add_item_type_4
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_5 = Swaption.from_dict(data)

                        return add_item_type_5
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_6 = Cap.from_dict(data)

                        return add_item_type_6
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_7 = Floor.from_dict(data)

                        return add_item_type_7
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_8 = Fra.from_dict(data)

                        return add_item_type_8
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_9 = BasisSwap.from_dict(data)

                        return add_item_type_9
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_10 = FxForward.from_dict(data)

                        return add_item_type_10
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_11 = FxSwap.from_dict(data)

                        return add_item_type_11
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    try:
                        if not isinstance(data, dict):
                            raise TypeError()
                        add_item_type_12 = FxOption.from_dict(data)

                        return add_item_type_12
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    if not isinstance(data, dict):
                        raise TypeError()
                    add_item_type_13 = CrossCurrencySwap.from_dict(data)

                    return add_item_type_13

                add_item = _parse_add_item(add_item_data)

                add.append(add_item)

        unwind = cls(
            kind=kind,
            trades=trades,
            share=share,
            add=add,
        )

        return unwind
