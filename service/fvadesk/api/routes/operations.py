"""Health checks, which need no key and never wait behind pricing, and metrics."""

from typing import Literal

import anyio
from fastapi import APIRouter, Request
from fastapi.responses import PlainTextResponse

import fvadesk
from fvadesk.api import problems
from fvadesk.api.metrics import text as metrics_text
from fvadesk.desk import keys
from fvadesk.solver.base import Model

router = APIRouter(tags=["operations"])


class Health(Model):
    status: Literal["ok"]
    version: str


@router.head("/healthz", include_in_schema=False)
@router.get("/healthz")
async def health() -> Health:
    """The process is alive."""
    return Health(status="ok", version=fvadesk.__version__)


@router.head("/readyz", include_in_schema=False)
@router.get("/readyz", responses=problems.declared(503))
async def ready(request: Request) -> Health:
    """The database answers, there is room for a light request, and no work is stuck."""
    state = request.app.state
    state.gate.check_room()
    state.lanes.check_moving()
    await anyio.to_thread.run_sync(keys.is_open, state.desk.database, limiter=state.probes)
    return await health()


@router.get(
    "/metrics",
    response_class=PlainTextResponse,
    responses=problems.declared(401, 403, 503),
    openapi_extra={"x-role": "read", "security": [{"key": []}]},
)
async def metrics(request: Request) -> PlainTextResponse:
    """Prometheus metrics, added up over the workers."""
    await request.app.state.callers.identify(request)
    request.app.state.sampler.sample()
    text = await anyio.to_thread.run_sync(metrics_text, limiter=request.app.state.probes)
    return PlainTextResponse(text, media_type="text/plain; version=0.0.4")
