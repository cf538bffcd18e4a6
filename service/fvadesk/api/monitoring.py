"""A request id, a log line and metrics for every request, and the last resort for an unexpected error."""

import logging
import random
import re
import time

from fastapi import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from fvadesk.api import metrics, problems

log = logging.getLogger("fvadesk.requests")

_REQUEST_ID = re.compile(rb"[A-Za-z0-9._-]{1,64}")
_METHODS = ("GET", "HEAD", "POST")
_HEADERS = [
    (b"x-content-type-options", b"nosniff"),
    (b"referrer-policy", b"no-referrer"),
    (b"cache-control", b"no-cache, private"),
]


class Monitoring:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        started, status = time.perf_counter(), 0
        given = next((value for name, value in scope["headers"] if name == b"x-request-id"), b"")
        request_id = given.decode() if _REQUEST_ID.fullmatch(given) else random.randbytes(8).hex()
        state = scope["state"] = {**scope.get("state", {}), "request_id": request_id}

        async def send_marked(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [*message["headers"], *_HEADERS, (b"x-request-id", request_id.encode())]
            await send(message)

        try:
            await self._app(scope, receive, send_marked)
        except Exception:
            if status:  # The answer has begun, so only a broken connection can tell the caller.
                raise
            log.exception("unexpected error", extra={"request_id": request_id})
            error = problems.InternalError("", "an unexpected error; the log has it under `request_id`")
            await problems.respond(Request(scope), error)(scope, receive, send_marked)
        finally:
            # The route's pattern stands for the path, which can hold a client's name or a mistyped key.
            route = getattr(scope.get("route"), "path_format", "other")
            method = scope["method"] if scope["method"] in _METHODS else "other"
            seconds = time.perf_counter() - started
            metrics.count_request(route, method, status, seconds)
            line = {"method": method, "route": route, "status": status, "ms": round(1000 * seconds, 2)}
            log.info(
                "request", extra=line | {key: state.get(key) for key in ("request_id", "caller", "code")}
            )
