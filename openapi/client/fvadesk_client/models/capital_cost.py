from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.capital_terms import CapitalTerms


T = TypeVar("T", bound="CapitalCost")


@_attrs_define
class CapitalCost:
    terms: CapitalTerms
    """ What is left out comes from the firm's `capital` and from the counterparty. """
    exposure_at_default: float
    """ Today's: by SA-CCR for derivatives, and the drawn amount for loans and bonds. """
    capital: float
    """ Today's. """
    kva: float
    kva_standard_error: float
    hurdle_price: float
    """ `breakeven_price` + `kva`: the price at which the capital earns `excess_return`. """
    return_on_capital: float | None
    """ Over the risk-free rate, per year, at `price`. Null if the trade ties up no capital. """

    def to_dict(self) -> dict[str, Any]:
        terms = self.terms.to_dict()

        exposure_at_default = self.exposure_at_default

        capital = self.capital

        kva = self.kva

        kva_standard_error = self.kva_standard_error

        hurdle_price = self.hurdle_price

        return_on_capital: float | None
        return_on_capital = self.return_on_capital

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "terms": terms,
                "exposure_at_default": exposure_at_default,
                "capital": capital,
                "kva": kva,
                "kva_standard_error": kva_standard_error,
                "hurdle_price": hurdle_price,
                "return_on_capital": return_on_capital,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.capital_terms import CapitalTerms  # noqa: PLC0415

        d = dict(src_dict)
        terms = CapitalTerms.from_dict(d.pop("terms"))

        exposure_at_default = d.pop("exposure_at_default")

        capital = d.pop("capital")

        kva = d.pop("kva")

        kva_standard_error = d.pop("kva_standard_error")

        hurdle_price = d.pop("hurdle_price")

        def _parse_return_on_capital(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        return_on_capital = _parse_return_on_capital(d.pop("return_on_capital"))

        capital_cost = cls(
            terms=terms,
            exposure_at_default=exposure_at_default,
            capital=capital,
            kva=kva,
            kva_standard_error=kva_standard_error,
            hurdle_price=hurdle_price,
            return_on_capital=return_on_capital,
        )

        return capital_cost
