"""Hands a request's work to the lanes, joins its retries to it, and stops it when its callers have left."""

import asyncio
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import partial

from fastapi import Request, Response

from fvadesk.api import metrics
from fvadesk.api.jobs import Job, Stopped
from fvadesk.api.lanes import Lanes
from fvadesk.desk.records.errors import Unavailable
from fvadesk.settings import Settings

# Most requests are answered sooner, and are spared the task that listens for a closed connection.
_LISTEN_AFTER = 0.05
# As nginx logs it. Nobody receives it.
_CALLER_LEFT = 499

Outcome = Response | Exception


class _Flight:
    """A job and those who wait for it."""

    def __init__(self, job: Job, retry_key: Hashable | None) -> None:
        self.job, self.retry_key = job, retry_key
        self.waiters: list[asyncio.Future[Outcome]] = []
        self.callers = 0
        self.outcome: Outcome | None = None
        self.giving_up: asyncio.TimerHandle | None = None


class Dispatcher:
    """Only the event loop touches it."""

    def __init__(self, lanes: Lanes, settings: Settings) -> None:
        self._lanes, self._settings = lanes, settings
        self._loop = asyncio.get_running_loop()
        self._joinable: dict[Hashable, _Flight] = {}

    async def answer(
        self, request: Request, caller: str, work: Callable[[], Response], retry_key: Hashable | None
    ) -> Response:
        """Requests with the same `retry_key` share one run of `work`."""
        flight = self._joinable.get(retry_key)
        is_retry = flight is not None
        if flight:
            metrics.JOINED.inc()
            if flight.giving_up:
                flight.giving_up.cancel()
        else:
            flight = _Flight(Job(caller, self._lanes, self._settings), retry_key)
            if retry_key:
                self._joinable[retry_key] = flight
            self._lanes.start(flight.job, partial(self._compute, flight, work))
        if outcome := flight.outcome:
            self._forget(flight)
        else:
            outcome = await self._wait(request, flight, is_retry)
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    async def _wait(self, request: Request, flight: _Flight, is_retry: bool) -> Outcome:
        """The first request stays until the work ends, even without its caller, and so keeps its place."""
        waiter: asyncio.Future[Outcome] = self._loop.create_future()
        flight.waiters.append(waiter)
        flight.callers += 1
        listeners: list[asyncio.Task[None]] = []

        async def listen() -> None:
            while (await request.receive())["type"] != "http.disconnect":
                pass
            self._leave(flight)
            if is_retry and not waiter.done():
                waiter.set_result(Response(status_code=_CALLER_LEFT))

        timer = self._loop.call_later(_LISTEN_AFTER, lambda: listeners.append(asyncio.create_task(listen())))
        try:
            outcome = await waiter
            return Response(status_code=_CALLER_LEFT) if listeners and listeners[0].done() else outcome
        finally:
            timer.cancel()
            for listener in listeners:
                listener.cancel()

    def _compute(self, flight: _Flight, work: Callable[[], Response]) -> Callable[[], None]:
        """On the job's thread."""
        outcome: Outcome
        try:
            outcome = flight.job.run(work)
        except Stopped as stopped:
            metrics.STOPPED.labels(stopped.reason).inc()
            outcome = stopped.error
            stopped.__traceback__ = None  # It would keep the computation's arrays alive.
        except Exception as error:
            outcome = error

        def hand_over() -> None:
            with suppress(RuntimeError):  # The service has stopped, and its loop is closed.
                self._loop.call_soon_threadsafe(self._finish, flight, outcome)

        return hand_over

    def _finish(self, flight: _Flight, outcome: Outcome) -> None:
        flight.outcome = outcome
        for waiter in flight.waiters:
            if not waiter.done():
                waiter.set_result(outcome)
        flight.waiters.clear()
        # An answer that nobody has heard is kept for the retry that is about to come.
        if flight.callers or isinstance(outcome, Unavailable):
            self._forget(flight)

    def _leave(self, flight: _Flight) -> None:
        flight.callers -= 1
        if not flight.callers:
            patience = self._settings.retry_seconds if flight.retry_key else 0
            flight.giving_up = self._loop.call_later(patience, self._give_up, flight)

    def _give_up(self, flight: _Flight) -> None:
        self._forget(flight)
        flight.job.stop("caller_left", Unavailable("", "the caller has left"))

    def _forget(self, flight: _Flight) -> None:
        if self._joinable.get(flight.retry_key) is flight:
            del self._joinable[flight.retry_key]
