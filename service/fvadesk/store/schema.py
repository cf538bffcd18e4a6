"""Bring a database up to this release's schema."""

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from fvadesk import resources
from fvadesk.store.database import Database, StoreError, lock

_MIGRATION_SECONDS = 3600


def migrate(url: str) -> None:
    """Safe when replicas start together: one migrates in a single transaction, and the others wait."""
    config = Config()
    config.set_main_option("script_location", str(resources.folder("migrations")).replace("%", "%%"))
    scripts = ScriptDirectory.from_config(config)
    database = Database(url, timeout=_MIGRATION_SECONDS, connections=1)
    try:
        with database.write() as connection:
            lock(connection, "migrations")
            found = MigrationContext.configure(connection).get_current_revision()
            if found and found not in {script.revision for script in scripts.walk_revisions()}:
                raise StoreError(
                    f"the database is at schema {found}, which is newer than this release's "
                    f"{scripts.get_current_head()}; install the release that wrote it, or a later one"
                )
            config.attributes["connection"] = connection
            command.upgrade(config, "head")
    except sa.exc.DBAPIError as error:
        raise StoreError(f"the database cannot be migrated: {error.orig}") from error
    finally:
        database.close()
