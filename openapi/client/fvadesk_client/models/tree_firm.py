from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.default_rule import DefaultRule, check_default_rule
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.tree_node import TreeNode


T = TypeVar("T", bound="TreeFirm")


@_attrs_define
class TreeFirm:
    """Any event tree whose branches all end on the same date."""

    nodes: list[TreeNode]
    kind: Literal["tree"] = "tree"
    asset_recovery: float | list[float] | Unset = 1.0
    """ κ: the share of the estate that is left after distress costs. One number, or by period. """
    default_rule: DefaultRule | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        nodes = []
        for nodes_item_data in self.nodes:
            nodes_item = nodes_item_data.to_dict()
            nodes.append(nodes_item)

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

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "nodes": nodes,
            }
        )
        if asset_recovery is not UNSET:
            field_dict["asset_recovery"] = asset_recovery
        if default_rule is not UNSET:
            field_dict["default_rule"] = default_rule

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.tree_node import TreeNode  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["tree"], d.pop("kind"))
        if kind != "tree":
            raise ValueError(f"kind must match const 'tree', got '{kind}'")

        nodes = []
        _nodes = d.pop("nodes")
        for nodes_item_data in _nodes:
            nodes_item = TreeNode.from_dict(nodes_item_data)

            nodes.append(nodes_item)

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

        tree_firm = cls(
            kind=kind,
            nodes=nodes,
            asset_recovery=asset_recovery,
            default_rule=default_rule,
        )

        return tree_firm
