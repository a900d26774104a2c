"""An OpenTelemetry span for each request. The OTEL_* variables say where spans go."""

import os

from opentelemetry import propagate
from opentelemetry.exporter.otlp.proto.http.trace_exporter import OTLPSpanExporter
from opentelemetry.sdk.resources import Resource
from opentelemetry.sdk.trace import TracerProvider
from opentelemetry.sdk.trace.export import BatchSpanProcessor
from opentelemetry.trace import SpanKind, StatusCode
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Receive, Scope, Send

from app.server.request_log import notes_of

_ATTRIBUTES = {
    "method": "http.request.method",
    "path": "url.path",
    "status": "http.response.status_code",
    "operation": "graphql.operation.name",
    "errors": "graphql.error.codes",
}


class Tracing:
    def __init__(self, app: ASGIApp) -> None:
        service = {"service.name": os.environ.get("OTEL_SERVICE_NAME", "gradegraph")}
        self._app, self._provider = app, TracerProvider(resource=Resource.create(service))
        self._provider.add_span_processor(BatchSpanProcessor(OTLPSpanExporter()))
        self._tracer = self._provider.get_tracer("gradegraph")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            return await self._app(scope, receive, send)
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return self._provider.shutdown()  # the lifespan is over, so send what is left
        parent, notes = propagate.extract(Headers(scope=scope)), notes_of(scope)
        with self._tracer.start_as_current_span(scope["method"], parent, SpanKind.SERVER) as span:
            notes["trace_id"] = f"{span.get_span_context().trace_id:032x}"
            await self._app(scope, receive, send)
            span.set_attributes({name: notes[k] for k, name in _ATTRIBUTES.items() if notes.get(k)})
            span.update_name(notes["operation"] or scope["method"])
            if notes.get("status", 500) >= 500:
                span.set_status(StatusCode.ERROR)
            return None
