from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="MertonFirm")


@_attrs_define
class MertonFirm:
    """Log-normal assets, and one zero-coupon debt."""

    debt_face_value: float
    rate: float
    """ Risk-free and continuous. """
    horizon: float
    """ Years until the debt is due. """
    asset_value: float
    asset_volatility: float
    kind: Literal["merton"] = "merton"
    risk_premium: float | None | Unset = UNSET
    """ Castagna's ψ: the assets' real-world drift over `rate`. """
    excess_return: float | None | Unset = UNSET
    """ Castagna's π: the extra profit that the firm makes on its assets, per year. """

    def to_dict(self) -> dict[str, Any]:
        debt_face_value = self.debt_face_value

        rate = self.rate

        horizon = self.horizon

        kind = self.kind

        asset_value = self.asset_value

        asset_volatility = self.asset_volatility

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
                "asset_value": asset_value,
                "asset_volatility": asset_volatility,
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

        kind = cast(Literal["merton"], d.pop("kind"))
        if kind != "merton":
            raise ValueError(f"kind must match const 'merton', got '{kind}'")

        asset_value = d.pop("asset_value")

        asset_volatility = d.pop("asset_volatility")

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

        merton_firm = cls(
            debt_face_value=debt_face_value,
            rate=rate,
            horizon=horizon,
            kind=kind,
            asset_value=asset_value,
            asset_volatility=asset_volatility,
            risk_premium=risk_premium,
            excess_return=excess_return,
        )

        return merton_firm
