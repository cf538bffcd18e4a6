from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.day_count import DayCount, check_day_count
from ..models.frequency import Frequency, check_frequency
from ..models.overnight_index import OvernightIndex, check_overnight_index
from ..models.transaction_kind import TransactionKind, check_transaction_kind
from ..types import UNSET, Unset

T = TypeVar("T", bound="Transaction")


@_attrs_define
class Transaction:
    kind: TransactionKind
    """ The firm lends cash in a loan or a reverse repo, and borrows it in a deposit or a repo. """
    rate: float
    """ Simple, under `day_count` and `frequency`. """
    end: datetime.date | str
    """ A date, or a tenor after `start`. """
    start: datetime.date | None | str | Unset = UNSET
    """ A date, or a tenor after the curves' `as_of`. By default `as_of` itself. """
    frequency: Frequency | Unset = UNSET
    day_count: DayCount | None | Unset = UNSET
    """ By default that of the currency's usual index, or else ACT/360. """
    index: None | OvernightIndex | str | Unset = UNSET
    """ For a floating rate: `rate` is then the spread over this index. """

    def to_dict(self) -> dict[str, Any]:
        kind: str = self.kind

        rate = self.rate

        end: str
        if isinstance(self.end, datetime.date):
            end = self.end.isoformat()
        else:
            end = self.end

        start: None | str | Unset
        if isinstance(self.start, Unset):
            start = UNSET
        elif isinstance(self.start, datetime.date):
            start = self.start.isoformat()
        else:
            start = self.start

        frequency: int | Unset = UNSET
        if not isinstance(self.frequency, Unset):
            frequency = self.frequency

        day_count: None | str | Unset
        if isinstance(self.day_count, Unset):
            day_count = UNSET
        elif isinstance(self.day_count, str):
            day_count = self.day_count
        else:
            day_count = self.day_count

        index: None | str | Unset
        if isinstance(self.index, Unset):
            index = UNSET
        elif isinstance(self.index, str):
            index = self.index
        else:
            index = self.index

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "rate": rate,
                "end": end,
            }
        )
        if start is not UNSET:
            field_dict["start"] = start
        if frequency is not UNSET:
            field_dict["frequency"] = frequency
        if day_count is not UNSET:
            field_dict["day_count"] = day_count
        if index is not UNSET:
            field_dict["index"] = index

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = check_transaction_kind(d.pop("kind"))

        rate = d.pop("rate")

        def _parse_end(data: object) -> datetime.date | str:
            try:
                if not isinstance(data, str):
                    raise TypeError()
                end_type_0 = datetime.date.fromisoformat(data)

                return end_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | str, data)

        end = _parse_end(d.pop("end"))

        def _parse_start(data: object) -> datetime.date | None | str | Unset:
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
            return cast(datetime.date | None | str | Unset, data)

        start = _parse_start(d.pop("start", UNSET))

        _frequency = d.pop("frequency", UNSET)
        frequency: Frequency | Unset
        if isinstance(_frequency, Unset):
            frequency = UNSET
        else:
            frequency = check_frequency(_frequency)

        def _parse_day_count(data: object) -> DayCount | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                day_count_type_0 = check_day_count(data)

                return day_count_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(DayCount | None | Unset, data)

        day_count = _parse_day_count(d.pop("day_count", UNSET))

        def _parse_index(data: object) -> None | OvernightIndex | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                index_type_0 = check_overnight_index(data)

                return index_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | OvernightIndex | str | Unset, data)

        index = _parse_index(d.pop("index", UNSET))

        transaction = cls(
            kind=kind,
            rate=rate,
            end=end,
            start=start,
            frequency=frequency,
            day_count=day_count,
            index=index,
        )

        return transaction
