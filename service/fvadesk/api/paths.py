"""From the path that a caller sent to the one that chooses a route."""

from urllib.parse import unquote

from fastapi import Request
from fastapi.responses import RedirectResponse
from starlette.types import ASGIApp, Receive, Scope, Send


class Paths:
    """Takes off the service's prefix, and keeps an escaped slash from separating anything.

    A server decodes the whole path, so the curve set in `/curves/a%2Fpoints` would be read as the points of
    `a`. Here `%2F` stays as it is until the route is chosen, and `parameters` then makes it a slash.
    """

    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self._app, self._prefix = app, prefix

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = self._app
        if scope["type"] == "http":
            path = "/".join(map(_segment, scope["raw_path"].split(b"/")))
            if path == self._prefix and scope["method"] in ("GET", "HEAD"):
                answer = RedirectResponse(f"{path}/")  # The page's links are relative to its folder.
            # A path without the prefix is served too: a probe sends none, and a proxy may have taken it off.
            scope["path"] = path.removeprefix(self._prefix) if path.startswith(f"{self._prefix}/") else path
        await answer(scope, receive, send)


def _segment(sent: bytes) -> str:
    """Decoded, but for a slash and the percent sign that escapes it."""
    return unquote(sent).replace("%", "%25").replace("/", "%2F")


def parameters(request: Request) -> dict[str, str]:
    """The names and ids in the path, as the caller meant them."""
    return {name: unquote(value) for name, value in request.path_params.items()}
