"""The web page and the API's documentation. Neither holds data, and neither loads from another host."""

from importlib.resources import files
from pathlib import Path

from fastapi import FastAPI
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

_WEB = Path(__file__).resolve().parents[1] / "web"
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


def install(app: FastAPI) -> None:
    @app.api_route("/", methods=["GET", "HEAD"], include_in_schema=False)
    async def desk_page() -> FileResponse:
        strict = f"{_POLICY}; require-trusted-types-for 'script'"
        return FileResponse(_WEB / "index.html", headers={"Content-Security-Policy": strict})

    @app.api_route("/docs", methods=["GET", "HEAD"], include_in_schema=False)
    async def docs_page() -> FileResponse:
        return FileResponse(_WEB / "docs.html", headers={"Content-Security-Policy": _POLICY})

    app.mount("/static/swagger", StaticFiles(directory=str(files("fastapi_offline") / "static")))
    app.mount("/static", StaticFiles(directory=_WEB / "static"))
