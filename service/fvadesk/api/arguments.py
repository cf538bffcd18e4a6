"""A route's arguments from a request. FastAPI would work out for each request what is known in advance."""

import inspect
from collections.abc import Callable
from operator import attrgetter
from typing import Any, get_args

from fastapi import Request
from fastapi.dependencies.models import Dependant
from fastapi.dependencies.utils import request_params_to_args

from fvadesk.api import paths
from fvadesk.readers.validation import parse_json, validate


class Parameters:
    """All but the body: from the path, the query and the headers, and from plain dependencies."""

    def __init__(self, dependant: Dependant) -> None:
        assert dependant.call
        self._call: Callable[..., Any] = dependant.call
        self._is_async = inspect.iscoroutinefunction(dependant.call)
        self._request_name = dependant.request_param_name
        self._dependencies = {str(each.name): Parameters(each) for each in dependant.dependencies}
        sources: list[tuple[Callable[[Request], Any], list[Any]]] = [
            (paths.parameters, dependant.path_params),
            (attrgetter("query_params"), dependant.query_params),
        ]
        self._sources = [(source, fields) for source, fields in sources if fields]
        self._headers = dependant.header_params
        self._without_headers = request_params_to_args(self._headers, {})

    async def read(self, request: Request, complaints: list[Any]) -> dict[str, Any]:
        """What is wrong with them is added to `complaints`."""
        values: dict[str, Any] = {self._request_name: request} if self._request_name else {}
        for name, dependency in self._dependencies.items():
            given = await dependency.read(request, complaints)
            if not complaints:
                value = dependency._call(**given)
                values[name] = await value if dependency._is_async else value
        results = [request_params_to_args(fields, source(request)) for source, fields in self._sources]
        if any(field.alias in request.headers for field in self._headers):
            results.append(request_params_to_args(self._headers, request.headers))
        else:
            results.append(self._without_headers)
        for found, wrong in results:
            values |= found
            complaints += wrong
        return values


def body_reader(dependant: Dependant) -> Callable[[bytes], dict[str, Any]]:
    """Parses and checks a route's JSON body, whatever content type it came with."""
    if not dependant.body_params:
        return lambda body: {}
    (field,) = dependant.body_params
    model: Any = field.field_info.annotation
    if is_optional := not field.field_info.is_required():
        model = get_args(model)[0]

    def read(body: bytes) -> dict[str, Any]:
        is_absent = is_optional and body.strip() in (b"", b"null")
        return {field.name: None if is_absent else validate(model, parse_json(body))}

    return read
