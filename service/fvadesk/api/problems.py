"""Every error as RFC 9457 problem details."""

import logging
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from fvadesk.desk.records.errors import Fault, NotFound, Unavailable
from fvadesk.readers.validation import refusal
from fvadesk.solver.errors import FvaError, InvalidInput, Refusals
from fvadesk.store.database import StoreUnavailable

log = logging.getLogger(__name__)

MEDIA_TYPE = "application/problem+json"
_STATUSES = {
    "unauthorized": 401,
    "forbidden": 403,
    "not_found": 404,
    "conflict": 409,
    "too_large": 413,
    "invalid_request": 422,
    "no_solution": 422,
    "internal_error": 500,
    "unavailable": 503,
}
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 503: {"Retry-After": "1"}}


class InternalError(FvaError):
    code = "internal_error"


class Problem(Fault):
    """RFC 9457 problem details."""

    type: str = "about:blank"
    title: str
    status: int
    code: str
    """Stable: `invalid_request`, `no_solution`, `not_found`, `conflict`, `too_large`, `unauthorized`,
    `forbidden`, `unavailable` or `internal_error`."""
    errors: list[Fault]
    """Every fault that was found, up to 20. The first is the one above."""
    request_id: str
    """As in the log and the `X-Request-ID` header."""


def declared(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """A route's errors, for the spec."""
    return {
        status: {
            "model": Problem,
            "description": " or ".join(f"`{code}`" for code, its in _STATUSES.items() if its == status),
        }
        for status in sorted(statuses)
    }


def respond(
    request: Request, error: FvaError, status: int | None = None, headers: Mapping[str, str] | None = None
) -> Response:
    status = status or _STATUSES[error.code]
    request.state.code = error.code
    faults = [Fault.of(fault) for fault in (error.faults if isinstance(error, Refusals) else [error])]
    problem = Problem(
        **dict(faults[0]),
        title=HTTPStatus(status).phrase,
        status=status,
        code=error.code,
        errors=faults,
        request_id=request.state.request_id,
    )
    return Response(problem.model_dump_json(), status, headers or _HEADERS.get(status), MEDIA_TYPE)


def install(app: FastAPI) -> None:
    @app.exception_handler(FvaError)
    async def refused(request: Request, error: FvaError) -> Response:
        return respond(request, error)

    @app.exception_handler(StoreUnavailable)
    async def no_database(request: Request, error: StoreUnavailable) -> Response:
        log.warning(
            "the database is unavailable", extra={"request_id": request.state.request_id, "cause": str(error)}
        )
        return respond(request, Unavailable("", "the database is unavailable; try again shortly"))

    @app.exception_handler(RequestValidationError)
    async def bad_parameter(request: Request, error: RequestValidationError) -> Response:
        # Bodies are checked before this, so these are parameters: a name, and perhaps a place in its list.
        complaints = [complaint | {"loc": complaint["loc"][1:]} for complaint in error.errors()]
        given = {c["loc"][0]: request.query_params.getlist(c["loc"][0]) for c in complaints if c["loc"]}
        return respond(request, refusal(complaints, given))

    @app.exception_handler(HTTPException)
    async def no_route(request: Request, error: HTTPException) -> Response:
        kind = NotFound if error.status_code == 404 else InvalidInput
        cause = f"there is no route {request.method} {request.scope['path']}"
        return respond(
            request, kind("", cause, None, "a route listed at /docs"), error.status_code, error.headers
        )
