import contextlib
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
import sqlalchemy as sa

from fvadesk.desk.examples import example
from tests.support.proxy import Proxy
from tests.support.server import Server, wait_for
from tests.support.service import ok, refused


def test_every_acknowledged_quote_survives_kill_9(database_url):
    acknowledged = []
    with Server(database_url) as server, ThreadPoolExecutor(4) as pool:

        def keep_quoting():
            with contextlib.suppress(httpx.TransportError):
                while True:
                    acknowledged.append(
                        ok(server.http.post("/project/quote", json=example("states") | {"tags": ["t"]}))
                    )

        callers = [pool.submit(keep_quoting) for _ in range(4)]
        wait_for(lambda: len(acknowledged) > 60)
        server.kill()
        assert [caller.result() for caller in callers] == [None] * 4
    with Server(database_url) as server:
        for quote in acknowledged:
            assert ok(server.http.get(f"/quotes/{quote['id']}")) == quote
        assert ok(server.http.get("/quotes?tag=t&limit=1000")) == ok(server.http.get("/quotes?limit=1000")), (
            "none is half stored"
        )
        assert ok(server.http.post(f"/quotes/{acknowledged[0]['id']}/replay"))["identical"]


@pytest.fixture
def proxied(postgres_url):
    url = sa.make_url(postgres_url)
    with Proxy(url.host, url.port or 5432) as proxy:
        through = url.set(host="127.0.0.1", port=proxy.port, password=url.password or "s3cret")
        through = through.update_query_dict({"sslmode": "disable"})
        with Server(through.render_as_string(hide_password=False), database_timeout_seconds=2) as server:
            yield server, proxy
            assert ":" + through.password not in server.errors


def test_a_lost_database_gives_503_and_the_service_recovers_by_itself(proxied):
    server, proxy = proxied
    for outage in ("refuse", "swallow"):
        ok(server.http.post("/project/quote", json=example("states")))
        proxy.switch(outage)
        with ThreadPoolExecutor(12) as pool:
            for response in pool.map(
                lambda _: server.http.post("/project/quote", json=example("states")), range(12)
            ):
                refused(response, 503, "unavailable")
                assert response.headers["retry-after"] == "1"
        refused(server.http.get("/readyz"), 503, "unavailable")
        assert ok(server.http.get("/healthz"))
        proxy.switch("pass")
        wait_for(lambda: server.http.get("/readyz").is_success)
    assert len(ok(wait_for(lambda: (found := server.http.get("/quotes")).is_success and found))["items"]) == 2


def test_a_commit_whose_answer_is_lost_is_not_stored_again_by_the_retry(proxied):
    server, proxy = proxied

    def post():
        return server.http.post("/project/quote", json=example("states"), headers={"Idempotency-Key": "once"})

    proxy.lose_answer_to = b"COMMIT"
    refused(post(), 503, "unavailable")
    stored = ok(wait_for(lambda: (response := post()).is_success and response))
    assert [quote["id"] for quote in ok(server.http.get("/quotes"))["items"]] == [stored["id"]]
