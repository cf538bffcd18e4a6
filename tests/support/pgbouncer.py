"""PgBouncer in transaction mode, on a free port of loopback."""

import os
import shutil
import socket
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest
import sqlalchemy as sa

from tests.support.server import Process

# Few sessions, handed out in turn, so that a client's next transaction gets another one.
_SETTINGS = """
[databases]
{url.database} = host={url.host} port={server_port} user={url.username} {password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 3
server_round_robin = 1
"""


@contextmanager
def pgbouncer(database_url):
    """Gives the URL of the same database through the pooler."""
    program = shutil.which("pgbouncer") or shutil.which("/usr/sbin/pgbouncer")
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("PgBouncer is not installed")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    url = sa.make_url(database_url)
    password = f"password='{url.password}'" if url.password else ""
    user = ["--user", "nobody"] if os.geteuid() == 0 else []  # It will not run as root.
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "pgbouncer.ini")
        file.write_text(_SETTINGS.format(url=url, server_port=url.port or 5432, password=password, port=port))
        with Process([program, *user, file]) as process:
            process.expect("process up")
            yield url.set(host="127.0.0.1", port=port, query={}).render_as_string(hide_password=False)
