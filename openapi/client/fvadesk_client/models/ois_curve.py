from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.overnight_index import OvernightIndex, check_overnight_index
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.future_quote import FutureQuote
    from ..models.ois_quote import OisQuote
    from ..models.rate_point import RatePoint


T = TypeVar("T", bound="OisCurve")


@_attrs_define
class OisCurve:
    """Par overnight-index swaps (annual, compounded, modified following), and futures."""

    index: OvernightIndex | str
    quotes: list[OisQuote]
    kind: Literal["ois"] = "ois"
    futures: list[FutureQuote] | Unset = UNSET
    fixings: list[RatePoint] | Unset = UNSET
    """ Those that a running future needs. The service fills them in from the index's history. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        index: str
        if isinstance(self.index, str):
            index = self.index
        else:
            index = self.index

        quotes = []
        for quotes_item_data in self.quotes:
            quotes_item = quotes_item_data.to_dict()
            quotes.append(quotes_item)

        futures: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.futures, Unset):
            futures = []
            for futures_item_data in self.futures:
                futures_item = futures_item_data.to_dict()
                futures.append(futures_item)

        fixings: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.fixings, Unset):
            fixings = []
            for fixings_item_data in self.fixings:
                fixings_item = fixings_item_data.to_dict()
                fixings.append(fixings_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "index": index,
                "quotes": quotes,
            }
        )
        if futures is not UNSET:
            field_dict["futures"] = futures
        if fixings is not UNSET:
            field_dict["fixings"] = fixings

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.future_quote import FutureQuote  # noqa: PLC0415
        from ..models.ois_quote import OisQuote  # noqa: PLC0415
        from ..models.rate_point import RatePoint  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["ois"], d.pop("kind"))
        if kind != "ois":
            raise ValueError(f"kind must match const 'ois', got '{kind}'")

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

        quotes = []
        _quotes = d.pop("quotes")
        for quotes_item_data in _quotes:
            quotes_item = OisQuote.from_dict(quotes_item_data)

            quotes.append(quotes_item)

        _futures = d.pop("futures", UNSET)
        futures: list[FutureQuote] | Unset = UNSET
        if _futures is not UNSET:
            futures = []
            for futures_item_data in _futures:
                futures_item = FutureQuote.from_dict(futures_item_data)

                futures.append(futures_item)

        _fixings = d.pop("fixings", UNSET)
        fixings: list[RatePoint] | Unset = UNSET
        if _fixings is not UNSET:
            fixings = []
            for fixings_item_data in _fixings:
                fixings_item = RatePoint.from_dict(fixings_item_data)

                fixings.append(fixings_item)

        ois_curve = cls(
            kind=kind,
            index=index,
            quotes=quotes,
            futures=futures,
            fixings=fixings,
        )

        return ois_curve
