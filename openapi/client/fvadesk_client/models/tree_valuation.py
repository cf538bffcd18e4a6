from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.node_valuation import NodeValuation


T = TypeVar("T", bound="TreeValuation")


@_attrs_define
class TreeValuation:
    assets: float
    debt: float
    equity: float
    distress_costs: float
    default_probability: float
    """ Risk-neutral, up to the last date. """
    warnings: list[str]
    default_probabilities: list[float]
    """ Risk-neutral, up to the end of each period. """
    nodes: list[NodeValuation]
    kind: Literal["tree"] = "tree"

    def to_dict(self) -> dict[str, Any]:
        assets = self.assets

        debt = self.debt

        equity = self.equity

        distress_costs = self.distress_costs

        default_probability = self.default_probability

        warnings = self.warnings

        kind = self.kind

        default_probabilities = self.default_probabilities

        nodes = []
        for nodes_item_data in self.nodes:
            nodes_item = nodes_item_data.to_dict()
            nodes.append(nodes_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "assets": assets,
                "debt": debt,
                "equity": equity,
                "distress_costs": distress_costs,
                "default_probability": default_probability,
                "warnings": warnings,
                "kind": kind,
                "default_probabilities": default_probabilities,
                "nodes": nodes,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.node_valuation import NodeValuation  # noqa: PLC0415

        d = dict(src_dict)
        assets = d.pop("assets")

        debt = d.pop("debt")

        equity = d.pop("equity")

        distress_costs = d.pop("distress_costs")

        default_probability = d.pop("default_probability")

        warnings = cast(list[str], d.pop("warnings"))

        kind = cast(Literal["tree"], d.pop("kind"))
        if kind != "tree":
            raise ValueError(f"kind must match const 'tree', got '{kind}'")

        default_probabilities = cast(list[float], d.pop("default_probabilities"))

        nodes = []
        _nodes = d.pop("nodes")
        for nodes_item_data in _nodes:
            nodes_item = NodeValuation.from_dict(nodes_item_data)

            nodes.append(nodes_item)

        tree_valuation = cls(
            assets=assets,
            debt=debt,
            equity=equity,
            distress_costs=distress_costs,
            default_probability=default_probability,
            warnings=warnings,
            kind=kind,
            default_probabilities=default_probabilities,
            nodes=nodes,
        )

        return tree_valuation
