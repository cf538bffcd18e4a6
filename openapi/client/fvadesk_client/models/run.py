from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.run_status import RunStatus, check_run_status

if TYPE_CHECKING:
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

    def to_dict(self) -> dict[str, Any]:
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

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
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
        )

        return run
