from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.day_count import DayCount, check_day_count
from ..models.direction import Direction, check_direction
from ..models.fra_discounting import FraDiscounting, check_fra_discounting
from ..models.overnight_index import OvernightIndex, check_overnight_index
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.fee import Fee


T = TypeVar("T", bound="Fra")


@_attrs_define
class Fra:
    """A forward rate agreement on a term rate."""

    index: OvernightIndex | str
    """ Sets the currency, the calendar, the floating rate and the usual terms. `GET /indices` lists them. """
    notional: float
    direction: Direction
    start: datetime.date | str
    """ A date, or a tenor after spot: 3M in a 3x9. """
    kind: Literal["fra"] = "fra"
    id: None | str | Unset = UNSET
    """ Names the trade in its netting set. """
    fixed_rate: float | None | Unset = UNSET
    """ A decimal. It may be left out only when it is solved for. """
    end: datetime.date | None | str | Unset = UNSET
    """ A date, or a tenor after `start`. By default the index's tenor. """
    day_count: DayCount | None | Unset = UNSET
    discounting: FraDiscounting | Unset = "isda"
    """ `isda` and `afma` settle on `start`, discounted at the fixing; `in_arrears` settles on `end`. """
    fixing_lag: int | None | Unset = UNSET
    fixing_calendars: list[str] | None | Unset = UNSET
    fees: list[Fee] | Unset = UNSET
    """ Fees and premiums that are part of the trade. What is paid up front can be the quote's `price`. """
    mandatory_break: datetime.date | None | Unset = UNSET
    """ The day on which the trade must be settled at its market value. Exposure ends there. """

    def to_dict(self) -> dict[str, Any]:
        index: str
        if isinstance(self.index, str):
            index = self.index
        else:
            index = self.index

        notional = self.notional

        kind = self.kind

        direction: str = self.direction

        start: str
        if isinstance(self.start, datetime.date):
            start = self.start.isoformat()
        else:
            start = self.start

        id: None | str | Unset
        if isinstance(self.id, Unset):
            id = UNSET
        else:
            id = self.id

        fixed_rate: float | None | Unset
        if isinstance(self.fixed_rate, Unset):
            fixed_rate = UNSET
        else:
            fixed_rate = self.fixed_rate

        end: None | str | Unset
        if isinstance(self.end, Unset):
            end = UNSET
        elif isinstance(self.end, datetime.date):
            end = self.end.isoformat()
        else:
            end = self.end

        day_count: None | str | Unset
        if isinstance(self.day_count, Unset):
            day_count = UNSET
        elif isinstance(self.day_count, str):
            day_count = self.day_count
        else:
            day_count = self.day_count

        discounting: str | Unset = UNSET
        if not isinstance(self.discounting, Unset):
            discounting = self.discounting

        fixing_lag: int | None | Unset
        if isinstance(self.fixing_lag, Unset):
            fixing_lag = UNSET
        else:
            fixing_lag = self.fixing_lag

        fixing_calendars: list[str] | None | Unset
        if isinstance(self.fixing_calendars, Unset):
            fixing_calendars = UNSET
        elif isinstance(self.fixing_calendars, list):
            fixing_calendars = self.fixing_calendars

        else:
            fixing_calendars = self.fixing_calendars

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
                "index": index,
                "notional": notional,
                "kind": kind,
                "direction": direction,
                "start": start,
            }
        )
        if id is not UNSET:
            field_dict["id"] = id
        if fixed_rate is not UNSET:
            field_dict["fixed_rate"] = fixed_rate
        if end is not UNSET:
            field_dict["end"] = end
        if day_count is not UNSET:
            field_dict["day_count"] = day_count
        if discounting is not UNSET:
            field_dict["discounting"] = discounting
        if fixing_lag is not UNSET:
            field_dict["fixing_lag"] = fixing_lag
        if fixing_calendars is not UNSET:
            field_dict["fixing_calendars"] = fixing_calendars
        if fees is not UNSET:
            field_dict["fees"] = fees
        if mandatory_break is not UNSET:
            field_dict["mandatory_break"] = mandatory_break

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fee import Fee  # noqa: PLC0415

        d = dict(src_dict)

        def _parse_index(data: object) -> OvernightIndex | str:
            try:
                if not isinstance(data, str):
                    raise TypeError()
                index_type_0 = check_overnight_index(data)

                return index_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(OvernightIndex | str, data)

        index = _parse_index(d.pop("index"))

        notional = d.pop("notional")

        kind = cast(Literal["fra"], d.pop("kind"))
        if kind != "fra":
            raise ValueError(f"kind must match const 'fra', got '{kind}'")

        direction = check_direction(d.pop("direction"))

        def _parse_start(data: object) -> datetime.date | str:
            try:
                if not isinstance(data, str):
                    raise TypeError()
                start_type_0 = datetime.date.fromisoformat(data)

                return start_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | str, data)

        start = _parse_start(d.pop("start"))

        def _parse_id(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        id = _parse_id(d.pop("id", UNSET))

        def _parse_fixed_rate(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        fixed_rate = _parse_fixed_rate(d.pop("fixed_rate", UNSET))

        def _parse_end(data: object) -> datetime.date | None | str | Unset:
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
            return cast(datetime.date | None | str | Unset, data)

        end = _parse_end(d.pop("end", UNSET))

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

        _discounting = d.pop("discounting", UNSET)
        discounting: FraDiscounting | Unset
        if isinstance(_discounting, Unset):
            discounting = UNSET
        else:
            discounting = check_fra_discounting(_discounting)

        def _parse_fixing_lag(data: object) -> int | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(int | None | Unset, data)

        fixing_lag = _parse_fixing_lag(d.pop("fixing_lag", UNSET))

        def _parse_fixing_calendars(data: object) -> list[str] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                fixing_calendars_type_0 = cast(list[str], data)

                return fixing_calendars_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[str] | None | Unset, data)

        fixing_calendars = _parse_fixing_calendars(d.pop("fixing_calendars", UNSET))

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

        fra = cls(
            index=index,
            notional=notional,
            kind=kind,
            direction=direction,
            start=start,
            id=id,
            fixed_rate=fixed_rate,
            end=end,
            day_count=day_count,
            discounting=discounting,
            fixing_lag=fixing_lag,
            fixing_calendars=fixing_calendars,
            fees=fees,
            mandatory_break=mandatory_break,
        )

        return fra
