from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.market_move_part import MarketMovePart, check_market_move_part
from ..types import UNSET, Unset

T = TypeVar("T", bound="MarketMove")


@_attrs_define
class MarketMove:
    name: str
    """ Of the curve set, or the currency pair. """
    part: MarketMovePart
    before: float
    after: float
    """ A spot rate, or the mean continuous rate or spread up to `tenor`, as a decimal. """
    index: None | str | Unset = UNSET
    """ Of a rate. """
    tenor: None | str | Unset = UNSET
    """ Where the curve moved most. """

    def to_dict(self) -> dict[str, Any]:
        name = self.name

        part: str = self.part

        before = self.before

        after = self.after

        index: None | str | Unset
        if isinstance(self.index, Unset):
            index = UNSET
        else:
            index = self.index

        tenor: None | str | Unset
        if isinstance(self.tenor, Unset):
            tenor = UNSET
        else:
            tenor = self.tenor

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "name": name,
                "part": part,
                "before": before,
                "after": after,
            }
        )
        if index is not UNSET:
            field_dict["index"] = index
        if tenor is not UNSET:
            field_dict["tenor"] = tenor

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        name = d.pop("name")

        part = check_market_move_part(d.pop("part"))

        before = d.pop("before")

        after = d.pop("after")

        def _parse_index(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        index = _parse_index(d.pop("index", UNSET))

        def _parse_tenor(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        tenor = _parse_tenor(d.pop("tenor", UNSET))

        market_move = cls(
            name=name,
            part=part,
            before=before,
            after=after,
            index=index,
            tenor=tenor,
        )

        return market_move
