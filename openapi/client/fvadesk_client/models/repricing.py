from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="Repricing")


@_attrs_define
class Repricing:
    field: str
    """ Where the quote stands in the request. """
    label: str
    pillar: datetime.date
    quote: float
    model: float
    """ The quote that the built curves imply, in the quote's own unit. """
    error: float
    """ `model` − `quote`. Below 1e-9 unless bonds share a pillar. """

    def to_dict(self) -> dict[str, Any]:
        field = self.field

        label = self.label

        pillar = self.pillar.isoformat()

        quote = self.quote

        model = self.model

        error = self.error

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "field": field,
                "label": label,
                "pillar": pillar,
                "quote": quote,
                "model": model,
                "error": error,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        field = d.pop("field")

        label = d.pop("label")

        pillar = datetime.date.fromisoformat(d.pop("pillar"))

        quote = d.pop("quote")

        model = d.pop("model")

        error = d.pop("error")

        repricing = cls(
            field=field,
            label=label,
            pillar=pillar,
            quote=quote,
            model=model,
            error=error,
        )

        return repricing
