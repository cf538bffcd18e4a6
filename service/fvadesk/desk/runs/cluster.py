"""A Dask cluster. Its workers need this release of the package, and its scheduler needs only Dask."""

import pickle
import pkgutil
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

import fvadesk
from fvadesk.desk.records.errors import Unavailable

T = TypeVar("T")

_SETTING = "FVADESK_DASK_SCHEDULER"
_CONNECT_SECONDS = 5
_ANSWER_SECONDS = 10


@dataclass(frozen=True)
class _Call:
    """Is made when it is unpickled. A scheduler unpickles each task, but leaves bytes inside one alone."""

    function: Callable[..., object]
    arguments: tuple[object, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return self.function, self.arguments


class Cluster:
    def __init__(self, client: Any) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)
        self._checked: set[str] = set()

    def submit(self, function: Callable[..., T], *arguments: object) -> Future[T]:
        future: Future[T] = self._executor.submit(pickle.loads, pickle.dumps(_Call(function, arguments)))
        return future

    def threads(self) -> int:
        """How many tasks it computes at once. Raises `Unavailable` if none, or if a worker is unfit."""
        try:
            workers: dict[str, int] = self._client.nthreads(callback_timeout=_ANSWER_SECONDS)
            if new := workers.keys() - self._checked:
                self._check_releases(sorted(new))
        except (OSError, AttributeError, RuntimeError) as error:  # The last two once the client has given up.
            raise Unavailable(_SETTING, "the cluster does not answer") from error
        if not workers:
            raise Unavailable(_SETTING, "the cluster has no worker")
        return sum(workers.values())

    def _check_releases(self, addresses: list[str]) -> None:
        releases = self._client.run(
            pkgutil.resolve_name,
            "fvadesk:__version__",
            workers=addresses,
            on_error="return",
            callback_timeout=_ANSWER_SECONDS,
        )
        for address, release in releases.items():
            if release == fvadesk.__version__:
                self._checked.add(address)
            elif not isinstance(release, OSError):  # Which says that the worker has just left.
                cause = f"the worker at {address} does not have fvadesk {fvadesk.__version__}"
                raise Unavailable(_SETTING, cause, None, "the service's release on every worker")


@contextmanager
def open_cluster(address: str) -> Iterator[Cluster]:
    try:
        from distributed import Client
    except ImportError:
        raise Unavailable(_SETTING, "Dask is not installed", None, "fvadesk[dask]") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise Unavailable(_SETTING, "the scheduler does not answer") from error
    with client:
        yield Cluster(client)
