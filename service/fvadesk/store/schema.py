"""Bring a database up to this release's schema."""

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from fvadesk import resources
from fvadesk.store.database import Database, StoreError, first_line, lock

_MIGRATION_SECONDS = 3600


def migrate(url: str) -> None:
    """Safe when replicas start together: one migrates in a single transaction, and the others wait."""
    config = Config()
    config.set_main_option("script_location", str(resources.folder("migrations")).replace("%", "%%"))
    scripts = ScriptDirectory.from_config(config)
    database = Database(url, timeout=_MIGRATION_SECONDS, connections=1)
    try:
        with database.write() as connection:
            _check_encoding(connection)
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
        raise StoreError(f"the database cannot be migrated: {first_line(error)}") from error
    finally:
        database.close()


def _check_encoding(connection: sa.Connection) -> None:
    """Any other would refuse some clients' names, or store them unchecked. SQLite's is always Unicode."""
    if connection.dialect.name != "postgresql":
        return
    encoding = connection.scalar(sa.text("SHOW server_encoding"))
    if encoding != "UTF8":
        raise StoreError(
            f"its encoding is {encoding}, and fvadesk needs UTF8; make one with "
            "`createdb --encoding UTF8 --template template0`, and restore a dump of any data into it"
        )
