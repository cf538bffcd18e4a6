from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="FraQuote")


@_attrs_define
class FraQuote:
    start: datetime.date | str
    """ A tenor after spot (3M in a 3x9), or a date. It runs for the index's tenor. """
    rate: float

    def to_dict(self) -> dict[str, Any]:
        start: str
        if isinstance(self.start, datetime.date):
            start = self.start.isoformat()
        else:
            start = self.start

        rate = self.rate

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "start": start,
                "rate": rate,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_start(data: object) -> datetime.date | str:
            try:
                if not isinstance(data, str):
                    raise TypeError()
                start_type_1 = datetime.date.fromisoformat(data)

                return start_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | str, data)

        start = _parse_start(d.pop("start"))

        rate = d.pop("rate")

        fra_quote = cls(
            start=start,
            rate=rate,
        )

        return fra_quote
