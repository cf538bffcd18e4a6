"""Who may call: a key's holder or, until a key has been made, a program on this machine."""

import asyncio
import ipaddress
import re
import time
from functools import lru_cache

import anyio
import cachetools
from fastapi import Request

from fvadesk.desk import keys
from fvadesk.desk.keys import Caller
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import Forbidden

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9.-]+))(?::[0-9]{1,5})?")


class Callers:
    """Identifies callers on threads of its own, so that no check waits behind pricing."""

    def __init__(self, desk: Desk) -> None:
        self._desk, self._threads = desk, anyio.CapacityLimiter(2)
        self._known: cachetools.LRUCache[str | None, tuple[Caller, float]] = cachetools.LRUCache(1024)
        self._looking: dict[str | None, tuple[asyncio.Task[Caller], float]] = {}

    async def identify(self, request: Request) -> Caller:
        scheme, _, given = request.headers.get("authorization", "").partition(" ")
        secret, now = given.strip() if scheme.lower() == "bearer" else None, time.monotonic()
        caller, checked = self._known.get(secret, (None, 0.0))
        if caller is None or now - checked >= keys.TRUST_SECONDS:
            caller = await self._look_up(secret, now)
        if caller is keys.LOCAL:
            _check_local(request)
        request.state.caller = caller.name
        return caller

    async def _look_up(self, secret: str | None, now: float) -> Caller:
        """Requests that come together share one look at the database."""
        task, started = self._looking.get(secret, (None, 0.0))
        if task is None or now - started >= keys.TRUST_SECONDS:
            task = asyncio.create_task(self._read(secret, now))
            self._looking[secret] = task, now
        return await asyncio.shield(task)

    async def _read(self, secret: str | None, now: float) -> Caller:
        try:
            caller = await anyio.to_thread.run_sync(
                keys.identify, self._desk.database, secret, limiter=self._threads
            )
        finally:
            self._looking.pop(secret, None)
        self._known[secret] = caller, now
        return caller


def _check_local(request: Request) -> None:
    """A page from another site can reach loopback through the user's browser. Host and Origin show it."""
    host, origin = request.headers.get("host", "").lower(), request.headers.get("origin")
    cause = "is foreign, and without a key the service answers only on loopback"
    way_out = "or a key from `fvadesk keys create`"
    named = _HOST.fullmatch(host)
    if not named or not is_loopback(named[1] or named[2]):
        raise Forbidden("Host", cause, host, f"localhost or 127.0.0.1, {way_out}")
    if origin is not None and origin.lower() != f"http://{host}":
        raise Forbidden("Origin", cause, origin, f"http://{host}, {way_out}")
    if not request.client or not is_loopback(request.client.host):
        raise Forbidden("", f"the caller {cause}", None, f"a call from this machine, {way_out}")


@lru_cache(64)
def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False
