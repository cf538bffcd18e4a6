from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.bank import Bank
    from ..models.candidate import Candidate
    from ..models.peer import Peer


T = TypeVar("T", bound="IndexChoice")


@_attrs_define
class IndexChoice:
    bank: Bank
    peers: list[Peer]
    indices: list[Candidate]

    def to_dict(self) -> dict[str, Any]:
        bank = self.bank.to_dict()

        peers = []
        for peers_item_data in self.peers:
            peers_item = peers_item_data.to_dict()
            peers.append(peers_item)

        indices = []
        for indices_item_data in self.indices:
            indices_item = indices_item_data.to_dict()
            indices.append(indices_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "bank": bank,
                "peers": peers,
                "indices": indices,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.bank import Bank  # noqa: PLC0415
        from ..models.candidate import Candidate  # noqa: PLC0415
        from ..models.peer import Peer  # noqa: PLC0415

        d = dict(src_dict)
        bank = Bank.from_dict(d.pop("bank"))

        peers = []
        _peers = d.pop("peers")
        for peers_item_data in _peers:
            peers_item = Peer.from_dict(peers_item_data)

            peers.append(peers_item)

        indices = []
        _indices = d.pop("indices")
        for indices_item_data in _indices:
            indices_item = Candidate.from_dict(indices_item_data)

            indices.append(indices_item)

        index_choice = cls(
            bank=bank,
            peers=peers,
            indices=indices,
        )

        return index_choice
