from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="ExposurePoint")


@_attrs_define
class ExposurePoint:
    """Flows on the date are already paid. V is the value, C the collateral held, D the discount factor."""

    date: datetime.date
    epe: float
    """ E[D·(V−C)⁺] """
    ene: float
    """ E[D·min(V−C, 0)] """
    pfe: float
    """ The risk-neutral quantile of (V−C)⁺, not discounted. """
    funding_need: float
    """ Expected and discounted, with initial margin. """
    epe_standard_error: float
    ene_standard_error: float

    def to_dict(self) -> dict[str, Any]:
        date = self.date.isoformat()

        epe = self.epe

        ene = self.ene

        pfe = self.pfe

        funding_need = self.funding_need

        epe_standard_error = self.epe_standard_error

        ene_standard_error = self.ene_standard_error

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "date": date,
                "epe": epe,
                "ene": ene,
                "pfe": pfe,
                "funding_need": funding_need,
                "epe_standard_error": epe_standard_error,
                "ene_standard_error": ene_standard_error,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        date = datetime.date.fromisoformat(d.pop("date"))

        epe = d.pop("epe")

        ene = d.pop("ene")

        pfe = d.pop("pfe")

        funding_need = d.pop("funding_need")

        epe_standard_error = d.pop("epe_standard_error")

        ene_standard_error = d.pop("ene_standard_error")

        exposure_point = cls(
            date=date,
            epe=epe,
            ene=ene,
            pfe=pfe,
            funding_need=funding_need,
            epe_standard_error=epe_standard_error,
            ene_standard_error=ene_standard_error,
        )

        return exposure_point
