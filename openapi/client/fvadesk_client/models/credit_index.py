from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.index_quote import IndexQuote


T = TypeVar("T", bound="CreditIndex")


@_attrs_define
class CreditIndex:
    """A CDS index that stands in for a name without CDS."""

    name: str
    recovery: float
    spread: float | list[IndexQuote]
    """ The index's par spread: one level, taken as the 5Y, or a term structure. """
    kind: Literal["index"] = "index"
    scaling: float | Unset = 1.0
    """ The name's spread over the index's. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        name = self.name

        recovery = self.recovery

        spread: float | list[dict[str, Any]]
        if isinstance(self.spread, list):
            spread = []
            for spread_type_1_item_data in self.spread:
                spread_type_1_item = spread_type_1_item_data.to_dict()
                spread.append(spread_type_1_item)

        else:
            spread = self.spread

        scaling = self.scaling

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "name": name,
                "recovery": recovery,
                "spread": spread,
            }
        )
        if scaling is not UNSET:
            field_dict["scaling"] = scaling

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.index_quote import IndexQuote  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["index"], d.pop("kind"))
        if kind != "index":
            raise ValueError(f"kind must match const 'index', got '{kind}'")

        name = d.pop("name")

        recovery = d.pop("recovery")

        def _parse_spread(data: object) -> float | list[IndexQuote]:
            try:
                if not isinstance(data, list):
                    raise TypeError()
                spread_type_1 = []
                _spread_type_1 = data
                for spread_type_1_item_data in _spread_type_1:
                    spread_type_1_item = IndexQuote.from_dict(spread_type_1_item_data)

                    spread_type_1.append(spread_type_1_item)

                return spread_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(float | list[IndexQuote], data)

        spread = _parse_spread(d.pop("spread"))

        scaling = d.pop("scaling", UNSET)

        credit_index = cls(
            kind=kind,
            name=name,
            recovery=recovery,
            spread=spread,
            scaling=scaling,
        )

        return credit_index
