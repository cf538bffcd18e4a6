"""What comes before every route that touches data: admission, the key, and a bounded, checked body."""

from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager
from typing import Any, get_args

import anyio
from fastapi import Request, Response
from fastapi.routing import APIRoute
from starlette.requests import ClientDisconnect

from fvadesk.desk.records.errors import Unavailable
from fvadesk.readers.validation import parse_json, validate
from fvadesk.settings import MEGABYTE, Settings
from fvadesk.solver.errors import InvalidInput, TooLarge

_BODY_SECONDS = 60
# A larger body is parsed on a thread, because parsing it would hold up the event loop.
_SMALL_BODY = 16_384


class Gate:
    """Bounds the requests and the body bytes that one process holds. Only the event loop touches it."""

    def __init__(self, settings: Settings) -> None:
        self._places = settings.threads + settings.queue_size
        self._largest = settings.max_body_mb * MEGABYTE
        self._room = 2 * self._largest

    @contextmanager
    def admit(self) -> Iterator[bytearray]:
        """Gives the buffer for `read_body`, whose room is freed with the place."""
        if not self._places:
            raise _overloaded()
        body = bytearray()
        self._places -= 1
        try:
            yield body
        finally:
            self._places += 1
            self._room += _room_for(len(body))

    async def read_body(self, request: Request, body: bytearray) -> None:
        self._check_size(int(request.headers.get("content-length", 0)))
        try:
            with anyio.fail_after(_BODY_SECONDS):
                async for chunk in request.stream():
                    self._add(body, chunk)
        except (TimeoutError, ClientDisconnect):
            raise InvalidInput(
                "body", "did not arrive whole", None, f"all of it in {_BODY_SECONDS} s"
            ) from None

    def _add(self, body: bytearray, chunk: bytes) -> None:
        size = len(body) + len(chunk)
        self._check_size(size)
        needed = _room_for(size) - _room_for(len(body))
        if needed > self._room:
            raise _overloaded()
        self._room -= needed
        body += chunk

    def _check_size(self, size: int) -> None:
        if size > self._largest:
            raise TooLarge("body", f"{size:,} bytes are too many", size, f"at most {self._largest:,}")


def _room_for(size: int) -> int:
    """Small bodies need none, so large ones cannot crowd them out."""
    return size if size > _SMALL_BODY else 0


def _overloaded() -> Unavailable:
    return Unavailable("", "the service is overloaded; try again shortly")


class _ReadRequest(Request):
    """Hands FastAPI a body that is already read and checked, whatever content type it came with."""

    def __init__(self, request: Request, body: bytes, parsed: object) -> None:
        headers = [pair for pair in request.scope["headers"] if pair[0] != b"content-type"]
        request.scope["headers"] = [*headers, (b"content-type", b"application/json")]
        super().__init__(request.scope, request.receive)
        self._read, self._parsed = body, parsed

    async def body(self) -> bytes:
        return self._read

    async def json(self) -> Any:
        return self._parsed


class GuardedRoute(APIRoute):
    """Its `x-role` in the spec is the role that a caller needs."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()
        role = (self.openapi_extra or {})["x-role"]
        model: Any = self.body_field and self.body_field.field_info.annotation

        is_optional = bool(self.body_field and not self.body_field.field_info.is_required())
        if is_optional:
            model = get_args(model)[0]

        def parse(body: bytes) -> object:
            if not model or (is_optional and body.strip() in (b"", b"null")):
                return None
            return validate(model, parse_json(body))

        async def guarded(request: Request) -> Response:
            state = request.app.state
            with state.gate.admit() as buffer:
                (await state.callers.identify(request)).require(role)
                await state.gate.read_body(request, buffer)
                body = bytes(buffer)
                parsed = (
                    parse(body) if len(body) <= _SMALL_BODY else await anyio.to_thread.run_sync(parse, body)
                )
                return await handle(_ReadRequest(request, body, parsed))

        return guarded
