"""The committed OpenAPI document describes what the service does."""

import json
import os

import pytest
import schemathesis
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

import fvadesk.solver
from fvadesk.desk.examples import example
from tests.support.server import ROOT, wait_for
from tests.support.service import ok

SPEC = json.loads((ROOT / "openapi/openapi.json").read_text("utf-8"))
CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
schema = schemathesis.openapi.from_dict(SPEC)
ROUNDS = int(os.environ.get("FVADESK_TEST_ROUNDS", "25"))
REFERENCES = {"netting-sets": "demo-client", "funding-sets": "demo-treasury"}
EXAMPLES = {
    f"{operation['operationId']} {name}": (path, operation, shown["value"])
    for path, methods in SPEC["paths"].items()
    for operation in methods.values()
    for name, shown in operation.get("requestBody", {})
    .get("content", {})
    .get("application/json", {})
    .get("examples", {})
    .items()
}


def test_the_committed_document_is_the_served_one(live):
    assert ok(live.http.get("/openapi.json")) == SPEC


def test_every_json_request_has_an_example():
    with_body = {
        operation["operationId"]
        for methods in SPEC["paths"].values()
        for operation in methods.values()
        if "application/json" in operation.get("requestBody", {}).get("content", ())
    }
    assert with_body == {name.split()[0] for name in EXAMPLES}


def new_quote(live):
    return ok(live.http.post("/project/quote", json=example("incremental")))["id"]


@pytest.fixture(scope="module")
def finished_run(live):
    run_id = ok(live.http.post("/runs", json=example("run") | {"simulation": {"paths": 64}}))["id"]
    wait_for(lambda: ok(live.http.get(f"/runs/{run_id}"))["status"] == "finished")
    return run_id


@pytest.fixture
def restored(live):
    """Each example is for the example data, which the one before may have changed."""
    for name in ("bank", "client", "eur", "gbp"):
        ok(live.http.post("/curves/bootstrap", json=example(f"data/{name}-curves")))
    for path, name in (
        ("/firm", "bank-firm"),
        ("/netting-sets", "netting-set"),
        ("/funding-sets", "funding-set"),
    ):
        ok(live.http.post(path, json=example(f"data/{name}")))


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_works_and_its_answer_fits_the_schema(live, finished_run, restored, name):
    path, operation, body = EXAMPLES[name]
    if "{id}" in path:
        names = {"id": new_quote(live) if path.startswith("/quotes") else finished_run}
        body = body | {"to": finished_run} if "to" in body else body
    else:
        names = {
            p["name"]: p["schema"]["examples"][0]
            for p in operation.get("parameters", ())
            if p["in"] == "path"
        }
    case = schema[path]["POST"].Case(path_parameters=names, body=body, media_type="application/json")
    response = case.call_and_validate(base_url=live.url, checks=CHECKS)
    assert response.status_code in (200, 201), response.text


@pytest.fixture(scope="module")
def stored_ids(live, finished_run):
    return {"quotes": new_quote(live), "runs": finished_run}


@pytest.mark.parametrize(
    ("path", "method"), [(path, method) for path in SPEC["paths"] for method in SPEC["paths"][path]]
)
def test_no_generated_request_gets_a_500_or_an_answer_off_its_schema(path, method, live, stored_ids):
    """Made-up references rarely exist, so each request is also sent with real ones."""
    operation, family = schema[path][method], path.split("/")[1]
    real = {
        "ref": "demo-merton" if path.endswith("/capital") else REFERENCES.get(family, "demo-bank"),
        "id": stored_ids.get(family),
        "index": "SOFR",
    }
    takes_input = {"parameters", "requestBody"} & set(SPEC["paths"][path][method])
    modes = list(schemathesis.GenerationMode) if takes_input else [schemathesis.GenerationMode.POSITIVE]

    @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in modes]))
    @settings(max_examples=ROUNDS, phases=[Phase.generate])
    def send(case):
        case.call_and_validate(base_url=live.url, checks=CHECKS)
        case.path_parameters = {name: real[name] for name in real if f"{{{name}}}" in path}
        if isinstance(case.body, dict) and isinstance(case.body.get("firm"), str):
            case.body["firm"] = "demo-bank"
        case.call_and_validate(base_url=live.url, checks=CHECKS)

    send()


def test_the_public_python_surface_is_the_documented_one():
    documented = (ROOT / "docs/clients.md").read_text("utf-8").partition("## The solver as a library")[2]
    for name in fvadesk.solver.__all__:
        assert getattr(fvadesk.solver, name).__name__ == name
        assert f"`{name}`" in documented
