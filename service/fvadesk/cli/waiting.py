"""Wait for a run, with a progress bar."""

import time
from typing import Any

from fvadesk.cli import output
from fvadesk.cli.remote import BeingBuilt, Service, segment

_POLL_SECONDS = 0.3


def follow(service: Service, state: Any) -> Any:
    """The run once it has ended."""
    said = None
    with output.progress() as bar:
        task = bar.add_task("", total=state["progress"]["total"])
        while state["status"] in ("queued", "running"):
            time.sleep(_POLL_SECONDS)
            state = service.get(f"/runs/{state['id']}")
            bar.update(task, completed=state["progress"]["done"] + state["progress"]["failed"])
            if state["message"] not in (None, said):
                said = state["message"]
                output.notice(f"waiting: {said}")
    return state


def post_when_built(service: Service, path: str, body: Any, part: str = "") -> Any:
    """A request that may have to wait for a funding set's position."""
    while True:
        try:
            return service.post(path, body, part=part)
        except BeingBuilt as building:
            run_id = building.problem["value"]
            output.notice(f"waiting: the funding set's position is being built, in run {run_id}")
            if follow(service, service.get(f"/runs/{segment(run_id)}"))["status"] != "finished":
                raise
