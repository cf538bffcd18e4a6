"""What `/metrics` tells."""

import os
from functools import cache
from pathlib import Path
from typing import get_args

import prometheus_client as prometheus
from prometheus_client import multiprocess

from fvadesk.api.jobs import Reason
from fvadesk.api.lanes import Lanes
from fvadesk.desk.records.cache import Cache

_REGISTRY = prometheus.CollectorRegistry()


def _counter(name: str, meaning: str, *labels: str) -> prometheus.Counter:
    return prometheus.Counter(f"fvadesk_{name}", meaning, labels, registry=_REGISTRY)


def _gauge(name: str, meaning: str, *labels: str) -> prometheus.Gauge:
    return prometheus.Gauge(
        f"fvadesk_{name}", meaning, labels, registry=_REGISTRY, multiprocess_mode="livesum"
    )


_REQUESTS = _counter("requests", "Requests that were answered", "route", "method", "status")
_SECONDS = prometheus.Histogram(
    "fvadesk_request_seconds",
    "Time to answer a request",
    ["route", "method"],
    buckets=(0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60),
    registry=_REGISTRY,
)
STOPPED = _counter("work_stopped", "Computations that were refused or stopped", "reason")
JOINED = _counter("retries_joined", "Retries that joined work under way")
_RUNNING = _gauge("work_running", "Requests that compute", "lane")
_QUEUED = _gauge("queue_depth", "Requests that wait to compute", "lane")
_MEMORY = _gauge("work_bytes", "Memory set aside for heavy work")
_CACHE_LOOKUPS = _counter("cache_lookups", "Lookups of kept work", "result")
_CACHE_BYTES = _gauge("cache_bytes", "Memory of kept work")


def count_request(route: str, method: str, status: int, seconds: float) -> None:
    requests, times = _series(route, method, status)
    requests.inc()
    times.observe(seconds)


@cache
def _series(route: str, method: str, status: int) -> tuple[prometheus.Counter, prometheus.Histogram]:
    return _REQUESTS.labels(route, method, status), _SECONDS.labels(route, method)


class Sampler:
    """Copies one worker's state into the metrics, so that no request pays for that."""

    def __init__(self, lanes: Lanes, kept: Cache) -> None:
        self._lanes, self._cache = lanes, kept
        self._counted = {"hit": 0, "miss": 0}
        for reason in get_args(Reason):
            STOPPED.labels(reason)

    def sample(self) -> None:
        load = self._lanes.load()
        _RUNNING.labels("light").set(load.light_running)
        _RUNNING.labels("heavy").set(load.heavy_running)
        _QUEUED.labels("light").set(load.light_waiting)
        _QUEUED.labels("heavy").set(load.heavy_waiting)
        _MEMORY.set(load.memory)
        _CACHE_BYTES.set(self._cache.bytes_used)
        counts = {"hit": self._cache.hits, "miss": self._cache.misses}
        for result, count in counts.items():
            _CACHE_LOOKUPS.labels(result).inc(count - self._counted[result])
        self._counted = counts


def text() -> bytes:
    """With several workers each writes its figures to a shared folder, and they are added up here."""
    if (folder := os.environ.get("PROMETHEUS_MULTIPROC_DIR")) is None:
        return prometheus.generate_latest(_REGISTRY)
    for gauges in Path(folder).glob("gauge_livesum_*.db"):
        if _has_died(int(gauges.stem.rpartition("_")[2])):
            gauges.unlink(missing_ok=True)
    registry = prometheus.CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return prometheus.generate_latest(registry)


def _has_died(pid: int) -> bool:
    if os.name != "posix":  # Only there is signal 0 a mere question.
        return False
    try:
        os.kill(pid, 0)
    except OSError:
        return True
    return False
