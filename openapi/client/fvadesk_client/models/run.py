from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.run_purpose import RunPurpose, check_run_purpose
from ..models.run_status import RunStatus, check_run_status
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.market_firm import MarketFirm
    from ..models.pinned import Pinned
    from ..models.progress import Progress
    from ..models.run_request import RunRequest


T = TypeVar("T", bound="Run")


@_attrs_define
class Run:
    id: str
    created_at: datetime.datetime
    created_by: str
    """ The name of the caller's key, or `local` while the service is open. """
    engine_version: str
    pinned: Pinned
    """ The ids of the stored versions that were used. """
    request: RunRequest
    status: RunStatus
    """ A run is finished when every set has a result, also if some failed. """
    progress: Progress
    """ Counts of netting sets. """
    finished_at: datetime.datetime | None
    message: None | str
    """ Why a queued run is waiting, if something is wrong. """
    purpose: RunPurpose | Unset = UNSET
    inline_firm: MarketFirm | None | Unset = UNSET
    """ If the quote that started the run gave its firm as a model. """
    warnings: list[str] | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        from ..models.market_firm import MarketFirm  # noqa: PLC0415

        id = self.id

        created_at = self.created_at.isoformat()

        created_by = self.created_by

        engine_version = self.engine_version

        pinned = self.pinned.to_dict()

        request = self.request.to_dict()

        status: str = self.status

        progress = self.progress.to_dict()

        finished_at: None | str
        if isinstance(self.finished_at, datetime.datetime):
            finished_at = self.finished_at.isoformat()
        else:
            finished_at = self.finished_at

        message: None | str
        message = self.message

        purpose: str | Unset = UNSET
        if not isinstance(self.purpose, Unset):
            purpose = self.purpose

        inline_firm: dict[str, Any] | None | Unset
        if isinstance(self.inline_firm, Unset):
            inline_firm = UNSET
        elif isinstance(self.inline_firm, MarketFirm):
            inline_firm = self.inline_firm.to_dict()
        else:
            inline_firm = self.inline_firm

        warnings: list[str] | Unset = UNSET
        if not isinstance(self.warnings, Unset):
            warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "created_at": created_at,
                "created_by": created_by,
                "engine_version": engine_version,
                "pinned": pinned,
                "request": request,
                "status": status,
                "progress": progress,
                "finished_at": finished_at,
                "message": message,
            }
        )
        if purpose is not UNSET:
            field_dict["purpose"] = purpose
        if inline_firm is not UNSET:
            field_dict["inline_firm"] = inline_firm
        if warnings is not UNSET:
            field_dict["warnings"] = warnings

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.market_firm import MarketFirm  # noqa: PLC0415
        from ..models.pinned import Pinned  # noqa: PLC0415
        from ..models.progress import Progress  # noqa: PLC0415
        from ..models.run_request import RunRequest  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        created_at = datetime.datetime.fromisoformat(d.pop("created_at"))

        created_by = d.pop("created_by")

        engine_version = d.pop("engine_version")

        pinned = Pinned.from_dict(d.pop("pinned"))

        request = RunRequest.from_dict(d.pop("request"))

        status = check_run_status(d.pop("status"))

        progress = Progress.from_dict(d.pop("progress"))

        def _parse_finished_at(data: object) -> datetime.datetime | None:
            if data is None:
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                finished_at_type_0 = datetime.datetime.fromisoformat(data)

                return finished_at_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.datetime | None, data)

        finished_at = _parse_finished_at(d.pop("finished_at"))

        def _parse_message(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        message = _parse_message(d.pop("message"))

        _purpose = d.pop("purpose", UNSET)
        purpose: RunPurpose | Unset
        if isinstance(_purpose, Unset):
            purpose = UNSET
        else:
            purpose = check_run_purpose(_purpose)

        def _parse_inline_firm(data: object) -> MarketFirm | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                inline_firm_type_0 = MarketFirm.from_dict(data)

                return inline_firm_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(MarketFirm | None | Unset, data)

        inline_firm = _parse_inline_firm(d.pop("inline_firm", UNSET))

        warnings = cast(list[str], d.pop("warnings", UNSET))

        run = cls(
            id=id,
            created_at=created_at,
            created_by=created_by,
            engine_version=engine_version,
            pinned=pinned,
            request=request,
            status=status,
            progress=progress,
            finished_at=finished_at,
            message=message,
            purpose=purpose,
            inline_firm=inline_firm,
            warnings=warnings,
        )

        return run
