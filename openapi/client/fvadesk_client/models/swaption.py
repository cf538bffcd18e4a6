from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.position import Position, check_position
from ..models.settlement import Settlement, check_settlement
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.swap import Swap


T = TypeVar("T", bound="Swaption")


@_attrs_define
class Swaption:
    """A European option whose holder may enter `swap`."""

    position: Position
    expiry: datetime.date
    swap: Swap
    """ A fixed rate against the compounded overnight rate. """
    kind: Literal["swaption"] = "swaption"
    id: None | str | Unset = UNSET
    """ Names the trade in its netting set. """
    settlement: Settlement | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        position: str = self.position

        expiry = self.expiry.isoformat()

        swap = self.swap.to_dict()

        id: None | str | Unset
        if isinstance(self.id, Unset):
            id = UNSET
        else:
            id = self.id

        settlement: str | Unset = UNSET
        if not isinstance(self.settlement, Unset):
            settlement = self.settlement

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "position": position,
                "expiry": expiry,
                "swap": swap,
            }
        )
        if id is not UNSET:
            field_dict["id"] = id
        if settlement is not UNSET:
            field_dict["settlement"] = settlement

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.swap import Swap  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["swaption"], d.pop("kind"))
        if kind != "swaption":
            raise ValueError(f"kind must match const 'swaption', got '{kind}'")

        position = check_position(d.pop("position"))

        expiry = datetime.date.fromisoformat(d.pop("expiry"))

        swap = Swap.from_dict(d.pop("swap"))

        def _parse_id(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        id = _parse_id(d.pop("id", UNSET))

        _settlement = d.pop("settlement", UNSET)
        settlement: Settlement | Unset
        if isinstance(_settlement, Unset):
            settlement = UNSET
        else:
            settlement = check_settlement(_settlement)

        swaption = cls(
            kind=kind,
            position=position,
            expiry=expiry,
            swap=swap,
            id=id,
            settlement=settlement,
        )

        return swaption
