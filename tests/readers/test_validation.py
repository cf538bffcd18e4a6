"""A refusal names the caller's own field."""

from typing import Annotated, Literal

import pytest
from pydantic import Field, model_validator

from fvadesk.readers.validation import validate
from fvadesk.solver.base import Model
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.models.inputs import Fx


class Quotes(Model):
    kind: Literal["quotes"] = "quotes"
    quotes: Annotated[list[float], Field(min_length=1)]
    shift: float = 0.0

    @model_validator(mode="after")
    def _check(self):
        if self.shift < 0:
            raise InvalidInput("shift", "is negative")
        return self


class Flat(Model):
    kind: Literal["flat"] = "flat"


class Holder(Model):
    alone: Quotes | None = None
    untagged: float | Quotes | None = None
    tagged: Annotated[Quotes | Flat, Field(discriminator="kind")] | None = None


@pytest.mark.parametrize("place", Holder.model_fields)
@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"quotes": [1.0, "x"]}, "quotes[1]"),
        ({"quotes": []}, "quotes"),
        ({"quotes": {}}, "quotes"),
        ({}, "quotes"),
        ({"quotes": [1.0], "shift": "x"}, "shift"),
        ({"quotes": [1.0], "shift": -1.0}, "shift"),
    ],
)
def test_a_field_that_is_named_as_its_objects_kind_is_not_taken_for_the_tag(place, given, field):
    with pytest.raises(InvalidInput) as refused:
        validate(Holder, {place: {"kind": "quotes"} | given})
    assert [fault.field for fault in refused.value.faults] == [f"{place}.{field}"]


def test_an_exchange_rates_volatility_quote_is_refused_at_its_place_in_the_list():
    quotes = [{"expiry": "1Y", "volatility": 0.95}]
    with pytest.raises(InvalidInput) as refused:
        validate(Fx, {"pair": "EURUSD", "spot": 1.1, "volatility": {"kind": "quotes", "quotes": quotes}})
    assert [fault.field for fault in refused.value.faults] == ["volatility.quotes[0].volatility"]
