from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.overnight_index import OvernightIndex, check_overnight_index
from ..types import UNSET, Unset

T = TypeVar("T", bound="StubRate")


@_attrs_define
class StubRate:
    """One of `rate` and `indices`."""

    rate: float | None | Unset = UNSET
    """ The agreed rate, with any spread. """
    indices: list[OvernightIndex | str] | None | Unset = UNSET
    """ Another tenor of the index, or two, between which the rate is interpolated by days. """

    def to_dict(self) -> dict[str, Any]:
        rate: float | None | Unset
        if isinstance(self.rate, Unset):
            rate = UNSET
        else:
            rate = self.rate

        indices: list[str] | None | Unset
        if isinstance(self.indices, Unset):
            indices = UNSET
        elif isinstance(self.indices, list):
            indices = []
            for indices_type_0_item_data in self.indices:
                indices_type_0_item: str
                if isinstance(indices_type_0_item_data, str):
                    indices_type_0_item = indices_type_0_item_data
                else:
                    indices_type_0_item = indices_type_0_item_data
                indices.append(indices_type_0_item)

        else:
            indices = self.indices

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if rate is not UNSET:
            field_dict["rate"] = rate
        if indices is not UNSET:
            field_dict["indices"] = indices

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_rate(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        rate = _parse_rate(d.pop("rate", UNSET))

        def _parse_indices(data: object) -> list[OvernightIndex | str] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                indices_type_0 = []
                _indices_type_0 = data
                for indices_type_0_item_data in _indices_type_0:

                    def _parse_indices_type_0_item(data: object) -> OvernightIndex | str:
                        try:
                            if not isinstance(data, str):
                                raise TypeError()
                            indices_type_0_item_type_0 = check_overnight_index(data)

                            return indices_type_0_item_type_0
                        except (TypeError, ValueError, AttributeError, KeyError):
                            pass
                        return cast(OvernightIndex | str, data)

                    indices_type_0_item = _parse_indices_type_0_item(indices_type_0_item_data)

                    indices_type_0.append(indices_type_0_item)

                return indices_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[OvernightIndex | str] | None | Unset, data)

        indices = _parse_indices(d.pop("indices", UNSET))

        stub_rate = cls(
            rate=rate,
            indices=indices,
        )

        return stub_rate
