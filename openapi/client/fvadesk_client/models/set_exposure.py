from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.set_profile import SetProfile


T = TypeVar("T", bound="SetExposure")


@_attrs_define
class SetExposure:
    """The netting set's own exposure, where `exposure` has the trade's change to it."""

    with_trade: SetProfile
    without_trade: SetProfile
    limit: float | None
    """ On the peak PFE. """

    def to_dict(self) -> dict[str, Any]:
        with_trade = self.with_trade.to_dict()

        without_trade = self.without_trade.to_dict()

        limit: float | None
        limit = self.limit

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "with_trade": with_trade,
                "without_trade": without_trade,
                "limit": limit,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.set_profile import SetProfile  # noqa: PLC0415

        d = dict(src_dict)
        with_trade = SetProfile.from_dict(d.pop("with_trade"))

        without_trade = SetProfile.from_dict(d.pop("without_trade"))

        def _parse_limit(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        limit = _parse_limit(d.pop("limit"))

        set_exposure = cls(
            with_trade=with_trade,
            without_trade=without_trade,
            limit=limit,
        )

        return set_exposure
