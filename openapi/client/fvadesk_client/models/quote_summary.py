from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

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
        )

        return quote_summary
