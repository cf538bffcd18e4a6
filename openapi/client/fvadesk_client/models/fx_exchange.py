from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.money import Money


T = TypeVar("T", bound="FxExchange")


@_attrs_define
class FxExchange:
    """The firm gets `buy` and pays `sell`."""

    buy: Money
    sell: Money
    date: datetime.date | None | str | Unset = UNSET
    """ A date, or a tenor after spot. By default spot. """

    def to_dict(self) -> dict[str, Any]:
        buy = self.buy.to_dict()

        sell = self.sell.to_dict()

        date: None | str | Unset
        if isinstance(self.date, Unset):
            date = UNSET
        elif isinstance(self.date, datetime.date):
            date = self.date.isoformat()
        else:
            date = self.date

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "buy": buy,
                "sell": sell,
            }
        )
        if date is not UNSET:
            field_dict["date"] = date

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.money import Money  # noqa: PLC0415

        d = dict(src_dict)
        buy = Money.from_dict(d.pop("buy"))

        sell = Money.from_dict(d.pop("sell"))

        def _parse_date(data: object) -> datetime.date | None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                date_type_0 = datetime.date.fromisoformat(data)

                return date_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | str | Unset, data)

        date = _parse_date(d.pop("date", UNSET))

        fx_exchange = cls(
            buy=buy,
            sell=sell,
            date=date,
        )

        return fx_exchange
