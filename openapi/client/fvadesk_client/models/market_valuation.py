from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.fx_fits_by_name import FxFitsByName
    from ..models.term_cost import TermCost


T = TypeVar("T", bound="MarketValuation")


@_attrs_define
class MarketValuation:
    as_of: datetime.date
    currency: str
    term_costs: list[TermCost]
    """ From 3 months to 10 years, with yearly interest. """
    proxies: list[str]
    warnings: list[str]
    kind: Literal["market"] = "market"
    currencies: FxFitsByName | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        as_of = self.as_of.isoformat()

        currency = self.currency

        term_costs = []
        for term_costs_item_data in self.term_costs:
            term_costs_item = term_costs_item_data.to_dict()
            term_costs.append(term_costs_item)

        proxies = self.proxies

        warnings = self.warnings

        currencies: dict[str, Any] | Unset = UNSET
        if not isinstance(self.currencies, Unset):
            currencies = self.currencies.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "as_of": as_of,
                "currency": currency,
                "term_costs": term_costs,
                "proxies": proxies,
                "warnings": warnings,
            }
        )
        if currencies is not UNSET:
            field_dict["currencies"] = currencies

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fx_fits_by_name import FxFitsByName  # noqa: PLC0415
        from ..models.term_cost import TermCost  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["market"], d.pop("kind"))
        if kind != "market":
            raise ValueError(f"kind must match const 'market', got '{kind}'")

        as_of = datetime.date.fromisoformat(d.pop("as_of"))

        currency = d.pop("currency")

        term_costs = []
        _term_costs = d.pop("term_costs")
        for term_costs_item_data in _term_costs:
            term_costs_item = TermCost.from_dict(term_costs_item_data)

            term_costs.append(term_costs_item)

        proxies = cast(list[str], d.pop("proxies"))

        warnings = cast(list[str], d.pop("warnings"))

        _currencies = d.pop("currencies", UNSET)
        currencies: FxFitsByName | Unset
        if isinstance(_currencies, Unset):
            currencies = UNSET
        else:
            currencies = FxFitsByName.from_dict(_currencies)

        market_valuation = cls(
            kind=kind,
            as_of=as_of,
            currency=currency,
            term_costs=term_costs,
            proxies=proxies,
            warnings=warnings,
            currencies=currencies,
        )

        return market_valuation
