from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.default_rule import DefaultRule, check_default_rule
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.by_node import ByNode


T = TypeVar("T", bound="BinomialFirm")


@_attrs_define
class BinomialFirm:
    """Assets move up or down each period. The root is `0`; its children are `u` and `d`, then `uu`, `ud`…"""

    asset_value: float
    up: float
    """ The factor of an up move, such as 1.1. """
    down: float
    rates: ByNode | list[float]
    """ The simple risk-free rate of each period, or of each node before the last date. """
    liabilities: list[float]
    """ Due at the end of each period. Their number sets the number of periods. """
    kind: Literal["binomial"] = "binomial"
    asset_recovery: float | list[float] | Unset = 1.0
    """ κ: the share of the estate that is left after distress costs. One number, or by period. """
    default_rule: DefaultRule | Unset = UNSET
    dividends: ByNode | list[float] | None | Unset = UNSET
    """ Paid at the end of each period, or in each node, as far as the assets reach. """

    def to_dict(self) -> dict[str, Any]:
        from ..models.by_node import ByNode  # noqa: PLC0415

        kind = self.kind

        asset_value = self.asset_value

        up = self.up

        down = self.down

        rates: dict[str, Any] | list[float]
        if isinstance(self.rates, list):
            rates = self.rates

        else:
            rates = self.rates.to_dict()

        liabilities = self.liabilities

        asset_recovery: float | list[float] | Unset
        if isinstance(self.asset_recovery, Unset):
            asset_recovery = UNSET
        elif isinstance(self.asset_recovery, list):
            asset_recovery = self.asset_recovery

        else:
            asset_recovery = self.asset_recovery

        default_rule: str | Unset = UNSET
        if not isinstance(self.default_rule, Unset):
            default_rule = self.default_rule

        dividends: dict[str, Any] | list[float] | None | Unset
        if isinstance(self.dividends, Unset):
            dividends = UNSET
        elif isinstance(self.dividends, list):
            dividends = self.dividends

        elif isinstance(self.dividends, ByNode):
            dividends = self.dividends.to_dict()
        else:
            dividends = self.dividends

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "asset_value": asset_value,
                "up": up,
                "down": down,
                "rates": rates,
                "liabilities": liabilities,
            }
        )
        if asset_recovery is not UNSET:
            field_dict["asset_recovery"] = asset_recovery
        if default_rule is not UNSET:
            field_dict["default_rule"] = default_rule
        if dividends is not UNSET:
            field_dict["dividends"] = dividends

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.by_node import ByNode  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["binomial"], d.pop("kind"))
        if kind != "binomial":
            raise ValueError(f"kind must match const 'binomial', got '{kind}'")

        asset_value = d.pop("asset_value")

        up = d.pop("up")

        down = d.pop("down")

        def _parse_rates(data: object) -> ByNode | list[float]:
            try:
                if not isinstance(data, list):
                    raise TypeError()
                rates_type_0 = cast(list[float], data)

                return rates_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            rates_type_1 = ByNode.from_dict(data)

            return rates_type_1

        rates = _parse_rates(d.pop("rates"))

        liabilities = cast(list[float], d.pop("liabilities"))

        def _parse_asset_recovery(data: object) -> float | list[float] | Unset:
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                asset_recovery_type_1 = cast(list[float], data)

                return asset_recovery_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(float | list[float] | Unset, data)

        asset_recovery = _parse_asset_recovery(d.pop("asset_recovery", UNSET))

        _default_rule = d.pop("default_rule", UNSET)
        default_rule: DefaultRule | Unset
        if isinstance(_default_rule, Unset):
            default_rule = UNSET
        else:
            default_rule = check_default_rule(_default_rule)

        def _parse_dividends(data: object) -> ByNode | list[float] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                dividends_type_0 = cast(list[float], data)

                return dividends_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                dividends_type_1 = ByNode.from_dict(data)

                return dividends_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(ByNode | list[float] | None | Unset, data)

        dividends = _parse_dividends(d.pop("dividends", UNSET))

        binomial_firm = cls(
            kind=kind,
            asset_value=asset_value,
            up=up,
            down=down,
            rates=rates,
            liabilities=liabilities,
            asset_recovery=asset_recovery,
            default_rule=default_rule,
            dividends=dividends,
        )

        return binomial_firm
