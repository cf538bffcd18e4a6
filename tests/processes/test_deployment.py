"""The service where it is deployed: its settings, a path prefix, probes, and names in paths."""

import json
from urllib.parse import quote

import pytest

from fvadesk.cli.main import main
from fvadesk.desk.examples import example
from fvadesk.settings import Settings
from fvadesk_client import Client
from fvadesk_client.api.curves import get_curves, get_points
from tests.support.server import Server, command
from tests.support.service import ok, refused

PREFIX = "/risk/fvadesk"


@pytest.fixture(scope="module")
def pod(tmp_path_factory):
    """Under a prefix, with the variable that Kubernetes sets, and a bad one that a flag overrides."""
    url = f"sqlite:///{tmp_path_factory.mktemp('pod') / 'test.db'}"
    flags = ["--path-prefix", f"{PREFIX}/", "--workers", "1"]
    with Server(url, flags=flags, port="tcp://127.0.0.1:80", workers="many") as server:
        server.root = server.url.removesuffix(PREFIX)
        yield server


def test_the_port_that_kubernetes_sets_counts_as_none(monkeypatch, sqlite_url):
    monkeypatch.setenv("FVADESK_PORT", "tcp://127.0.0.1:80")
    assert Settings().port == 8000
    assert command("keys", "list", database_url=sqlite_url).returncode == 0


NUMBERS = [name for name, field in Settings.model_fields.items() if field.annotation in (int, float)]


@pytest.mark.parametrize(
    ("setting", "value"),
    [
        *((name, value) for name in NUMBERS for value in ("1\n2", "-1", "nan")),
        ("log_level", "loud"),
        ("path_prefix", "risk"),
        ("path_prefix", "//risk"),
        ("path_prefix", "/risk/../x"),
        ("path_prefix", "/risk desk"),
        ("database_url", "s3cret"),
        ("database_url", "mysql://desk:s3cret@127.0.0.1/x"),
        ("database_url", "postgresql://desk:s3cret@127.0.0.1:port/x"),
        ("database_url", "postgresql://desk:s3cret@/x?host=127.0.0.1&port=port"),
        ("database_url", "sqlite://desk:s3cret@folder/x.db"),
        ("database_url", "sqlite:///x.db?timeout=long"),
    ],
)
def test_a_bad_setting_gives_one_line_that_names_it(setting, value, monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(f"FVADESK_{setting.upper()}", value)
    assert main(["keys", "list"]) in (2, 3)
    (line,) = capsys.readouterr().err.splitlines()
    assert (f"FVADESK_{setting.upper()}" in line, "s3cret" in line) == (True, False)


def test_a_host_that_is_no_name_gives_one_line(sqlite_url):
    command("keys", "create", "first", "--role", "read", database_url=sqlite_url)
    result = command("serve", database_url=sqlite_url, host="ü" * 70)
    assert (result.returncode, result.stderr.count("\n"), "FVADESK_HOST" in result.stderr) == (2, 1, True)


def test_everything_is_served_with_the_prefix_and_without_it(pod):
    assert pod.url.endswith(PREFIX)
    for base in (pod.url, pod.root):
        for path in (
            "/",
            "/docs",
            "/static/api.js",
            "/static/swagger/swagger-ui.css",
            "/readyz",
            "/firm/demo-bank",
        ):
            assert pod.http.get(base + path).status_code == 200, base + path
        assert ok(pod.http.get(f"{base}/openapi.json"))["servers"] == [{"url": PREFIX}]
    assert pod.http.get(pod.url).headers["location"] == f"{PREFIX}/"
    refused(pod.http.get(f"{pod.url}docs"), 404, "not_found")
    assert 'route="/firm/{ref}",status="200"} 2.0' in pod.http.get("/metrics").text


def test_health_checks_answer_head(pod):
    for path in ("/healthz", "/readyz", "/"):
        response = pod.http.head(path)
        assert (response.status_code, response.content) == (200, b"")


def test_the_command_and_the_generated_client_take_a_prefix_and_a_name_with_a_slash(pod):
    name = "demo-bank/points"
    stored = ok(pod.http.post("/curves/bootstrap", json=example("data/client-curves") | {"name": name}))
    shown = command("curves", "show", name, "--json", url=pod.url)
    assert stored["id"] in json.dumps(json.loads(shown.stdout))
    with Client(pod.url, httpx_args={"trust_env": False}) as client:
        assert get_curves.sync(name, client=client).id == stored["id"]
        assert get_points.sync(name, client=client) != get_points.sync("demo-bank", client=client)


STORES = {
    "curves": ("/curves/bootstrap", "data/client-curves"),
    "firm": ("/firm", "data/merton-firm"),
    "netting-sets": ("/netting-sets", "data/netting-set"),
}


def test_no_name_reaches_another_route(pod):
    """Each route is asked for a name that ends as each of its neighbours' paths does."""
    paths = ok(pod.http.get("/openapi.json"))["paths"]
    routes = [(method, *path.split("{ref}")) for path in paths if "{ref}" in path for method in paths[path]]
    assert len(routes) > 15
    expected = {}
    for method, start, end in routes:
        tails = {tail for _, other, tail in routes if other == start}
        for tail in tails | {tail.rpartition("/")[0] for tail in tails}:
            response = pod.http.request(method, start + quote(f"absent{tail}", safe="") + end)
            expected[response.headers["x-request-id"]] = f"{start}{{ref}}{end}"
    pod.expect(response.headers["x-request-id"])
    assert {
        line["request_id"]: line["route"] for line in pod.log() if line.get("request_id") in expected
    } == expected


@pytest.mark.parametrize("kind", STORES)
def test_a_stored_name_is_found_whatever_it_holds(pod, kind):
    route, body = STORES[kind]
    for name in ("a/trades", "x/terms", "b/refresh", "c/points", "a%2Ftrades", "/", "a/../b/", "5% ü?#+"):
        stored = ok(pod.http.post(route, json=example(body) | {"name": name}))
        assert ok(pod.http.get(f"/{kind}/{quote(name, safe='')}")) == stored


def test_a_slash_that_is_not_escaped_still_works_as_in_release_1_0(pod):
    ok(pod.http.post("/netting-sets", json=example("data/netting-set") | {"name": "Acme A/S"}))
    for version, ref in enumerate(("Acme A/S", "Acme%20A%2fS"), start=2):
        changed = ok(pod.http.post(f"/netting-sets/{ref}/trades", json=example("add-trade")))
        assert (changed["name"], changed["version"]) == ("Acme A/S", version)
        assert ok(pod.http.get(f"/netting-sets/{ref}")) == changed


def test_an_escaped_slash_never_makes_a_write_to_another_set(pod):
    response = pod.http.post("/netting-sets/demo-client%2Ftrades", json=example("add-trade"))
    refused(response, 405, "invalid_request")
    assert ok(pod.http.get("/netting-sets/demo-client"))["version"] == 1
