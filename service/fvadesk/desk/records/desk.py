"""What every use case works with."""

from dataclasses import dataclass

from fvadesk.desk.records.cache import Cache
from fvadesk.settings import MEGABYTE, Settings
from fvadesk.solver.lazy import cached_property
from fvadesk.store.batches import Batches
from fvadesk.store.database import Database

# Beside the threads that price: key checks, the readiness probe, exports and the runner.
_OTHER_CONNECTIONS = 4


@dataclass(frozen=True)
class Desk:
    database: Database
    cache: Cache

    @cached_property
    def batches(self) -> Batches:
        return Batches(self.database)

    @staticmethod
    def open(settings: Settings) -> "Desk":
        """The database must have been migrated."""
        database = Database(
            settings.database_url.get_secret_value(),
            timeout=settings.database_timeout_seconds,
            connections=settings.threads + settings.heavy_threads + _OTHER_CONNECTIONS,
        )
        return Desk(database, Cache(settings.cache_mb * MEGABYTE))
