"""Metrics for Prometheus. Every label's values come from a fixed list, and none from a caller."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, multiprocess
from prometheus_client.exposition import choose_encoder
from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app import __version__
from app.server.metrics import SHARED_FOLDER, Metrics, Stream
from app.server.responses import EVENT_STREAM

_METHODS = ("GET", "POST")
_BUCKETS = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60)


class PrometheusMetrics(Metrics):
    def __init__(self) -> None:
        self._registry = registry = CollectorRegistry()

        def counter(name: str, text: str, *labels: str) -> Counter:
            return Counter(f"gradegraph_{name}", text, labels, registry=registry)

        def gauge(name: str, text: str) -> Gauge:
            return Gauge(f"gradegraph_{name}", text, registry=registry, multiprocess_mode="livesum")

        self.requests = counter("http_requests", "HTTP requests.", "route", "method", "status")
        self.durations = Histogram(
            "gradegraph_http_request_duration_seconds",
            "The time to answer a request, or to start an event stream.",
            ["route"],
            registry=registry,
            buckets=_BUCKETS,
        )
        self._operations = counter("operations", "Valid GraphQL operations.", "type")
        self._errors = counter("errors", "GraphQL answers with a top-level error.", "code")
        self._events = counter("subscription_events", "Events made for subscribers.")
        self._open = {
            "subscription": gauge("subscriptions", "Open subscriptions."),
            "websocket": gauge("websockets", "Open WebSockets."),
        }
        Gauge(
            "gradegraph_build_info",
            "Always 1.",
            ["version"],
            registry=registry,
            multiprocess_mode="max",
        ).labels(__version__).set(1)

    def count_operation(self, kind: str) -> None:
        self._operations.labels(kind).inc()

    def count_error(self, code: str) -> None:
        self._errors.labels(code).inc()

    def count_event(self) -> None:
        self._events.inc()

    @contextmanager
    def open(self, stream: Stream) -> Iterator[None]:
        with self._open[stream].track_inprogress():
            yield

    def page(self, request: Request) -> Response:
        folder = os.environ.get(SHARED_FOLDER)
        encode, media_type = choose_encoder(request.headers.get("accept", ""))
        content = encode(_of_all_workers(folder) if folder else self._registry)
        return Response(content, headers={"content-type": media_type, "cache-control": "no-store"})


def _of_all_workers(folder: str) -> CollectorRegistry:
    for path in Path(folder).glob("gauge_livesum_*.db"):
        if _has_ended(pid := int(path.stem.rpartition("_")[2])):
            multiprocess.mark_process_dead(pid, folder)  # type: ignore[no-untyped-call]
    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry, folder)  # type: ignore[no-untyped-call]
    return registry


def _has_ended(pid: int) -> bool:
    """uvicorn replaces a worker that dies, and tells nobody."""
    if os.name != "posix":  # where signal 0 would not be harmless
        return False
    try:
        os.kill(pid, 0)
    except OSError:
        return True
    return False


class CountingRequests:
    def __init__(self, app: ASGIApp, metrics: PrometheusMetrics) -> None:
        self._app, self._metrics = app, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        started, status, is_counted = time.perf_counter(), 500, False

        def count() -> None:
            route = getattr(scope.get("route"), "path", "other")  # the pattern, and never the path
            method = scope["method"] if scope["method"] in _METHODS else "other"
            self._metrics.requests.labels(route, method, status).inc()
            self._metrics.durations.labels(route).observe(time.perf_counter() - started)

        async def send_and_note(message: Message) -> None:
            nonlocal status, is_counted
            if message["type"] == "http.response.start":
                status, headers = message["status"], Headers(raw=message["headers"])
                if is_counted := headers.get("content-type", "").startswith(EVENT_STREAM):
                    count()
            await send(message)

        try:
            await self._app(scope, receive, send_and_note)
        finally:
            if not is_counted:
                count()
