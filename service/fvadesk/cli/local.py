"""For the commands that use the database themselves."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from pydantic import ValidationError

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
        faults = [(str(fault["loc"][0]), fault["msg"]) for fault in error.errors()]
        lines = [
            f"{f'--{name}' if name in given else f'FVADESK_{name.upper()}'}: {why}" for name, why in faults
        ]
        raise Failure(Exit.USAGE, "\n".join(lines)) from None


@contextmanager
def migrated(settings: Settings) -> Iterator[Database]:
    url = settings.database_url.get_secret_value()
    migrate(url)
    with closing(Database(url, timeout=settings.database_timeout_seconds)) as database:
        yield database
