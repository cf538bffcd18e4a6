from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.bond_quote_last_period_yield_type_0 import (
    BondQuoteLastPeriodYieldType0,
    check_bond_quote_last_period_yield_type_0,
)
from ..models.day_count import DayCount, check_day_count
from ..models.frequency import Frequency, check_frequency
from ..types import UNSET, Unset

T = TypeVar("T", bound="BondQuote")


@_attrs_define
class BondQuote:
    """One of the firm's fixed-rate bonds, with one of `clean_price`, `dirty_price` and `yield`."""

    issue_date: datetime.date
    """ The day on which interest starts to accrue. """
    maturity: datetime.date
    coupon: float
    """ A decimal per year. """
    frequency: Frequency
    day_count: DayCount
    settlement_days: int
    """ Business days from `as_of` to settlement. """
    clean_price: float | None | Unset = UNSET
    """ Per 100 of face value. """
    dirty_price: float | None | Unset = UNSET
    """ Per 100 of face value, with accrued interest. """
    yield_: float | None | Unset = UNSET
    """ Yield to maturity, compounded at the coupon frequency. """
    end_of_month: bool | Unset = True
    """ Whether a maturity on a month's last day puts every coupon on one. """
    first_coupon_date: datetime.date | None | Unset = UNSET
    """ For an odd first coupon. """
    penultimate_coupon_date: datetime.date | None | Unset = UNSET
    """ For an odd last coupon: the last regular coupon date. """
    ex_dividend_days: int | Unset = 0
    """ A trade that settles this many business days before a coupon, or later, does not get it. A gilt needs
    6, since it goes ex-dividend for settlement after the seventh business day before. """
    last_period_yield: BondQuoteLastPeriodYieldType0 | None | Unset = UNSET
    """ How `yield` is read once only the last coupon is left. By default simple, and compounded in
    sterling. """

    def to_dict(self) -> dict[str, Any]:
        issue_date = self.issue_date.isoformat()

        maturity = self.maturity.isoformat()

        coupon = self.coupon

        frequency: int = self.frequency

        day_count: str = self.day_count

        settlement_days = self.settlement_days

        clean_price: float | None | Unset
        if isinstance(self.clean_price, Unset):
            clean_price = UNSET
        else:
            clean_price = self.clean_price

        dirty_price: float | None | Unset
        if isinstance(self.dirty_price, Unset):
            dirty_price = UNSET
        else:
            dirty_price = self.dirty_price

        yield_: float | None | Unset
        if isinstance(self.yield_, Unset):
            yield_ = UNSET
        else:
            yield_ = self.yield_

        end_of_month = self.end_of_month

        first_coupon_date: None | str | Unset
        if isinstance(self.first_coupon_date, Unset):
            first_coupon_date = UNSET
        elif isinstance(self.first_coupon_date, datetime.date):
            first_coupon_date = self.first_coupon_date.isoformat()
        else:
            first_coupon_date = self.first_coupon_date

        penultimate_coupon_date: None | str | Unset
        if isinstance(self.penultimate_coupon_date, Unset):
            penultimate_coupon_date = UNSET
        elif isinstance(self.penultimate_coupon_date, datetime.date):
            penultimate_coupon_date = self.penultimate_coupon_date.isoformat()
        else:
            penultimate_coupon_date = self.penultimate_coupon_date

        ex_dividend_days = self.ex_dividend_days

        last_period_yield: None | str | Unset
        if isinstance(self.last_period_yield, Unset):
            last_period_yield = UNSET
        elif isinstance(self.last_period_yield, str):
            last_period_yield = self.last_period_yield
        else:
            last_period_yield = self.last_period_yield

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "issue_date": issue_date,
                "maturity": maturity,
                "coupon": coupon,
                "frequency": frequency,
                "day_count": day_count,
                "settlement_days": settlement_days,
            }
        )
        if clean_price is not UNSET:
            field_dict["clean_price"] = clean_price
        if dirty_price is not UNSET:
            field_dict["dirty_price"] = dirty_price
        if yield_ is not UNSET:
            field_dict["yield"] = yield_
        if end_of_month is not UNSET:
            field_dict["end_of_month"] = end_of_month
        if first_coupon_date is not UNSET:
            field_dict["first_coupon_date"] = first_coupon_date
        if penultimate_coupon_date is not UNSET:
            field_dict["penultimate_coupon_date"] = penultimate_coupon_date
        if ex_dividend_days is not UNSET:
            field_dict["ex_dividend_days"] = ex_dividend_days
        if last_period_yield is not UNSET:
            field_dict["last_period_yield"] = last_period_yield

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        issue_date = datetime.date.fromisoformat(d.pop("issue_date"))

        maturity = datetime.date.fromisoformat(d.pop("maturity"))

        coupon = d.pop("coupon")

        frequency = check_frequency(d.pop("frequency"))

        day_count = check_day_count(d.pop("day_count"))

        settlement_days = d.pop("settlement_days")

        def _parse_clean_price(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        clean_price = _parse_clean_price(d.pop("clean_price", UNSET))

        def _parse_dirty_price(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        dirty_price = _parse_dirty_price(d.pop("dirty_price", UNSET))

        def _parse_yield_(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        yield_ = _parse_yield_(d.pop("yield", UNSET))

        end_of_month = d.pop("end_of_month", UNSET)

        def _parse_first_coupon_date(data: object) -> datetime.date | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                first_coupon_date_type_0 = datetime.date.fromisoformat(data)

                return first_coupon_date_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | Unset, data)

        first_coupon_date = _parse_first_coupon_date(d.pop("first_coupon_date", UNSET))

        def _parse_penultimate_coupon_date(data: object) -> datetime.date | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                penultimate_coupon_date_type_0 = datetime.date.fromisoformat(data)

                return penultimate_coupon_date_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | Unset, data)

        penultimate_coupon_date = _parse_penultimate_coupon_date(d.pop("penultimate_coupon_date", UNSET))

        ex_dividend_days = d.pop("ex_dividend_days", UNSET)

        def _parse_last_period_yield(data: object) -> BondQuoteLastPeriodYieldType0 | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                last_period_yield_type_0 = check_bond_quote_last_period_yield_type_0(data)

                return last_period_yield_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(BondQuoteLastPeriodYieldType0 | None | Unset, data)

        last_period_yield = _parse_last_period_yield(d.pop("last_period_yield", UNSET))

        bond_quote = cls(
            issue_date=issue_date,
            maturity=maturity,
            coupon=coupon,
            frequency=frequency,
            day_count=day_count,
            settlement_days=settlement_days,
            clean_price=clean_price,
            dirty_price=dirty_price,
            yield_=yield_,
            end_of_month=end_of_month,
            first_coupon_date=first_coupon_date,
            penultimate_coupon_date=penultimate_coupon_date,
            ex_dividend_days=ex_dividend_days,
            last_period_yield=last_period_yield,
        )

        return bond_quote
