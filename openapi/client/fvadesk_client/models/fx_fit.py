from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.fx_volatility_step import FxVolatilityStep
    from ..models.pillar import Pillar
    from ..models.repricing import Repricing


T = TypeVar("T", bound="FxFit")


@_attrs_define
class FxFit:
    pair: str
    spot_date: datetime.date
    basis: list[Pillar]
    volatility: list[FxVolatilityStep]
    """ Of the spot rate. Empty if one number was given. """
    repricing: list[Repricing]
    """ Of the forward points, the basis swaps and the option quotes. """

    def to_dict(self) -> dict[str, Any]:
        pair = self.pair

        spot_date = self.spot_date.isoformat()

        basis = []
        for basis_item_data in self.basis:
            basis_item = basis_item_data.to_dict()
            basis.append(basis_item)

        volatility = []
        for volatility_item_data in self.volatility:
            volatility_item = volatility_item_data.to_dict()
            volatility.append(volatility_item)

        repricing = []
        for repricing_item_data in self.repricing:
            repricing_item = repricing_item_data.to_dict()
            repricing.append(repricing_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "pair": pair,
                "spot_date": spot_date,
                "basis": basis,
                "volatility": volatility,
                "repricing": repricing,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fx_volatility_step import FxVolatilityStep  # noqa: PLC0415
        from ..models.pillar import Pillar  # noqa: PLC0415
        from ..models.repricing import Repricing  # noqa: PLC0415

        d = dict(src_dict)
        pair = d.pop("pair")

        spot_date = datetime.date.fromisoformat(d.pop("spot_date"))

        basis = []
        _basis = d.pop("basis")
        for basis_item_data in _basis:
            basis_item = Pillar.from_dict(basis_item_data)

            basis.append(basis_item)

        volatility = []
        _volatility = d.pop("volatility")
        for volatility_item_data in _volatility:
            volatility_item = FxVolatilityStep.from_dict(volatility_item_data)

            volatility.append(volatility_item)

        repricing = []
        _repricing = d.pop("repricing")
        for repricing_item_data in _repricing:
            repricing_item = Repricing.from_dict(repricing_item_data)

            repricing.append(repricing_item)

        fx_fit = cls(
            pair=pair,
            spot_date=spot_date,
            basis=basis,
            volatility=volatility,
            repricing=repricing,
        )

        return fx_fit
