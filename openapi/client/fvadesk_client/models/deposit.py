from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.overnight_index import OvernightIndex, check_overnight_index
from ..models.stub import Stub, check_stub
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.leg import Leg
    from ..models.notional_step import NotionalStep


T = TypeVar("T", bound="Deposit")


@_attrs_define
class Deposit:
    """The firm takes a deposit: the mirror image of a loan."""

    index: OvernightIndex
    notional: float
    end: datetime.date | str
    """ A date, or a tenor after `start`. """
    kind: Literal["deposit"] = "deposit"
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
    fixed_rate: float | None | Unset = UNSET
    """ Give this or `floating_spread`. """
    floating_spread: float | None | Unset = UNSET
    """ Over the compounded overnight rate. """
    leg: Leg | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        index: str = self.index

        notional = self.notional

        end: str
        if isinstance(self.end, datetime.date):
            end = self.end.isoformat()
        else:
            end = self.end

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

        fixed_rate: float | None | Unset
        if isinstance(self.fixed_rate, Unset):
            fixed_rate = UNSET
        else:
            fixed_rate = self.fixed_rate

        floating_spread: float | None | Unset
        if isinstance(self.floating_spread, Unset):
            floating_spread = UNSET
        else:
            floating_spread = self.floating_spread

        leg: dict[str, Any] | Unset = UNSET
        if not isinstance(self.leg, Unset):
            leg = self.leg.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "index": index,
                "notional": notional,
                "end": end,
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
        if fixed_rate is not UNSET:
            field_dict["fixed_rate"] = fixed_rate
        if floating_spread is not UNSET:
            field_dict["floating_spread"] = floating_spread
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

        kind = cast(Literal["deposit"], d.pop("kind"))
        if kind != "deposit":
            raise ValueError(f"kind must match const 'deposit', got '{kind}'")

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

        def _parse_fixed_rate(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        fixed_rate = _parse_fixed_rate(d.pop("fixed_rate", UNSET))

        def _parse_floating_spread(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        floating_spread = _parse_floating_spread(d.pop("floating_spread", UNSET))

        _leg = d.pop("leg", UNSET)
        leg: Leg | Unset
        if isinstance(_leg, Unset):
            leg = UNSET
        else:
            leg = Leg.from_dict(_leg)

        deposit = cls(
            index=index,
            notional=notional,
            end=end,
            kind=kind,
            id=id,
            start=start,
            notional_steps=notional_steps,
            stub=stub,
            end_of_month=end_of_month,
            payment_lag=payment_lag,
            fixed_rate=fixed_rate,
            floating_spread=floating_spread,
            leg=leg,
        )

        return deposit
