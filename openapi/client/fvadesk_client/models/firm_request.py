from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.binomial_firm import BinomialFirm
    from ..models.market_firm import MarketFirm
    from ..models.merton_firm import MertonFirm
    from ..models.merton_from_equity import MertonFromEquity
    from ..models.states_firm import StatesFirm
    from ..models.tree_firm import TreeFirm


T = TypeVar("T", bound="FirmRequest")


@_attrs_define
class FirmRequest:
    name: str
    model: BinomialFirm | MarketFirm | MertonFirm | MertonFromEquity | StatesFirm | TreeFirm

    def to_dict(self) -> dict[str, Any]:
        from ..models.binomial_firm import BinomialFirm  # noqa: PLC0415
        from ..models.market_firm import MarketFirm  # noqa: PLC0415
        from ..models.merton_firm import MertonFirm  # noqa: PLC0415
        from ..models.states_firm import StatesFirm  # noqa: PLC0415
        from ..models.tree_firm import TreeFirm  # noqa: PLC0415

        name = self.name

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

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "name": name,
                "model": model,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.binomial_firm import BinomialFirm  # noqa: PLC0415
        from ..models.market_firm import MarketFirm  # noqa: PLC0415
        from ..models.merton_firm import MertonFirm  # noqa: PLC0415
        from ..models.merton_from_equity import MertonFromEquity  # noqa: PLC0415
        from ..models.states_firm import StatesFirm  # noqa: PLC0415
        from ..models.tree_firm import TreeFirm  # noqa: PLC0415

        d = dict(src_dict)
        name = d.pop("name")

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

        firm_request = cls(
            name=name,
            model=model,
        )

        return firm_request
