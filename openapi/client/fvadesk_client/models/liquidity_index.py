from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.index_quote import IndexQuote


T = TypeVar("T", bound="LiquidityIndex")


@_attrs_define
class LiquidityIndex:
    """A bond index that stands in for a firm without bonds. Its spread beyond credit is liquidity."""

    name: str
    spread: float | list[IndexQuote]
    """ The index's spread over the risk-free rate: one level, taken as the 5Y, or a term structure. """
    kind: Literal["index"] = "index"
    credit_spread: float | None | Unset = UNSET
    """ The part of `spread` that pays for default, such as the matching CDS index's level. Without it,
    the firm's own credit curve is taken out. """
    scaling: float | Unset = 1.0
    """ Multiplies `spread` and `credit_spread`. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        name = self.name

        spread: float | list[dict[str, Any]]
        if isinstance(self.spread, list):
            spread = []
            for spread_type_1_item_data in self.spread:
                spread_type_1_item = spread_type_1_item_data.to_dict()
                spread.append(spread_type_1_item)

        else:
            spread = self.spread

        credit_spread: float | None | Unset
        if isinstance(self.credit_spread, Unset):
            credit_spread = UNSET
        else:
            credit_spread = self.credit_spread

        scaling = self.scaling

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "name": name,
                "spread": spread,
            }
        )
        if credit_spread is not UNSET:
            field_dict["credit_spread"] = credit_spread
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

        def _parse_credit_spread(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        credit_spread = _parse_credit_spread(d.pop("credit_spread", UNSET))

        scaling = d.pop("scaling", UNSET)

        liquidity_index = cls(
            kind=kind,
            name=name,
            spread=spread,
            credit_spread=credit_spread,
            scaling=scaling,
        )

        return liquidity_index
