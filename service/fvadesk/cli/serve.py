"""`fvadesk serve`"""

import os
import shlex
import socket
import sys
import tempfile
import threading
import time
from argparse import Namespace
from contextlib import ExitStack

import uvicorn

from fvadesk.api import access, logs
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.local import migrated, read_settings, variable
from fvadesk.desk import examples, keys
from fvadesk.desk.records.cache import Cache
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import NotFound
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.settings import MEGABYTE, Settings

_TO_TRY = """
Try a ten-year swap on the made-up example data:

  {program} quote pay 10Y 25m @3.8% --firm demo-bank --counterparty demo-client --brief --url {url}
"""


def serve(args: Namespace) -> None:
    flags = {name: getattr(args, name) for name in ("host", "port", "path_prefix", "workers")}
    settings = read_settings(**flags)
    # Each worker reads its settings from the environment, where a flag must come first too.
    os.environ.update({variable(name): str(getattr(settings, name)) for name in flags})
    with migrated(settings, may_be_new=True) as database:
        is_open = keys.is_open(database)
        if is_open and not access.is_loopback(settings.host):
            cause = f"without a key the service listens only on loopback, not on {settings.host}"
            raise Failure(Exit.DENIED, f"{cause}; first run `fvadesk keys create NAME --role admin`")
        port = _free_port(settings)
        desk = Desk(database, Cache(MEGABYTE))
        if args.examples:
            examples.load_if_empty(desk)
        with_request = is_open and _has_examples(desk)
    threading.Thread(target=_announce, args=(settings, port, with_request), daemon=True).start()
    with ExitStack() as stack:
        if settings.workers > 1:
            folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="fvadesk-metrics-"))
            os.environ["PROMETHEUS_MULTIPROC_DIR"] = folder
        uvicorn.run(
            "fvadesk.api.app:create_app",
            factory=True,
            host=settings.host,
            port=port,
            workers=settings.workers,
            lifespan="on",
            ws="none",
            log_config=logs.configuration(settings.log_level),
            access_log=False,
            server_header=False,
            timeout_graceful_shutdown=settings.shutdown_seconds,
            timeout_worker_healthcheck=60,
        )


def _free_port(settings: Settings) -> int:
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    try:
        with socket.socket(family) as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind((settings.host, settings.port))
            return int(probe.getsockname()[1])
    except TypeError:  # As the socket module reports a name that it cannot encode.
        raise Failure(Exit.USAGE, f"--host or FVADESK_HOST: {settings.host!r} is not a host name") from None
    except OSError as error:
        cause = f"cannot listen on {settings.host} port {settings.port}: {error.strerror}"
        raise Failure(
            Exit.UNAVAILABLE, f"{cause}; choose another with --port, or `make run PORT=8001`"
        ) from None


def _has_examples(desk: Desk) -> bool:
    try:
        NETTING_SETS.find(desk, "demo-client")
    except NotFound:
        return False
    return True


def _announce(settings: Settings, port: int, with_request: bool) -> None:
    """Once the service listens, which takes some seconds longer while the kernels are first compiled."""
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(settings.host, settings.host)
    while True:
        try:
            socket.create_connection((host, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.05)
    url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    url += settings.path_prefix
    print(
        f"fvadesk is ready at {url} (the API's documentation is at {settings.path_prefix}/docs)", flush=True
    )
    if with_request:
        print(_TO_TRY.format(program=_program(), url=url), flush=True)


def _program() -> str:
    """As the user started it, since its environment may not be on the path."""
    return shlex.join([sys.executable, "-m", "fvadesk"] if sys.argv[0].endswith(".py") else sys.argv[:1])
