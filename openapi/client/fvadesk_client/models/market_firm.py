from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.correlation import Correlation
    from ..models.firm_currencys_by_name import FirmCurrencysByName
    from ..models.rates_model import RatesModel


T = TypeVar("T", bound="MarketFirm")


@_attrs_define
class MarketFirm:
    """A firm known by its curves."""

    curves: str
    """ A curve set's id, or its name for its latest version. A stored firm holds the id. """
    rates_model: RatesModel
    """ Hull-White with one factor. """
    kind: Literal["market"] = "market"
    currencies: FirmCurrencysByName | Unset = UNSET
    correlations: list[Correlation] | Unset = UNSET
    """ Those left out are 0. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        curves = self.curves

        rates_model = self.rates_model.to_dict()

        currencies: dict[str, Any] | Unset = UNSET
        if not isinstance(self.currencies, Unset):
            currencies = self.currencies.to_dict()

        correlations: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.correlations, Unset):
            correlations = []
            for correlations_item_data in self.correlations:
                correlations_item = correlations_item_data.to_dict()
                correlations.append(correlations_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "curves": curves,
                "rates_model": rates_model,
            }
        )
        if currencies is not UNSET:
            field_dict["currencies"] = currencies
        if correlations is not UNSET:
            field_dict["correlations"] = correlations

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.correlation import Correlation  # noqa: PLC0415
        from ..models.firm_currencys_by_name import FirmCurrencysByName  # noqa: PLC0415
        from ..models.rates_model import RatesModel  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["market"], d.pop("kind"))
        if kind != "market":
            raise ValueError(f"kind must match const 'market', got '{kind}'")

        curves = d.pop("curves")

        rates_model = RatesModel.from_dict(d.pop("rates_model"))

        _currencies = d.pop("currencies", UNSET)
        currencies: FirmCurrencysByName | Unset
        if isinstance(_currencies, Unset):
            currencies = UNSET
        else:
            currencies = FirmCurrencysByName.from_dict(_currencies)

        _correlations = d.pop("correlations", UNSET)
        correlations: list[Correlation] | Unset = UNSET
        if _correlations is not UNSET:
            correlations = []
            for correlations_item_data in _correlations:
                correlations_item = Correlation.from_dict(correlations_item_data)

                correlations.append(correlations_item)

        market_firm = cls(
            kind=kind,
            curves=curves,
            rates_model=rates_model,
            currencies=currencies,
            correlations=correlations,
        )

        return market_firm
