from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.fee import Fee
    from ..models.money import Money


T = TypeVar("T", bound="FxForward")


@_attrs_define
class FxForward:
    """An FX spot or forward. With `settlement_currency` it is non-deliverable."""

    buy: Money
    sell: Money
    kind: Literal["fx_forward"] = "fx_forward"
    id: None | str | Unset = UNSET
    """ Names the trade in its netting set. """
    date: datetime.date | None | str | Unset = UNSET
    """ A date, or a tenor after spot. By default spot. """
    settlement_currency: None | str | Unset = UNSET
    """ The other side is converted into this currency at the rate of `fixing_date`. """
    fixing_date: datetime.date | None | Unset = UNSET
    """ By default the day whose spot date is `date`. """
    fixing: float | None | Unset = UNSET
    """ Once it is known, as the market quotes the pair. By default it is read from the pair's fixings. """
    fees: list[Fee] | Unset = UNSET
    """ Fees and premiums that are part of the trade. What is paid up front can be the quote's `price`. """
    mandatory_break: datetime.date | None | Unset = UNSET
    """ The day on which the trade must be settled at its market value. Exposure ends there. """

    def to_dict(self) -> dict[str, Any]:
        buy = self.buy.to_dict()

        sell = self.sell.to_dict()

        kind = self.kind

        id: None | str | Unset
        if isinstance(self.id, Unset):
            id = UNSET
        else:
            id = self.id

        date: None | str | Unset
        if isinstance(self.date, Unset):
            date = UNSET
        elif isinstance(self.date, datetime.date):
            date = self.date.isoformat()
        else:
            date = self.date

        settlement_currency: None | str | Unset
        if isinstance(self.settlement_currency, Unset):
            settlement_currency = UNSET
        else:
            settlement_currency = self.settlement_currency

        fixing_date: None | str | Unset
        if isinstance(self.fixing_date, Unset):
            fixing_date = UNSET
        elif isinstance(self.fixing_date, datetime.date):
            fixing_date = self.fixing_date.isoformat()
        else:
            fixing_date = self.fixing_date

        fixing: float | None | Unset
        if isinstance(self.fixing, Unset):
            fixing = UNSET
        else:
            fixing = self.fixing

        fees: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.fees, Unset):
            fees = []
            for fees_item_data in self.fees:
                fees_item = fees_item_data.to_dict()
                fees.append(fees_item)

        mandatory_break: None | str | Unset
        if isinstance(self.mandatory_break, Unset):
            mandatory_break = UNSET
        elif isinstance(self.mandatory_break, datetime.date):
            mandatory_break = self.mandatory_break.isoformat()
        else:
            mandatory_break = self.mandatory_break

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "buy": buy,
                "sell": sell,
                "kind": kind,
            }
        )
        if id is not UNSET:
            field_dict["id"] = id
        if date is not UNSET:
            field_dict["date"] = date
        if settlement_currency is not UNSET:
            field_dict["settlement_currency"] = settlement_currency
        if fixing_date is not UNSET:
            field_dict["fixing_date"] = fixing_date
        if fixing is not UNSET:
            field_dict["fixing"] = fixing
        if fees is not UNSET:
            field_dict["fees"] = fees
        if mandatory_break is not UNSET:
            field_dict["mandatory_break"] = mandatory_break

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fee import Fee  # noqa: PLC0415
        from ..models.money import Money  # noqa: PLC0415

        d = dict(src_dict)
        buy = Money.from_dict(d.pop("buy"))

        sell = Money.from_dict(d.pop("sell"))

        kind = cast(Literal["fx_forward"], d.pop("kind"))
        if kind != "fx_forward":
            raise ValueError(f"kind must match const 'fx_forward', got '{kind}'")

        def _parse_id(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        id = _parse_id(d.pop("id", UNSET))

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

        def _parse_settlement_currency(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        settlement_currency = _parse_settlement_currency(d.pop("settlement_currency", UNSET))

        def _parse_fixing_date(data: object) -> datetime.date | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                fixing_date_type_0 = datetime.date.fromisoformat(data)

                return fixing_date_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | Unset, data)

        fixing_date = _parse_fixing_date(d.pop("fixing_date", UNSET))

        def _parse_fixing(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        fixing = _parse_fixing(d.pop("fixing", UNSET))

        _fees = d.pop("fees", UNSET)
        fees: list[Fee] | Unset = UNSET
        if _fees is not UNSET:
            fees = []
            for fees_item_data in _fees:
                fees_item = Fee.from_dict(fees_item_data)

                fees.append(fees_item)

        def _parse_mandatory_break(data: object) -> datetime.date | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                mandatory_break_type_0 = datetime.date.fromisoformat(data)

                return mandatory_break_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | Unset, data)

        mandatory_break = _parse_mandatory_break(d.pop("mandatory_break", UNSET))

        fx_forward = cls(
            buy=buy,
            sell=sell,
            kind=kind,
            id=id,
            date=date,
            settlement_currency=settlement_currency,
            fixing_date=fixing_date,
            fixing=fixing,
            fees=fees,
            mandatory_break=mandatory_break,
        )

        return fx_forward
