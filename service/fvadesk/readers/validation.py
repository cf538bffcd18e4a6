"""Read a caller's data into a model, and word pydantic's complaints in the caller's own fields."""

import difflib
import re
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import pydantic_core
from pydantic import BaseModel, ValidationError

from fvadesk.solver.errors import FvaError, InvalidInput, Refusals, TooLarge, join_path

M = TypeVar("M", bound=BaseModel)

MOST_FAULTS = 20
DEEPEST = 32
# Lists, objects and their members. Each takes some hundred bytes once it is parsed.
MOST_VALUES = 2_500_000
_STRINGS = re.compile(rb'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_ONE_KIND = bytes.maketrans(b"{}", b"[]")


def parse_json(body: bytes) -> Any:
    """NaN and infinity pass here, so that the model can refuse them by field."""
    body = body.removeprefix(b"\xef\xbb\xbf")
    _check_shape(body)
    try:
        return pydantic_core.from_json(body)
    except ValueError as error:
        cause = f"is not JSON: {error}" if body.strip() else "is empty"
        raise InvalidInput("body", cause, None, "a JSON object in UTF-8") from None


def _check_shape(body: bytes) -> None:
    """Refuse a body that is too deep or too full before it is parsed."""
    opened = body.count(b"[") + body.count(b"{")
    if (values := opened + body.count(b",")) > MOST_VALUES:
        raise TooLarge("body", f"holds about {values:,} values", None, f"at most {MOST_VALUES:,}")
    if opened <= DEEPEST:
        return
    brackets = _STRINGS.sub(b"", body).translate(_ONE_KIND, _NOT_BRACKETS)
    for _ in range(DEEPEST):
        brackets = brackets.replace(b"[]", b"")
    if b"[]" in brackets:
        raise TooLarge("body", "is nested too deeply", None, f"at most {DEEPEST} levels")


def validate(model: type[M], data: Any) -> M:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise refusal(error.errors(include_url=False), data) from None


def refusal(complaints: Sequence[Mapping[str, Any]], data: Any) -> FvaError:
    """A field that takes several forms gets a complaint for each. Those of the form that was meant stay."""
    found = [(_path(c, data), c) for c in complaints[: 10 * MOST_FAULTS]]
    meant = [path for path, complaint in found if not _is_wrong_form(complaint)]
    faults: dict[str, FvaError] = {}
    for path, complaint in found:
        goes_deeper = (other.startswith((path + ".", path + "[")) for other, _ in found)
        if _is_wrong_form(complaint) and (path in meant or any(goes_deeper)):
            continue
        fault = _fault(path, complaint)
        first = faults.setdefault(fault.field, fault)
        if first is not fault and fault.accepted and fault.accepted not in (first.accepted or ""):
            first.accepted = " or ".join(filter(None, [first.accepted, fault.accepted]))
    _suggest_spellings(found, faults)
    listed = list(faults.values())[:MOST_FAULTS]
    return next((fault for fault in listed if isinstance(fault, TooLarge)), None) or Refusals(listed)


def _is_wrong_form(complaint: Mapping[str, Any]) -> bool:
    return bool(complaint["type"].endswith("_type"))


def _path(complaint: Mapping[str, Any], data: Any) -> str:
    """The steps that exist in the data. The others name a member of a union."""
    location, is_missing = complaint["loc"], complaint["type"] == "missing"
    path, tagged = "", False
    for i, step in enumerate(location):
        if not tagged and _has_kind(data, step) and _is_tag(complaint, i):
            tagged = True
        elif isinstance(data, list) and isinstance(step, int) and step < len(data):
            path, data, tagged = f"{path}[{step}]", data[step], False
        elif isinstance(data, dict) and (step in data or (is_missing and i == len(location) - 1)):
            path, data, tagged = join_path(path, str(step)), data.get(step), False
    return path


def _has_kind(data: Any, kind: int | str) -> bool:
    return isinstance(data, dict) and data.get("kind") == kind


def _is_tag(complaint: Mapping[str, Any], place: int) -> bool:
    """Whether a step that is named as its object's `kind` is a union's tag, or else a field of that name."""
    step, *later = complaint["loc"][place:]
    if later:
        return isinstance(later[0], str)
    return complaint["type"] != "missing" and _has_kind(complaint["input"], step)


def _fault(path: str, complaint: Mapping[str, Any]) -> FvaError:
    kind, value, context = complaint["type"], complaint["input"], complaint.get("ctx", {})
    if isinstance(raised := context.get("error"), FvaError):
        raised.field = join_path(path, raised.field)
        return raised
    if kind == "missing":
        return InvalidInput(path, "is missing")
    if kind == "extra_forbidden":
        return InvalidInput(path, "is not a known field", value)
    if kind == "union_tag_not_found":
        return InvalidInput(join_path(path, "kind"), "is missing")
    if kind == "union_tag_invalid":
        accepted = "one of " + context["expected_tags"].replace("'", "")
        return InvalidInput(join_path(path, "kind"), "is not a known kind", value["kind"], accepted)
    if kind == "too_long":
        return TooLarge(
            path, "has too many items", context["actual_length"], f"at most {context['max_length']:,}"
        )
    if kind == "greater_than_equal":
        least = "more than 0" if 0 < context["ge"] < 1e-9 and value <= 0 else f"at least {context['ge']:g}"
        return InvalidInput(path, "is too small", value, least)
    if kind == "less_than_equal":
        return InvalidInput(path, "is too large", value, f"at most {context['le']:g}")
    if kind == "too_short":
        return InvalidInput(path, "has too few items", None, f"at least {context['min_length']}")
    if kind == "string_pattern_mismatch":
        known = {"[DWMY]": "a tenor such as 1W, 6M or 10Y", "[A-Z]{3}": "a currency code such as USD"}
        accepted = next(
            (text for part, text in known.items() if part in context["pattern"]), context["pattern"]
        )
        return InvalidInput(path, "is not in the right form", value, accepted)
    if kind in ("model_type", "model_attributes_type", "dict_type"):
        return InvalidInput(path or "body", "has the wrong type", value, "an object")
    should = re.fullmatch(r"\w+ should (?:be|have) (.*)", complaint["msg"])
    cause = "has the wrong type" if _is_wrong_form(complaint) else "is not allowed"
    return (
        InvalidInput(path, cause, value, should[1]) if should else InvalidInput(path, complaint["msg"], value)
    )


def _suggest_spellings(found: Sequence[tuple[str, Mapping[str, Any]]], faults: dict[str, FvaError]) -> None:
    missing = {path: str(c["loc"][-1]) for path, c in found if c["type"] == "missing" and c["loc"]}
    for path, complaint in found:
        if complaint["type"] == "extra_forbidden" and path in faults:
            for name in difflib.get_close_matches(str(complaint["loc"][-1])[:50], missing.values(), 1):
                faults[path].accepted = f"`{name}`, perhaps"
