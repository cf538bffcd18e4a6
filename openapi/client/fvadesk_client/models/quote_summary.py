from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="QuoteSummary")


@_attrs_define
class QuoteSummary:
    id: str
    created_at: datetime.datetime
    created_by: str
    """ The name of the caller's key, or `local` while the service is open. """
    kind: str
    firm: None | str
    """ Null for a model that was given inline. """
    firm_id: None | str
    counterparty: None | str
    netting_set: None | str
    netting_set_id: None | str
    reference: None | str
    tags: list[str]
    funding: str
    currency: None | str
    price: float
    risk_free_value: float
    cva: float
    dva: float
    fair_value: float
    fva_expected: float
    breakeven_price: float
    solved_value: float | None
    """ The rate or spread that `solve_for` found. """
    as_of: datetime.date | None | Unset = UNSET
    direction: None | str | Unset = UNSET
    """ The firm's side in words, such as `payer`, `lend`, `bought receiver`, `buy EUR` or `unwind payer`. """
    notional: float | None | Unset = UNSET
    notional_currency: None | str | Unset = UNSET
    start: datetime.date | None | Unset = UNSET
    end: datetime.date | None | Unset = UNSET
    rate: float | None | Unset = UNSET
    """ The fixed rate, strike, spread or exchange rate, as given or as solved for. """
    trade_id: None | str | Unset = UNSET
    """ As it was booked, or else as it was quoted. Null for several trades. """
    booked: bool | Unset = False
    booked_at: datetime.datetime | None | Unset = UNSET
    booked_by: None | str | Unset = UNSET
    dealt_price: float | None | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        created_at = self.created_at.isoformat()

        created_by = self.created_by

        kind = self.kind

        firm: None | str
        firm = self.firm

        firm_id: None | str
        firm_id = self.firm_id

        counterparty: None | str
        counterparty = self.counterparty

        netting_set: None | str
        netting_set = self.netting_set

        netting_set_id: None | str
        netting_set_id = self.netting_set_id

        reference: None | str
        reference = self.reference

        tags = self.tags

        funding = self.funding

        currency: None | str
        currency = self.currency

        price = self.price

        risk_free_value = self.risk_free_value

        cva = self.cva

        dva = self.dva

        fair_value = self.fair_value

        fva_expected = self.fva_expected

        breakeven_price = self.breakeven_price

        solved_value: float | None
        solved_value = self.solved_value

        as_of: None | str | Unset
        if isinstance(self.as_of, Unset):
            as_of = UNSET
        elif isinstance(self.as_of, datetime.date):
            as_of = self.as_of.isoformat()
        else:
            as_of = self.as_of

        direction: None | str | Unset
        if isinstance(self.direction, Unset):
            direction = UNSET
        else:
            direction = self.direction

        notional: float | None | Unset
        if isinstance(self.notional, Unset):
            notional = UNSET
        else:
            notional = self.notional

        notional_currency: None | str | Unset
        if isinstance(self.notional_currency, Unset):
            notional_currency = UNSET
        else:
            notional_currency = self.notional_currency

        start: None | str | Unset
        if isinstance(self.start, Unset):
            start = UNSET
        elif isinstance(self.start, datetime.date):
            start = self.start.isoformat()
        else:
            start = self.start

        end: None | str | Unset
        if isinstance(self.end, Unset):
            end = UNSET
        elif isinstance(self.end, datetime.date):
            end = self.end.isoformat()
        else:
            end = self.end

        rate: float | None | Unset
        if isinstance(self.rate, Unset):
            rate = UNSET
        else:
            rate = self.rate

        trade_id: None | str | Unset
        if isinstance(self.trade_id, Unset):
            trade_id = UNSET
        else:
            trade_id = self.trade_id

        booked = self.booked

        booked_at: None | str | Unset
        if isinstance(self.booked_at, Unset):
            booked_at = UNSET
        elif isinstance(self.booked_at, datetime.datetime):
            booked_at = self.booked_at.isoformat()
        else:
            booked_at = self.booked_at

        booked_by: None | str | Unset
        if isinstance(self.booked_by, Unset):
            booked_by = UNSET
        else:
            booked_by = self.booked_by

        dealt_price: float | None | Unset
        if isinstance(self.dealt_price, Unset):
            dealt_price = UNSET
        else:
            dealt_price = self.dealt_price

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "created_at": created_at,
                "created_by": created_by,
                "kind": kind,
                "firm": firm,
                "firm_id": firm_id,
                "counterparty": counterparty,
                "netting_set": netting_set,
                "netting_set_id": netting_set_id,
                "reference": reference,
                "tags": tags,
                "funding": funding,
                "currency": currency,
                "price": price,
                "risk_free_value": risk_free_value,
                "cva": cva,
                "dva": dva,
                "fair_value": fair_value,
                "fva_expected": fva_expected,
                "breakeven_price": breakeven_price,
                "solved_value": solved_value,
            }
        )
        if as_of is not UNSET:
            field_dict["as_of"] = as_of
        if direction is not UNSET:
            field_dict["direction"] = direction
        if notional is not UNSET:
            field_dict["notional"] = notional
        if notional_currency is not UNSET:
            field_dict["notional_currency"] = notional_currency
        if start is not UNSET:
            field_dict["start"] = start
        if end is not UNSET:
            field_dict["end"] = end
        if rate is not UNSET:
            field_dict["rate"] = rate
        if trade_id is not UNSET:
            field_dict["trade_id"] = trade_id
        if booked is not UNSET:
            field_dict["booked"] = booked
        if booked_at is not UNSET:
            field_dict["booked_at"] = booked_at
        if booked_by is not UNSET:
            field_dict["booked_by"] = booked_by
        if dealt_price is not UNSET:
            field_dict["dealt_price"] = dealt_price

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        id = d.pop("id")

        created_at = datetime.datetime.fromisoformat(d.pop("created_at"))

        created_by = d.pop("created_by")

        kind = d.pop("kind")

        def _parse_firm(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        firm = _parse_firm(d.pop("firm"))

        def _parse_firm_id(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        firm_id = _parse_firm_id(d.pop("firm_id"))

        def _parse_counterparty(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        counterparty = _parse_counterparty(d.pop("counterparty"))

        def _parse_netting_set(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        netting_set = _parse_netting_set(d.pop("netting_set"))

        def _parse_netting_set_id(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        netting_set_id = _parse_netting_set_id(d.pop("netting_set_id"))

        def _parse_reference(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        reference = _parse_reference(d.pop("reference"))

        tags = cast(list[str], d.pop("tags"))

        funding = d.pop("funding")

        def _parse_currency(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        currency = _parse_currency(d.pop("currency"))

        price = d.pop("price")

        risk_free_value = d.pop("risk_free_value")

        cva = d.pop("cva")

        dva = d.pop("dva")

        fair_value = d.pop("fair_value")

        fva_expected = d.pop("fva_expected")

        breakeven_price = d.pop("breakeven_price")

        def _parse_solved_value(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        solved_value = _parse_solved_value(d.pop("solved_value"))

        def _parse_as_of(data: object) -> datetime.date | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                as_of_type_0 = datetime.date.fromisoformat(data)

                return as_of_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | Unset, data)

        as_of = _parse_as_of(d.pop("as_of", UNSET))

        def _parse_direction(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        direction = _parse_direction(d.pop("direction", UNSET))

        def _parse_notional(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        notional = _parse_notional(d.pop("notional", UNSET))

        def _parse_notional_currency(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        notional_currency = _parse_notional_currency(d.pop("notional_currency", UNSET))

        def _parse_start(data: object) -> datetime.date | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                start_type_0 = datetime.date.fromisoformat(data)

                return start_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | Unset, data)

        start = _parse_start(d.pop("start", UNSET))

        def _parse_end(data: object) -> datetime.date | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                end_type_0 = datetime.date.fromisoformat(data)

                return end_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | Unset, data)

        end = _parse_end(d.pop("end", UNSET))

        def _parse_rate(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        rate = _parse_rate(d.pop("rate", UNSET))

        def _parse_trade_id(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        trade_id = _parse_trade_id(d.pop("trade_id", UNSET))

        booked = d.pop("booked", UNSET)

        def _parse_booked_at(data: object) -> datetime.datetime | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                booked_at_type_0 = datetime.datetime.fromisoformat(data)

                return booked_at_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.datetime | None | Unset, data)

        booked_at = _parse_booked_at(d.pop("booked_at", UNSET))

        def _parse_booked_by(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        booked_by = _parse_booked_by(d.pop("booked_by", UNSET))

        def _parse_dealt_price(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        dealt_price = _parse_dealt_price(d.pop("dealt_price", UNSET))

        quote_summary = cls(
            id=id,
            created_at=created_at,
            created_by=created_by,
            kind=kind,
            firm=firm,
            firm_id=firm_id,
            counterparty=counterparty,
            netting_set=netting_set,
            netting_set_id=netting_set_id,
            reference=reference,
            tags=tags,
            funding=funding,
            currency=currency,
            price=price,
            risk_free_value=risk_free_value,
            cva=cva,
            dva=dva,
            fair_value=fair_value,
            fva_expected=fva_expected,
            breakeven_price=breakeven_price,
            solved_value=solved_value,
            as_of=as_of,
            direction=direction,
            notional=notional,
            notional_currency=notional_currency,
            start=start,
            end=end,
            rate=rate,
            trade_id=trade_id,
            booked=booked,
            booked_at=booked_at,
            booked_by=booked_by,
            dealt_price=dealt_price,
        )

        return quote_summary
