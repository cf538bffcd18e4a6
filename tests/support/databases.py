"""Empty databases. On PostgreSQL each is a schema of its own."""

import os
import uuid
from contextlib import contextmanager

import psycopg
import pytest
import sqlalchemy as sa


@contextmanager
def postgres_schema(server_url):
    schema, url = f"fvadesk_{uuid.uuid4().hex}", sa.make_url(server_url).set(drivername="postgresql")
    with psycopg.connect(url.render_as_string(hide_password=False), autocommit=True) as connection:
        connection.execute(f"CREATE SCHEMA {schema}")
        try:
            yield url.update_query_dict({"options": f"-csearch_path={schema}"}).render_as_string(
                hide_password=False
            )
        finally:
            connection.execute(f"DROP SCHEMA {schema} CASCADE")


@pytest.fixture
def sqlite_url(tmp_path):
    return f"sqlite:///{tmp_path / 'test.db'}"


@pytest.fixture
def postgres_url():
    with postgres_schema(_server()) as url:
        yield url


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request):
    return request.getfixturevalue(f"{request.param}_url")


@contextmanager
def postgres_database(encoding="UTF8", **defaults):
    """A whole database, for what a schema cannot have: an encoding, and defaults for its sessions."""
    name, url = f"fvadesk_{uuid.uuid4().hex}", sa.make_url(_server()).set(drivername="postgresql")
    with psycopg.connect(url.render_as_string(hide_password=False), autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} TEMPLATE template0 LOCALE 'C' ENCODING '{encoding}'")
        try:
            for setting, value in defaults.items():
                connection.execute(f"ALTER DATABASE {name} SET {setting} = '{value}'")
            yield url.set(database=name).render_as_string(hide_password=False)
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


def _server():
    return os.environ.get("FVADESK_TEST_POSTGRES_URL") or pytest.skip("FVADESK_TEST_POSTGRES_URL is not set")
