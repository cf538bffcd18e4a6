from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.fixed_margin import FixedMargin
    from ..models.notional_margin import NotionalMargin
    from ..models.quantile_margin import QuantileMargin


T = TypeVar("T", bound="ClearedHedge")


@_attrs_define
class ClearedHedge:
    """A hedge with full variation margin in cash, and initial margin."""

    initial_margin: FixedMargin | NotionalMargin | QuantileMargin
    kind: Literal["cleared"] = "cleared"

    def to_dict(self) -> dict[str, Any]:
        from ..models.fixed_margin import FixedMargin  # noqa: PLC0415
        from ..models.notional_margin import NotionalMargin  # noqa: PLC0415

        kind = self.kind

        initial_margin: dict[str, Any]
        if isinstance(self.initial_margin, FixedMargin):
            initial_margin = self.initial_margin.to_dict()
        elif isinstance(self.initial_margin, NotionalMargin):
            initial_margin = self.initial_margin.to_dict()
        else:
            initial_margin = self.initial_margin.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "initial_margin": initial_margin,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fixed_margin import FixedMargin  # noqa: PLC0415
        from ..models.notional_margin import NotionalMargin  # noqa: PLC0415
        from ..models.quantile_margin import QuantileMargin  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["cleared"], d.pop("kind"))
        if kind != "cleared":
            raise ValueError(f"kind must match const 'cleared', got '{kind}'")

        def _parse_initial_margin(data: object) -> FixedMargin | NotionalMargin | QuantileMargin:
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                initial_margin_type_0 = FixedMargin.from_dict(data)

                return initial_margin_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                initial_margin_type_1 = NotionalMargin.from_dict(data)

                return initial_margin_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            initial_margin_type_2 = QuantileMargin.from_dict(data)

            return initial_margin_type_2

        initial_margin = _parse_initial_margin(d.pop("initial_margin"))

        cleared_hedge = cls(
            kind=kind,
            initial_margin=initial_margin,
        )

        return cleared_hedge
