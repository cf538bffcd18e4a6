from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.by_node import ByNode


T = TypeVar("T", bound="CounterpartyDefault")


@_attrs_define
class CounterpartyDefault:
    probabilities: ByNode | list[float]
    """ Of defaulting on arrival, having survived so far: by period, or by node. """
    recovery: float

    def to_dict(self) -> dict[str, Any]:
        probabilities: dict[str, Any] | list[float]
        if isinstance(self.probabilities, list):
            probabilities = self.probabilities

        else:
            probabilities = self.probabilities.to_dict()

        recovery = self.recovery

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "probabilities": probabilities,
                "recovery": recovery,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.by_node import ByNode  # noqa: PLC0415

        d = dict(src_dict)

        def _parse_probabilities(data: object) -> ByNode | list[float]:
            try:
                if not isinstance(data, list):
                    raise TypeError()
                probabilities_type_0 = cast(list[float], data)

                return probabilities_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            probabilities_type_1 = ByNode.from_dict(data)

            return probabilities_type_1

        probabilities = _parse_probabilities(d.pop("probabilities"))

        recovery = d.pop("recovery")

        counterparty_default = cls(
            probabilities=probabilities,
            recovery=recovery,
        )

        return counterparty_default
