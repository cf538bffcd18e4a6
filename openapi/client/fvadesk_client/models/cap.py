from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.overnight_index import OvernightIndex, check_overnight_index
from ..models.position import Position, check_position
from ..models.stub import Stub, check_stub
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.leg import Leg
    from ..models.notional_step import NotionalStep


T = TypeVar("T", bound="Cap")


@_attrs_define
class Cap:
    """Pays, each period, the compounded overnight rate's excess over the strike."""

    index: OvernightIndex
    notional: float
    end: datetime.date | str
    """ A date, or a tenor after `start`. """
    position: Position
    kind: Literal["cap"] = "cap"
    id: None | str | Unset = UNSET
    """ Names the trade in its netting set. """
    start: datetime.date | None | str | Unset = UNSET
    """ A date, or a tenor after spot. By default spot. """
    notional_steps: list[NotionalStep] | Unset = UNSET
    """ For an amortising or accreting trade. """
    stub: Stub | Unset = UNSET
    end_of_month: bool | Unset = False
    """ Whether dates that roll from a month's end stay on month ends. """
    payment_lag: int | None | Unset = UNSET
    """ Business days from a period's end to its payment. By default the index's; for loans and bonds 0. """
    strike: float | None | Unset = UNSET
    """ A decimal. It may be left out only when it is solved for. """
    leg: Leg | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        index: str = self.index

        notional = self.notional

        end: str
        if isinstance(self.end, datetime.date):
            end = self.end.isoformat()
        else:
            end = self.end

        position: str = self.position

        kind = self.kind

        id: None | str | Unset
        if isinstance(self.id, Unset):
            id = UNSET
        else:
            id = self.id

        start: None | str | Unset
        if isinstance(self.start, Unset):
            start = UNSET
        elif isinstance(self.start, datetime.date):
            start = self.start.isoformat()
        else:
            start = self.start

        notional_steps: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.notional_steps, Unset):
            notional_steps = []
            for notional_steps_item_data in self.notional_steps:
                notional_steps_item = notional_steps_item_data.to_dict()
                notional_steps.append(notional_steps_item)

        stub: str | Unset = UNSET
        if not isinstance(self.stub, Unset):
            stub = self.stub

        end_of_month = self.end_of_month

        payment_lag: int | None | Unset
        if isinstance(self.payment_lag, Unset):
            payment_lag = UNSET
        else:
            payment_lag = self.payment_lag

        strike: float | None | Unset
        if isinstance(self.strike, Unset):
            strike = UNSET
        else:
            strike = self.strike

        leg: dict[str, Any] | Unset = UNSET
        if not isinstance(self.leg, Unset):
            leg = self.leg.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "index": index,
                "notional": notional,
                "end": end,
                "position": position,
                "kind": kind,
            }
        )
        if id is not UNSET:
            field_dict["id"] = id
        if start is not UNSET:
            field_dict["start"] = start
        if notional_steps is not UNSET:
            field_dict["notional_steps"] = notional_steps
        if stub is not UNSET:
            field_dict["stub"] = stub
        if end_of_month is not UNSET:
            field_dict["end_of_month"] = end_of_month
        if payment_lag is not UNSET:
            field_dict["payment_lag"] = payment_lag
        if strike is not UNSET:
            field_dict["strike"] = strike
        if leg is not UNSET:
            field_dict["leg"] = leg

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.leg import Leg  # noqa: PLC0415
        from ..models.notional_step import NotionalStep  # noqa: PLC0415

        d = dict(src_dict)
        index = check_overnight_index(d.pop("index"))

        notional = d.pop("notional")

        def _parse_end(data: object) -> datetime.date | str:
            try:
                if not isinstance(data, str):
                    raise TypeError()
                end_type_0 = datetime.date.fromisoformat(data)

                return end_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | str, data)

        end = _parse_end(d.pop("end"))

        position = check_position(d.pop("position"))

        kind = cast(Literal["cap"], d.pop("kind"))
        if kind != "cap":
            raise ValueError(f"kind must match const 'cap', got '{kind}'")

        def _parse_id(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        id = _parse_id(d.pop("id", UNSET))

        def _parse_start(data: object) -> datetime.date | None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                start_type_0 = datetime.date.fromisoformat(data)

                return start_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | str | Unset, data)

        start = _parse_start(d.pop("start", UNSET))

        _notional_steps = d.pop("notional_steps", UNSET)
        notional_steps: list[NotionalStep] | Unset = UNSET
        if _notional_steps is not UNSET:
            notional_steps = []
            for notional_steps_item_data in _notional_steps:
                notional_steps_item = NotionalStep.from_dict(notional_steps_item_data)

                notional_steps.append(notional_steps_item)

        _stub = d.pop("stub", UNSET)
        stub: Stub | Unset
        if isinstance(_stub, Unset):
            stub = UNSET
        else:
            stub = check_stub(_stub)

        end_of_month = d.pop("end_of_month", UNSET)

        def _parse_payment_lag(data: object) -> int | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(int | None | Unset, data)

        payment_lag = _parse_payment_lag(d.pop("payment_lag", UNSET))

        def _parse_strike(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        strike = _parse_strike(d.pop("strike", UNSET))

        _leg = d.pop("leg", UNSET)
        leg: Leg | Unset
        if isinstance(_leg, Unset):
            leg = UNSET
        else:
            leg = Leg.from_dict(_leg)

        cap = cls(
            index=index,
            notional=notional,
            end=end,
            position=position,
            kind=kind,
            id=id,
            start=start,
            notional_steps=notional_steps,
            stub=stub,
            end_of_month=end_of_month,
            payment_lag=payment_lag,
            strike=strike,
            leg=leg,
        )

        return cap
