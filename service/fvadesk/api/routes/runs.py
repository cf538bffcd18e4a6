"""Runs over the whole book."""

from typing import Annotated

from fastapi import Query, Response

from fvadesk.api.routing import Id, Paging, Routes, TheAuthor, TheDesk, examples, json
from fvadesk.desk.runs import explain, runs
from fvadesk.desk.runs.records import Purpose, RunRequest
from fvadesk.desk.runs.runs import Run, RunPage, SetResultPage

routes = Routes("runs")


class RunPaging(Paging):
    purpose: Purpose | None = None
    """By default `revaluation`."""


@routes.store("/runs", Run, "admin")
def start_run(body: Annotated[RunRequest, examples("run")], desk: TheDesk, author: TheAuthor) -> Response:
    """Queue the revaluation of every netting set's latest version."""
    return json(runs.create(desk, author, body), 201)


@routes.get("/runs", RunPage)
def list_runs(query: Annotated[RunPaging, Query()], desk: TheDesk) -> Response:
    """Runs, newest first."""
    return json(runs.newest(desk, query.purpose or "revaluation", query.cursor, query.limit))


@routes.get("/runs/{id}", Run)
def get_run(id: Id, desk: TheDesk) -> Response:
    """A run, with its status and progress."""
    return json(runs.get(desk, id))


@routes.get("/runs/{id}/results", SetResultPage)
def list_results(id: Id, query: Annotated[Paging, Query()], desk: TheDesk) -> Response:
    """The results so far, by netting set."""
    return json(runs.results(desk, id, query.cursor, query.limit))


@routes.post("/runs/{id}/cancel", Run, "admin")
def cancel_run(id: Id, desk: TheDesk) -> Response:
    """Stop a run. The results so far stay."""
    return json(runs.cancel(desk, id))


@routes.post("/runs/{id}/explain", explain.RunExplanation, "price")
def explain_run(
    id: Id, body: Annotated[explain.RunExplainRequest, examples("explain-runs")], desk: TheDesk
) -> Response:
    """Why each netting set's breakeven price moved from this run to another."""
    return json(explain.explain(desk, id, body))
