"""`fvadesk serve` as a real process."""

import json
import re
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import httpx

from fvadesk.desk.examples import example
from tests.support.market import csa
from tests.support.server import Server, command, wait_for
from tests.support.service import ok, refused

SLOW = example("swap") | {"csa": csa(call_frequency_days=2), "simulation": {"paths": 16384}}


def begin_request(server):
    """A request whose body has not been sent. It holds its place until the function that is returned sends it."""
    body = json.dumps(example("states")).encode()
    connection = socket.create_connection(("127.0.0.1", httpx.URL(server.url).port))
    head = f"POST /project/quote HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\nExpect: 100-continue\r\n\r\n"
    connection.sendall(head.encode())
    assert b"100 Continue" in connection.recv(100)

    def finish():
        with connection:
            connection.sendall(body)
            return connection.recv(12)

    return finish


def test_it_will_not_listen_beyond_loopback_until_a_key_exists(sqlite_url):
    # The address is reserved for documentation, so no machine has it, and nothing is ever opened.
    def serve():
        return command("serve", "--host", "192.0.2.1", database_url=sqlite_url)

    closed = serve()
    assert (closed.returncode, "keys create" in closed.stderr) == (4, True)
    command("keys", "create", "first", "--role", "read", database_url=sqlite_url)
    assert "cannot listen on 192.0.2.1" in serve().stderr


def test_a_key_in_a_database_that_did_not_exist_is_pointed_out(sqlite_url):
    first, second = (
        command("keys", "create", "a", "--role", "read", database_url=sqlite_url) for _ in range(2)
    )
    assert ("is a new database" in first.stderr, len(first.stdout.split()), second.stderr) == (True, 1, "")


def test_a_bad_setting_is_named():
    result = command("serve", threads="many")
    assert (result.returncode, result.stderr.startswith("fvadesk: FVADESK_THREADS: ")) == (2, True)


def test_keys_logs_metrics_and_retries_hold_across_workers(database_url):
    with Server(database_url, workers=2) as server:
        wait_for(lambda: server.errors.count("startup complete") == 2)
        created = command("keys", "create", "desk", "--role", "price", database_url=database_url)
        (key,) = created.stdout.splitlines()
        headers = {"Authorization": f"Bearer {key}", "Connection": "close"}

        def quote(number):
            once = headers | {"Idempotency-Key": f"k{number // 8}", "X-Request-ID": f"call-{number}"}
            return ok(server.http.post("/project/quote", json=example("states"), headers=once))["id"]

        def lines():
            return [line for line in server.log() if line.get("route") == "/project/quote"]

        made = []
        with ThreadPoolExecutor(8) as pool:
            while len({line["pid"] for line in lines()}) < 2:
                assert len(made) < 2000
                made += pool.map(quote, range(len(made), len(made) + 40))
        assert (
            len(set(made))
            == len(made) // 8
            == len(ok(server.http.get("/quotes?limit=1000", headers=headers))["items"])
        )
        wait_for(lambda: len(lines()) == len(made))
        assert {line["request_id"] for line in lines()} == {f"call-{number}" for number in range(len(made))}
        counted = re.search(
            r'requests_total{method="POST",route="/project/quote",status="201"} (\S+)',
            server.http.get("/metrics", headers=headers).text,
        )
        assert float(counted[1]) == len(made)

        assert command("keys", "revoke", "desk", database_url=database_url).returncode == 0
        refused(server.http.get(f"/quotes/{key}", headers=headers), 401, "unauthorized")
        listed = command("keys", "list", "--json", database_url=database_url).stdout
        assert json.loads(listed)[0]["revoked_at"]
        assert key not in server.errors + listed


def test_under_overload_the_excess_is_refused_and_the_service_is_alive_but_not_ready(sqlite_url):
    with Server(sqlite_url, threads=1, queue_size=2) as server, ThreadPoolExecutor(1) as pool:
        held = [begin_request(server) for _ in range(3)]
        response = server.http.post("/fva", json=example("states"))
        refused(response, 503, "unavailable")
        assert response.headers["retry-after"] == "1"
        assert ok(server.http.get("/healthz"))
        refused(server.http.get("/readyz"), 503, "unavailable")
        assert [finish() for finish in held] == [b"HTTP/1.1 201"] * 3

        pricing, answered = pool.submit(server.http.post, "/fva", json=SLOW), 0
        while not pricing.done():
            answered += server.http.get("/readyz").is_success
        assert ok(pricing.result())
        assert answered > 10, "pricing held up the event loop"


def test_a_graceful_stop_finishes_the_requests_in_flight(sqlite_url):
    with Server(sqlite_url) as server:
        finish = begin_request(server)
        server.process.send_signal(signal.SIGTERM)
        server.expect("Waiting for connections to close")
        assert finish() == b"HTTP/1.1 201"
        server.process.wait(60)
        assert "Application shutdown complete" in server.errors


def test_replicas_that_start_together_migrate_once_and_lose_no_booking(database_url):
    with ExitStack() as stack:
        starting = [Server(database_url) for _ in range(3)]
        for server in starting:
            stack.callback(server.kill)
        servers = [stack.enter_context(server) for server in starting]
        assert [firm["version"] for firm in ok(servers[0].http.get("/firm"))["items"]] == [1, 1, 1]
        with ThreadPoolExecutor(6) as pool:
            added = pool.map(
                lambda i: ok(
                    servers[i % 3].http.post("/netting-sets/demo-client/trades", json=example("add-trade"))
                ),
                range(30),
            )
            assert sorted(version["version"] for version in added) == list(range(2, 32))
        assert len(ok(servers[1].http.get("/netting-sets/demo-client"))["trades"]) == 32
