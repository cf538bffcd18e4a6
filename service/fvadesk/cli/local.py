"""For the commands that use the database themselves."""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from fvadesk.cli.arguments.common import flag
from fvadesk.cli.exits import Exit, Failure
from fvadesk.settings import Settings
from fvadesk.store.database import Database
from fvadesk.store.schema import migrate


def read_settings(**flags: Any) -> Settings:
    """Flags come before the environment."""
    given = {name: value for name, value in flags.items() if value is not None}
    try:
        return Settings(**given)
    except ValidationError as error:
        lines = [_complaint(fault, is_flag=fault["loc"][0] in given) for fault in error.errors()]
        raise Failure(Exit.USAGE, "\n".join(lines)) from None


def variable(setting: str) -> str:
    return f"FVADESK_{setting.upper()}"


def _complaint(fault: ErrorDetails, *, is_flag: bool) -> str:
    setting = str(fault["loc"][0])
    why = fault["msg"].removeprefix("Value error, ")
    value = "" if setting == "database_url" else f"; got {fault['input']!r}"  # The URL can hold a password.
    return f"{flag(setting) if is_flag else variable(setting)}: {why}{value}"


@contextmanager
def migrated(settings: Settings, *, may_be_new: bool = False) -> Iterator[Database]:
    """A key that is made in the wrong folder would leave the service open, so a new file is pointed out."""
    url = settings.database_url.get_secret_value()
    with closing(Database(url, timeout=settings.database_timeout_seconds)) as database:
        file = Path(database.engine.url.database or "").resolve()
        if database.is_sqlite and not file.exists() and not may_be_new:
            print(
                f"fvadesk: {file} is a new database; set FVADESK_DATABASE_URL if you meant another",
                file=sys.stderr,
            )
        migrate(url)
        yield database
