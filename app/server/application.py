"""The Starlette application."""

import asyncio
import gc
import multiprocessing
import signal
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from datetime import UTC, datetime
from functools import partial
from threading import Thread

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route, WebSocketRoute

from app.api.errors import explain
from app.api.schema import printed_schema
from app.db.database import open_database
from app.db.file_locations import open_file_store
from app.server.background import in_background
from app.server.calendar import CalendarFeeds
from app.server.deadlines import watch_deadlines
from app.server.endpoint import Endpoint
from app.server.explorer import FILES_PATH, Explorer
from app.server.files import Files
from app.server.metrics import Metrics
from app.server.operations import CANVAS_PATH, Clock, Operations
from app.server.request_log import RequestLog
from app.server.settings import Settings
from app.server.streams import Streams
from app.server.sweeping import keep_sweeping
from app.server.websocket import serve_socket
from app.services.calendar_feeds import FEED_PATH
from app.services.demo import DemoToken
from app.services.uploads import Uploads

_HEALTH_SECONDS = 5
_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # more than a usual request makes


def create_app(
    settings: Settings | None = None,
    clock: Clock = lambda: datetime.now(UTC),
    demo_tokens: Sequence[DemoToken] = (),
) -> Starlette:
    settings = settings or Settings()

    @asynccontextmanager
    async def lifespan(app: Starlette) -> AsyncIterator[None]:
        store = open_file_store(settings.files, settings.database)
        async with open_database(settings.database) as database:
            app.state.database, app.state.uploads = database, Uploads(database, store, settings)
            app.state.streams = streams = Streams(database, clock, settings, app.state.metrics)
            async with (
                in_background(watch_deadlines(database, clock, settings)),
                in_background(keep_sweeping(app.state.uploads, clock)),
                in_background(streams.feed.run(on_failure=explain)),
                in_background(streams.keep_checking_tokens()),
            ):
                yield

    explorer = Explorer(settings.graphiql_dir, demo_tokens)
    operations = Operations(settings, clock)
    endpoint = Endpoint(operations, explorer)
    routes = [
        Route("/graphql", endpoint, methods=["GET", "POST"]),
        Route(CANVAS_PATH, endpoint, methods=["GET", "POST"]),
        WebSocketRoute("/graphql", partial(serve_socket, operations)),
        WebSocketRoute(CANVAS_PATH, partial(serve_socket, operations)),
        Route(
            "/schema.graphql",
            lambda _: PlainTextResponse(printed_schema()),
            middleware=[Middleware(GZipMiddleware)],
        ),
        Route(FILES_PATH + "/{name:path}", explorer.file),
        Route(FEED_PATH, CalendarFeeds(settings, clock).feed),
        *Files(operations).routes(),
        Route("/healthz", _health),
        Route("/", lambda _: RedirectResponse("graphql")),
    ]
    middleware, metrics = _middleware(settings), Metrics()
    if settings.metrics:
        from app.server.prometheus import CountingRequests, PrometheusMetrics  # slow to load

        metrics = PrometheusMetrics()
        routes.append(Route("/metrics", metrics.page))
        middleware.insert(0, Middleware(CountingRequests, metrics))
    app = Starlette(routes=routes, middleware=middleware, lifespan=lifespan)
    app.state.metrics = metrics
    return app


def _middleware(settings: Settings) -> list[Middleware]:
    layers = [Middleware(RequestLog)]
    if settings.tracing:
        from app.server.tracing import Tracing  # it needs the otel extra

        layers.append(Middleware(Tracing))
    if settings.cors_origins:
        cors = Middleware(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=["GET", "POST"],
            allow_headers=["*"],  # Authorization and Idempotency-Key among them
            expose_headers=["Retry-After", "X-Request-Id"],
        )
        layers.append(cors)
    return layers


async def _health(request: Request) -> Response:
    try:
        async with asyncio.timeout(_HEALTH_SECONDS):
            await request.app.state.database.ping()
    except Exception as error:
        explain(error)
        return JSONResponse({"status": "unavailable"}, 503)
    return JSONResponse({"status": "ok"})


def create_worker(
    settings: Settings | None = None, demo_tokens: Sequence[DemoToken] = ()
) -> Starlette:
    """The application, for a process that does nothing else."""
    _stop_with_parent()
    app = create_app(settings, demo_tokens=demo_tokens)
    collect_garbage_seldom()
    return app


def collect_garbage_seldom() -> None:
    gc.freeze()  # the schema lasts as long as the process, so no collection need walk it
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def _stop_with_parent() -> None:
    """A worker that outlived a killed main process would keep the port from the next server."""
    if (parent := multiprocessing.parent_process()) is None:
        return

    def watch() -> None:
        parent.join()
        signal.raise_signal(signal.SIGTERM)  # so that requests in flight still finish

    Thread(target=watch, name="parent-watch", daemon=True).start()
