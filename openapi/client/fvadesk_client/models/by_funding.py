from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.figures import Figures


T = TypeVar("T", bound="ByFunding")


@_attrs_define
class ByFunding:
    """A way of funding is null if the firm cannot use it for this trade; `warnings` says why."""

    cash: Figures | None
    debt: Figures | None
    equity: Figures | None

    def to_dict(self) -> dict[str, Any]:
        from ..models.figures import Figures  # noqa: PLC0415

        cash: dict[str, Any] | None
        if isinstance(self.cash, Figures):
            cash = self.cash.to_dict()
        else:
            cash = self.cash

        debt: dict[str, Any] | None
        if isinstance(self.debt, Figures):
            debt = self.debt.to_dict()
        else:
            debt = self.debt

        equity: dict[str, Any] | None
        if isinstance(self.equity, Figures):
            equity = self.equity.to_dict()
        else:
            equity = self.equity

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "cash": cash,
                "debt": debt,
                "equity": equity,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.figures import Figures  # noqa: PLC0415

        d = dict(src_dict)

        def _parse_cash(data: object) -> Figures | None:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                cash_type_0 = Figures.from_dict(data)

                return cash_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Figures | None, data)

        cash = _parse_cash(d.pop("cash"))

        def _parse_debt(data: object) -> Figures | None:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                debt_type_0 = Figures.from_dict(data)

                return debt_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Figures | None, data)

        debt = _parse_debt(d.pop("debt"))

        def _parse_equity(data: object) -> Figures | None:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                equity_type_0 = Figures.from_dict(data)

                return equity_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Figures | None, data)

        equity = _parse_equity(d.pop("equity"))

        by_funding = cls(
            cash=cash,
            debt=debt,
            equity=equity,
        )

        return by_funding
