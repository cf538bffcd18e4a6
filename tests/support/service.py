"""The service with its example data: in this process, or as `fvadesk serve`."""

from contextlib import contextmanager

import pytest
from fastapi.testclient import TestClient

from fvadesk.api.app import create_app
from fvadesk.desk import examples, keys
from fvadesk.settings import Settings
from fvadesk.store.schema import migrate
from tests.support.server import Server


@contextmanager
def in_process(url, *, peer="127.0.0.1", **settings):
    migrate(url)
    app = create_app(Settings(database_url=url, **settings))
    with TestClient(app, "http://127.0.0.1", client=(peer, 50000)) as client:
        examples.load_if_empty(app.state.desk)
        yield client


@pytest.fixture
def api(sqlite_url):
    with in_process(sqlite_url) as client:
        yield client


@pytest.fixture
def any_api(database_url):
    """On each kind of database."""
    with in_process(database_url) as client:
        yield client


@pytest.fixture(scope="module")
def shared_api(tmp_path_factory):
    """For tests that leave the example data as it is."""
    with in_process(f"sqlite:///{tmp_path_factory.mktemp('api') / 'test.db'}") as client:
        yield client


@pytest.fixture(scope="module")
def live(tmp_path_factory):
    with Server(f"sqlite:///{tmp_path_factory.mktemp('live') / 'test.db'}") as server:
        yield server


def new_key(api, name, role):
    """The headers of a new key's holder."""
    return {
        "Authorization": "Bearer "
        + keys.create(api.app.state.desk.database, keys.KeyRequest(name=name, role=role))
    }


def ok(response):
    assert response.is_success, response.text
    return response.json()


def refused(response, status, code, field=...):
    assert (response.status_code, response.headers["content-type"]) == (status, "application/problem+json"), (
        response.text
    )
    problem = response.json()
    assert (problem["status"], problem["code"]) == (status, code)
    assert field is ... or problem["field"] == field, problem["detail"]
    return problem
