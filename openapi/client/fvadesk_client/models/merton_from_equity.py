from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="MertonFromEquity")


@_attrs_define
class MertonFromEquity:
    """A Merton firm whose asset value and volatility are solved from those of its equity."""

    debt_face_value: float
    rate: float
    """ Risk-free and continuous. """
    horizon: float
    """ Years until the debt is due. """
    equity_value: float
    equity_volatility: float
    kind: Literal["merton_from_equity"] = "merton_from_equity"
    risk_premium: float | None | Unset = UNSET
    """ Castagna's ψ: the assets' real-world drift over `rate`. """
    excess_return: float | None | Unset = UNSET
    """ Castagna's π: the extra profit that the firm makes on its assets, per year. """

    def to_dict(self) -> dict[str, Any]:
        debt_face_value = self.debt_face_value

        rate = self.rate

        horizon = self.horizon

        kind = self.kind

        equity_value = self.equity_value

        equity_volatility = self.equity_volatility

        risk_premium: float | None | Unset
        if isinstance(self.risk_premium, Unset):
            risk_premium = UNSET
        else:
            risk_premium = self.risk_premium

        excess_return: float | None | Unset
        if isinstance(self.excess_return, Unset):
            excess_return = UNSET
        else:
            excess_return = self.excess_return

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "debt_face_value": debt_face_value,
                "rate": rate,
                "horizon": horizon,
                "kind": kind,
                "equity_value": equity_value,
                "equity_volatility": equity_volatility,
            }
        )
        if risk_premium is not UNSET:
            field_dict["risk_premium"] = risk_premium
        if excess_return is not UNSET:
            field_dict["excess_return"] = excess_return

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        debt_face_value = d.pop("debt_face_value")

        rate = d.pop("rate")

        horizon = d.pop("horizon")

        kind = cast(Literal["merton_from_equity"], d.pop("kind"))
        if kind != "merton_from_equity":
            raise ValueError(f"kind must match const 'merton_from_equity', got '{kind}'")

        equity_value = d.pop("equity_value")

        equity_volatility = d.pop("equity_volatility")

        def _parse_risk_premium(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        risk_premium = _parse_risk_premium(d.pop("risk_premium", UNSET))

        def _parse_excess_return(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        excess_return = _parse_excess_return(d.pop("excess_return", UNSET))

        merton_from_equity = cls(
            debt_face_value=debt_face_value,
            rate=rate,
            horizon=horizon,
            kind=kind,
            equity_value=equity_value,
            equity_volatility=equity_volatility,
            risk_premium=risk_premium,
            excess_return=excess_return,
        )

        return merton_from_equity
