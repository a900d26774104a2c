"""What the server counts. This version counts nothing, so that metrics cost nothing while off."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from starlette.types import Scope

# Where prometheus-client looks, as it is imported, for the folder in which workers keep their counts.
SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"
Stream = Literal["subscription", "websocket"]


class Metrics:
    def count_operation(self, kind: str) -> None:
        """`kind` is query, mutation or subscription."""

    def count_error(self, code: str) -> None:
        pass

    def count_event(self) -> None:
        pass

    @contextmanager
    def open(self, stream: Stream) -> Iterator[None]:
        yield


def metrics_of(scope: Scope) -> Metrics:
    metrics: Metrics = scope["app"].state.metrics
    return metrics
