"""The committed OpenAPI document describes what the service does."""

import json

import pytest
import schemathesis
from hypothesis import Phase, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

import fvadesk.solver
from fvadesk.desk.examples import example
from tests.support.server import ROOT
from tests.support.service import ok

SPEC = json.loads((ROOT / "openapi/openapi.json").read_text("utf-8"))
CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
schema = schemathesis.openapi.from_dict(SPEC)
schema.config.seed = 1
schema.config.phases.coverage.enabled = False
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


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_works_and_its_answer_fits_the_schema(live, name):
    path, operation, body = EXAMPLES[name]
    names = {
        p["name"]: p["schema"]["examples"][0] for p in operation.get("parameters", ()) if p["in"] == "path"
    }
    case = schema[path]["POST"].Case(path_parameters=names, body=body, media_type="application/json")
    assert case.call_and_validate(base_url=live.url, checks=CHECKS).status_code in (200, 201)


@pytest.fixture(scope="module")
def stored_ids(live):
    return {
        "quotes": ok(live.http.post("/project/quote", json=example("incremental")))["id"],
        "runs": ok(live.http.post("/runs", json=example("run")))["id"],
    }


@schema.parametrize()
@settings(max_examples=25, phases=[Phase.explicit, Phase.generate])
def test_no_generated_request_gets_a_500_or_an_answer_off_its_schema(case, live, stored_ids):
    """Made-up references rarely exist, so each request is also sent with real ones."""
    case.call_and_validate(base_url=live.url, checks=CHECKS)
    family = case.path.split("/")[1]
    real = {
        "ref": {"firm": "demo-merton", "netting-sets": "demo-client"}.get(family, "demo-bank"),
        "id": stored_ids.get(family),
    }
    case.path_parameters = {name: real[name] for name in case.path_parameters or ()}
    if isinstance(case.body, dict) and isinstance(case.body.get("firm"), str):
        case.body["firm"] = "demo-bank"
    case.call_and_validate(base_url=live.url, checks=CHECKS)


def test_the_public_python_surface_is_the_documented_one():
    documented = (ROOT / "docs/clients.md").read_text("utf-8").partition("## The solver as a library")[2]
    for name in fvadesk.solver.__all__:
        assert getattr(fvadesk.solver, name).__name__ == name
        assert f"`{name}`" in documented
