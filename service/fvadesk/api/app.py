"""The application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache

import anyio
from fastapi import FastAPI

from fvadesk.api import pages, problems, spec
from fvadesk.api.access import Callers
from fvadesk.api.guard import Gate
from fvadesk.api.monitoring import Monitoring
from fvadesk.api.routes import curves, firms, funding_sets, indices, netting_sets, operations, quotes, runs
from fvadesk.desk.examples import warm_up
from fvadesk.desk.memory import tune_memory
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.runs.runner import Runner
from fvadesk.settings import Settings


def create_app(settings: Settings | None = None) -> FastAPI:
    """The database must have been migrated, which `fvadesk serve` does."""
    chosen = settings or Settings()

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        anyio.to_thread.current_default_thread_limiter().total_tokens = chosen.threads
        desk = app.state.desk = Desk.open(chosen)
        app.state.gate, app.state.callers = Gate(chosen), Callers(desk)
        app.state.probes = anyio.CapacityLimiter(2)
        warm_up()
        tune_memory()
        runner = Runner(desk, chosen)
        runner.start()
        try:
            yield
        finally:
            await anyio.to_thread.run_sync(runner.stop, limiter=app.state.probes)
            desk.database.close()

    app = FastAPI(
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
    )
    for module in (quotes, curves, indices, firms, netting_sets, funding_sets, runs):
        app.include_router(module.routes.router)
    app.include_router(operations.router)
    pages.install(app)
    problems.install(app)
    app.add_middleware(Monitoring)
    app.openapi = cache(lambda: spec.build(app))  # type: ignore[method-assign]
    return app
