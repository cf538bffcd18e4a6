from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.rates_model import RatesModel


T = TypeVar("T", bound="MarketFirm")


@_attrs_define
class MarketFirm:
    """A firm known by its curves."""

    curves: str
    """ A curve set's id, or its name for its latest version. A stored firm holds the id. """
    rates_model: RatesModel
    """ Hull-White with one factor. """
    kind: Literal["market"] = "market"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        curves = self.curves

        rates_model = self.rates_model.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "curves": curves,
                "rates_model": rates_model,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.rates_model import RatesModel  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["market"], d.pop("kind"))
        if kind != "market":
            raise ValueError(f"kind must match const 'market', got '{kind}'")

        curves = d.pop("curves")

        rates_model = RatesModel.from_dict(d.pop("rates_model"))

        market_firm = cls(
            kind=kind,
            curves=curves,
            rates_model=rates_model,
        )

        return market_firm
