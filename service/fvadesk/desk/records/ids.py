"""Ids: a prefix, the microsecond of creation, and random digits. So they sort by time."""

import datetime as dt
import re
import secrets
from typing import Annotated

from pydantic import AfterValidator

from fvadesk.solver.base import Text
from fvadesk.solver.errors import InvalidInput

ID_PATTERN = r"^[a-z]{3}_[0-9a-f]{24}$"
_EPOCH = dt.datetime(1970, 1, 1, tzinfo=dt.UTC)
_ID = re.compile(ID_PATTERN)


def now() -> dt.datetime:
    return dt.datetime.now(dt.UTC)


def first_id(prefix: str, moment: dt.datetime) -> str:
    """Sorts before every id made from this moment on, and after every earlier one."""
    microseconds = (moment - _EPOCH) // dt.timedelta(microseconds=1)
    return f"{prefix}_{min(max(microseconds, 0), 16**14 - 1):014x}"


def new_id(prefix: str, moment: dt.datetime) -> str:
    return first_id(prefix, moment) + secrets.token_hex(5)


def is_before(record_id: str, moment: dt.datetime) -> bool:
    return record_id < first_id(record_id.partition("_")[0], moment)


def is_id(ref: str) -> bool:
    return _ID.match(ref) is not None


def _check_name(name: str) -> str:
    if is_id(name) or name in (".", ".."):
        raise InvalidInput("", "could not be told from an id or a path", name, "any other name")
    return name


Name = Annotated[Text, AfterValidator(_check_name)]
