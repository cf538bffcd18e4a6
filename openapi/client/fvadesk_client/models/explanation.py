from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.explained_price import ExplainedPrice
    from ..models.step import Step


T = TypeVar("T", bound="Explanation")


@_attrs_define
class Explanation:
    before: ExplainedPrice
    after: ExplainedPrice
    currency: str
    change: float
    """ Of the breakeven price. """
    steps: list[Step]
    """ In the order in which they are taken. They add up to `change`. """
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        before = self.before.to_dict()

        after = self.after.to_dict()

        currency = self.currency

        change = self.change

        steps = []
        for steps_item_data in self.steps:
            steps_item = steps_item_data.to_dict()
            steps.append(steps_item)

        warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "before": before,
                "after": after,
                "currency": currency,
                "change": change,
                "steps": steps,
                "warnings": warnings,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.explained_price import ExplainedPrice  # noqa: PLC0415
        from ..models.step import Step  # noqa: PLC0415

        d = dict(src_dict)
        before = ExplainedPrice.from_dict(d.pop("before"))

        after = ExplainedPrice.from_dict(d.pop("after"))

        currency = d.pop("currency")

        change = d.pop("change")

        steps = []
        _steps = d.pop("steps")
        for steps_item_data in _steps:
            steps_item = Step.from_dict(steps_item_data)

            steps.append(steps_item)

        warnings = cast(list[str], d.pop("warnings"))

        explanation = cls(
            before=before,
            after=after,
            currency=currency,
            change=change,
            steps=steps,
            warnings=warnings,
        )

        return explanation
