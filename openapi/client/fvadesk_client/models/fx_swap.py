from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.fee import Fee
    from ..models.fx_exchange import FxExchange


T = TypeVar("T", bound="FxSwap")


@_attrs_define
class FxSwap:
    """An exchange, and its reverse on a later date."""

    near: FxExchange
    """ The firm gets `buy` and pays `sell`. """
    far: FxExchange
    """ The firm gets `buy` and pays `sell`. """
    kind: Literal["fx_swap"] = "fx_swap"
    id: None | str | Unset = UNSET
    """ Names the trade in its netting set. """
    fees: list[Fee] | Unset = UNSET
    """ Fees and premiums that are part of the trade. What is paid up front can be the quote's `price`. """
    mandatory_break: datetime.date | None | Unset = UNSET
    """ The day on which the trade must be settled at its market value. Exposure ends there. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        near = self.near.to_dict()

        far = self.far.to_dict()

        id: None | str | Unset
        if isinstance(self.id, Unset):
            id = UNSET
        else:
            id = self.id

        fees: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.fees, Unset):
            fees = []
            for fees_item_data in self.fees:
                fees_item = fees_item_data.to_dict()
                fees.append(fees_item)

        mandatory_break: None | str | Unset
        if isinstance(self.mandatory_break, Unset):
            mandatory_break = UNSET
        elif isinstance(self.mandatory_break, datetime.date):
            mandatory_break = self.mandatory_break.isoformat()
        else:
            mandatory_break = self.mandatory_break

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "near": near,
                "far": far,
            }
        )
        if id is not UNSET:
            field_dict["id"] = id
        if fees is not UNSET:
            field_dict["fees"] = fees
        if mandatory_break is not UNSET:
            field_dict["mandatory_break"] = mandatory_break

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fee import Fee  # noqa: PLC0415
        from ..models.fx_exchange import FxExchange  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["fx_swap"], d.pop("kind"))
        if kind != "fx_swap":
            raise ValueError(f"kind must match const 'fx_swap', got '{kind}'")

        near = FxExchange.from_dict(d.pop("near"))

        far = FxExchange.from_dict(d.pop("far"))

        def _parse_id(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        id = _parse_id(d.pop("id", UNSET))

        _fees = d.pop("fees", UNSET)
        fees: list[Fee] | Unset = UNSET
        if _fees is not UNSET:
            fees = []
            for fees_item_data in _fees:
                fees_item = Fee.from_dict(fees_item_data)

                fees.append(fees_item)

        def _parse_mandatory_break(data: object) -> datetime.date | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                mandatory_break_type_0 = datetime.date.fromisoformat(data)

                return mandatory_break_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | Unset, data)

        mandatory_break = _parse_mandatory_break(d.pop("mandatory_break", UNSET))

        fx_swap = cls(
            kind=kind,
            near=near,
            far=far,
            id=id,
            fees=fees,
            mandatory_break=mandatory_break,
        )

        return fx_swap
