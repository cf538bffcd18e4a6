from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.by_node import ByNode
    from ..models.client_file import ClientFile
    from ..models.curve_file import CurveFile
    from ..models.fixing_file import FixingFile
    from ..models.fx_file import FxFile


T = TypeVar("T", bound="MorningRequest")


@_attrs_define
class MorningRequest:
    as_of: datetime.date
    spots: ByNode | Unset = UNSET
    curves: list[CurveFile] | Unset = UNSET
    """ Quote sheets. Those of one currency together make the next version of the firm's curve set in it. """
    clients: list[ClientFile] | Unset = UNSET
    """ Sheets of clients' CDS. A client without a recovery rate keeps its last. """
    fixings: list[FixingFile] | Unset = UNSET
    fx: list[FxFile] | Unset = UNSET
    """ Sheets of spots, forward points, basis swaps and volatilities. """

    def to_dict(self) -> dict[str, Any]:
        as_of = self.as_of.isoformat()

        spots: dict[str, Any] | Unset = UNSET
        if not isinstance(self.spots, Unset):
            spots = self.spots.to_dict()

        curves: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.curves, Unset):
            curves = []
            for curves_item_data in self.curves:
                curves_item = curves_item_data.to_dict()
                curves.append(curves_item)

        clients: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.clients, Unset):
            clients = []
            for clients_item_data in self.clients:
                clients_item = clients_item_data.to_dict()
                clients.append(clients_item)

        fixings: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.fixings, Unset):
            fixings = []
            for fixings_item_data in self.fixings:
                fixings_item = fixings_item_data.to_dict()
                fixings.append(fixings_item)

        fx: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.fx, Unset):
            fx = []
            for fx_item_data in self.fx:
                fx_item = fx_item_data.to_dict()
                fx.append(fx_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "as_of": as_of,
            }
        )
        if spots is not UNSET:
            field_dict["spots"] = spots
        if curves is not UNSET:
            field_dict["curves"] = curves
        if clients is not UNSET:
            field_dict["clients"] = clients
        if fixings is not UNSET:
            field_dict["fixings"] = fixings
        if fx is not UNSET:
            field_dict["fx"] = fx

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.by_node import ByNode  # noqa: PLC0415
        from ..models.client_file import ClientFile  # noqa: PLC0415
        from ..models.curve_file import CurveFile  # noqa: PLC0415
        from ..models.fixing_file import FixingFile  # noqa: PLC0415
        from ..models.fx_file import FxFile  # noqa: PLC0415

        d = dict(src_dict)
        as_of = datetime.date.fromisoformat(d.pop("as_of"))

        _spots = d.pop("spots", UNSET)
        spots: ByNode | Unset
        if isinstance(_spots, Unset):
            spots = UNSET
        else:
            spots = ByNode.from_dict(_spots)

        _curves = d.pop("curves", UNSET)
        curves: list[CurveFile] | Unset = UNSET
        if _curves is not UNSET:
            curves = []
            for curves_item_data in _curves:
                curves_item = CurveFile.from_dict(curves_item_data)

                curves.append(curves_item)

        _clients = d.pop("clients", UNSET)
        clients: list[ClientFile] | Unset = UNSET
        if _clients is not UNSET:
            clients = []
            for clients_item_data in _clients:
                clients_item = ClientFile.from_dict(clients_item_data)

                clients.append(clients_item)

        _fixings = d.pop("fixings", UNSET)
        fixings: list[FixingFile] | Unset = UNSET
        if _fixings is not UNSET:
            fixings = []
            for fixings_item_data in _fixings:
                fixings_item = FixingFile.from_dict(fixings_item_data)

                fixings.append(fixings_item)

        _fx = d.pop("fx", UNSET)
        fx: list[FxFile] | Unset = UNSET
        if _fx is not UNSET:
            fx = []
            for fx_item_data in _fx:
                fx_item = FxFile.from_dict(fx_item_data)

                fx.append(fx_item)

        morning_request = cls(
            as_of=as_of,
            spots=spots,
            curves=curves,
            clients=clients,
            fixings=fixings,
            fx=fx,
        )

        return morning_request
