"""The first promise: a program written against a release keeps working."""

import copy
import json

import pytest

from tests.releases.surface import surface
from tests.support.server import ROOT

RELEASES = sorted((ROOT / "tests/fixtures").glob("release-*"))
TODAY = json.loads((ROOT / "openapi/openapi.json").read_text("utf-8"))
ROLES = [None, "read", "price", "admin"]
# Requests and answers share one schema. Requests may now leave these out, and answers still hold them.
ALWAYS_ANSWERED = (".expiry: is newly optional",)
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def forms(spec, schema):
    """A schema's alternatives, without references."""
    if "$ref" in schema:
        return forms(spec, spec["components"]["schemas"][schema["$ref"].rpartition("/")[2]])
    members = schema.get("anyOf") or schema.get("oneOf")
    return [form for member in members for form in forms(spec, member)] if members else [schema]


def tag(form):
    fields = form.get("properties", {})
    return form.get("type"), [fields.get(name, {}).get("const") for name in ("kind", "engine")]


def schema_breaks(specs, old, new, where, is_sent, seen):
    """What callers send may widen. What they receive may gain fields and kinds, but no other type."""
    before, after = forms(specs[0], old), forms(specs[1], new)
    if not is_sent and {form.get("type") for form in after} - {form.get("type") for form in before}:
        yield f"{where}: has a new type"
    for form in before:
        if (id(form), is_sent) in seen and "properties" in form:
            continue
        seen.add((id(form), is_sent))
        found = [
            list(form_breaks(specs, form, b, where, is_sent, seen)) for b in after if tag(b) == tag(form)
        ]
        yield from min(found, key=len, default=[f"{where}: is removed or retyped"])


def form_breaks(specs, old, new, where, is_sent, seen):
    if not set(old.get("enum", [None])) <= set(new.get("enum", old.get("enum", [None]))):
        yield f"{where}: lost a value"
    for bound, sign in (
        ("minimum", 1),
        ("minItems", 1),
        ("maximum", -1),
        ("maxItems", -1),
        ("maxLength", -1),
    ):
        if is_sent and bound in new and (bound not in old or sign * (new[bound] - old[bound]) > 0):
            yield f"{where}: has a tighter {bound}"
    required = set(old.get("required", ())), set(new.get("required", ()))
    for name in required[1] - required[0] if is_sent else required[0] - required[1]:
        yield f"{where}.{name}: is newly {'required' if is_sent else 'optional'}"
    for name, field in old.get("properties", {}).items():
        if name not in new.get("properties", {}):
            yield f"{where}.{name}: is removed"
        else:
            yield from schema_breaks(specs, field, new["properties"][name], f"{where}.{name}", is_sent, seen)
    if "items" in old:
        yield from schema_breaks(specs, old["items"], new["items"], f"{where}[]", is_sent, seen)


def breaks(old_spec, new_spec):
    specs, seen = (old_spec, new_spec), set()

    def contents(old, new, where, is_sent):
        for media, content in old.get("content", {}).items():
            if media not in new.get("content", {}):
                yield f"{where}: lost {media}"
            else:
                schemas = content.get("schema", {}), new["content"][media].get("schema", {})
                yield from schema_breaks(specs, *schemas, where, is_sent, seen)

    for path, methods in old_spec["paths"].items():
        for method, old in methods.items():
            where, new = f"{method} {path}", new_spec["paths"].get(path, {}).get(method)
            if not new or (new["operationId"], new.get("tags")) != (old["operationId"], old.get("tags")):
                yield f"{where}: is removed or renamed"
                continue
            if ROLES.index(new.get("x-role")) > ROLES.index(old.get("x-role")):
                yield f"{where}: needs a higher role"
            yield from form_breaks(specs, _parameters(old), _parameters(new), where, True, seen)
            if new.get("requestBody", {}).get("required") and "requestBody" not in old:
                yield f"{where}: needs a body"
            yield from contents(old.get("requestBody", {}), new.get("requestBody", {}), where, True)
            for status, response in old["responses"].items():
                yield from contents(response, new["responses"].get(status, {}), f"{where} {status}", False)


def _parameters(operation):
    listed = operation.get("parameters", ())
    return {
        "properties": {p["name"]: p["schema"] for p in listed},
        "required": [p["name"] for p in listed if p.get("required")],
    }


@each_release
def test_nothing_in_the_api_is_removed_renamed_retyped_or_newly_required(release):
    released = json.loads((release / "openapi.json").read_text("utf-8"))
    assert [found for found in breaks(released, TODAY) if not found.endswith(ALWAYS_ANSWERED)] == []
    assert released["components"]["schemas"].keys() <= TODAY["components"]["schemas"].keys()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda s: s["Swap"]["properties"].pop("stub"), "stub: is removed"),
        (lambda s: s["Swap"]["required"].append("start"), "start: is newly required"),
        (lambda s: s["Xva"]["required"].remove("cva"), "cva: is newly optional"),
        (lambda s: s["Xva"]["properties"].update(cva={"type": "string"}), "cva: is removed or retyped"),
        (
            lambda s: s["Xva"]["properties"].update(cva={"anyOf": [{"type": "number"}, {"type": "null"}]}),
            "cva: has a new type",
        ),
        (lambda s: s["Funding"]["enum"].remove("cash"), "funding: lost a value"),
        (lambda s: s["Simulation"]["properties"]["paths"].update(minimum=64), "paths: has a tighter minimum"),
    ],
)
def test_each_kind_of_break_would_be_found(change, words):
    changed = copy.deepcopy(TODAY)
    change(changed["components"]["schemas"])
    assert any(words in found for found in breaks(TODAY, changed))


@each_release
@pytest.mark.parametrize("part", ["commands", "settings", "solver", "client models", "client routes"])
def test_commands_settings_and_python_names_keep_their_arguments(release, part):
    today = surface()[part]
    for name, arguments in json.loads((release / "surface.json").read_text("utf-8"))[part].items():
        now = {argument: rest for argument, *rest in today[name]}
        for argument, was_required, detail in arguments:
            is_required, its_detail = now.pop(argument)
            assert was_required or not is_required, (name, argument)
            if isinstance(detail, list):
                assert set(detail) <= set(its_detail or detail), (name, argument)
            else:
                assert detail == its_detail, (name, argument)
        assert not [argument for argument, (is_required, _) in now.items() if is_required], name
