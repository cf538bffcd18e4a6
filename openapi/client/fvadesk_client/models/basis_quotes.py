from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.overnight_index import OvernightIndex, check_overnight_index
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.cross_currency_quote import CrossCurrencyQuote
    from ..models.forward_points import ForwardPoints


T = TypeVar("T", bound="BasisQuotes")


@_attrs_define
class BasisQuotes:
    kind: Literal["quotes"] = "quotes"
    forward_points: list[ForwardPoints] | Unset = UNSET
    pip: float | None | Unset = UNSET
    """ By default 0.0001, or 0.01 for a price in JPY, HUF, INR or THB. """
    swaps: list[CrossCurrencyQuote] | Unset = UNSET
    indices: list[OvernightIndex | str] | Unset = UNSET
    """ Of the swaps' legs. By default each currency's risk-free index. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        forward_points: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.forward_points, Unset):
            forward_points = []
            for forward_points_item_data in self.forward_points:
                forward_points_item = forward_points_item_data.to_dict()
                forward_points.append(forward_points_item)

        pip: float | None | Unset
        if isinstance(self.pip, Unset):
            pip = UNSET
        else:
            pip = self.pip

        swaps: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.swaps, Unset):
            swaps = []
            for swaps_item_data in self.swaps:
                swaps_item = swaps_item_data.to_dict()
                swaps.append(swaps_item)

        indices: list[str] | Unset = UNSET
        if not isinstance(self.indices, Unset):
            indices = []
            for indices_item_data in self.indices:
                indices_item: str
                if isinstance(indices_item_data, str):
                    indices_item = indices_item_data
                else:
                    indices_item = indices_item_data
                indices.append(indices_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
            }
        )
        if forward_points is not UNSET:
            field_dict["forward_points"] = forward_points
        if pip is not UNSET:
            field_dict["pip"] = pip
        if swaps is not UNSET:
            field_dict["swaps"] = swaps
        if indices is not UNSET:
            field_dict["indices"] = indices

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.cross_currency_quote import CrossCurrencyQuote  # noqa: PLC0415
        from ..models.forward_points import ForwardPoints  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["quotes"], d.pop("kind"))
        if kind != "quotes":
            raise ValueError(f"kind must match const 'quotes', got '{kind}'")

        _forward_points = d.pop("forward_points", UNSET)
        forward_points: list[ForwardPoints] | Unset = UNSET
        if _forward_points is not UNSET:
            forward_points = []
            for forward_points_item_data in _forward_points:
                forward_points_item = ForwardPoints.from_dict(forward_points_item_data)

                forward_points.append(forward_points_item)

        def _parse_pip(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        pip = _parse_pip(d.pop("pip", UNSET))

        _swaps = d.pop("swaps", UNSET)
        swaps: list[CrossCurrencyQuote] | Unset = UNSET
        if _swaps is not UNSET:
            swaps = []
            for swaps_item_data in _swaps:
                swaps_item = CrossCurrencyQuote.from_dict(swaps_item_data)

                swaps.append(swaps_item)

        _indices = d.pop("indices", UNSET)
        indices: list[OvernightIndex | str] | Unset = UNSET
        if _indices is not UNSET:
            indices = []
            for indices_item_data in _indices:

                def _parse_indices_item(data: object) -> OvernightIndex | str:
                    try:
                        if not isinstance(data, str):
                            raise TypeError()
                        indices_item_type_0 = check_overnight_index(data)

                        return indices_item_type_0
                    except (TypeError, ValueError, AttributeError, KeyError):
                        pass
                    return cast(OvernightIndex | str, data)

                indices_item = _parse_indices_item(indices_item_data)

                indices.append(indices_item)

        basis_quotes = cls(
            kind=kind,
            forward_points=forward_points,
            pip=pip,
            swaps=swaps,
            indices=indices,
        )

        return basis_quotes
