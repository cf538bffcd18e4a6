from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.binomial_firm import BinomialFirm
    from ..models.market_firm import MarketFirm
    from ..models.market_valuation import MarketValuation
    from ..models.merton_firm import MertonFirm
    from ..models.merton_from_equity import MertonFromEquity
    from ..models.merton_valuation import MertonValuation
    from ..models.states_firm import StatesFirm
    from ..models.states_valuation import StatesValuation
    from ..models.tree_firm import TreeFirm
    from ..models.tree_valuation import TreeValuation


T = TypeVar("T", bound="Firm")


@_attrs_define
class Firm:
    id: str
    created_at: datetime.datetime
    created_by: str
    """ The name of the caller's key, or `local` while the service is open. """
    name: str
    version: int
    """ Counts from 1. """
    model: BinomialFirm | MarketFirm | MertonFirm | MertonFromEquity | StatesFirm | TreeFirm
    valuation: MarketValuation | MertonValuation | StatesValuation | TreeValuation

    def to_dict(self) -> dict[str, Any]:
        from ..models.binomial_firm import BinomialFirm  # noqa: PLC0415
        from ..models.market_firm import MarketFirm  # noqa: PLC0415
        from ..models.market_valuation import MarketValuation  # noqa: PLC0415
        from ..models.merton_firm import MertonFirm  # noqa: PLC0415
        from ..models.states_firm import StatesFirm  # noqa: PLC0415
        from ..models.states_valuation import StatesValuation  # noqa: PLC0415
        from ..models.tree_firm import TreeFirm  # noqa: PLC0415
        from ..models.tree_valuation import TreeValuation  # noqa: PLC0415

        id = self.id

        created_at = self.created_at.isoformat()

        created_by = self.created_by

        name = self.name

        version = self.version

        model: dict[str, Any]
        if isinstance(self.model, MarketFirm):
            model = self.model.to_dict()
        elif isinstance(self.model, StatesFirm):
            model = self.model.to_dict()
        elif isinstance(self.model, BinomialFirm):
            model = self.model.to_dict()
        elif isinstance(self.model, TreeFirm):
            model = self.model.to_dict()
        elif isinstance(self.model, MertonFirm):
            model = self.model.to_dict()
        else:
            model = self.model.to_dict()

        valuation: dict[str, Any]
        if isinstance(self.valuation, MarketValuation):
            valuation = self.valuation.to_dict()
        elif isinstance(self.valuation, StatesValuation):
            valuation = self.valuation.to_dict()
        elif isinstance(self.valuation, TreeValuation):
            valuation = self.valuation.to_dict()
        else:
            valuation = self.valuation.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "created_at": created_at,
                "created_by": created_by,
                "name": name,
                "version": version,
                "model": model,
                "valuation": valuation,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.binomial_firm import BinomialFirm  # noqa: PLC0415
        from ..models.market_firm import MarketFirm  # noqa: PLC0415
        from ..models.market_valuation import MarketValuation  # noqa: PLC0415
        from ..models.merton_firm import MertonFirm  # noqa: PLC0415
        from ..models.merton_from_equity import MertonFromEquity  # noqa: PLC0415
        from ..models.merton_valuation import MertonValuation  # noqa: PLC0415
        from ..models.states_firm import StatesFirm  # noqa: PLC0415
        from ..models.states_valuation import StatesValuation  # noqa: PLC0415
        from ..models.tree_firm import TreeFirm  # noqa: PLC0415
        from ..models.tree_valuation import TreeValuation  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        created_at = datetime.datetime.fromisoformat(d.pop("created_at"))

        created_by = d.pop("created_by")

        name = d.pop("name")

        version = d.pop("version")

        def _parse_model(
            data: object,
        ) -> BinomialFirm | MarketFirm | MertonFirm | MertonFromEquity | StatesFirm | TreeFirm:
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                model_type_0 = MarketFirm.from_dict(data)

                return model_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                model_type_1 = StatesFirm.from_dict(data)

                return model_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                model_type_2 = BinomialFirm.from_dict(data)

                return model_type_2
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                model_type_3 = TreeFirm.from_dict(data)

                return model_type_3
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                model_type_4 = MertonFirm.from_dict(data)

                return model_type_4
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            model_type_5 = MertonFromEquity.from_dict(data)

            return model_type_5

        model = _parse_model(d.pop("model"))

        def _parse_valuation(
            data: object,
        ) -> MarketValuation | MertonValuation | StatesValuation | TreeValuation:
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                valuation_type_0 = MarketValuation.from_dict(data)

                return valuation_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                valuation_type_1 = StatesValuation.from_dict(data)

                return valuation_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                valuation_type_2 = TreeValuation.from_dict(data)

                return valuation_type_2
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            valuation_type_3 = MertonValuation.from_dict(data)

            return valuation_type_3

        valuation = _parse_valuation(d.pop("valuation"))

        firm = cls(
            id=id,
            created_at=created_at,
            created_by=created_by,
            name=name,
            version=version,
            model=model,
            valuation=valuation,
        )

        return firm
