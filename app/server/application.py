"""The Starlette application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import UTC, datetime

from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.routing import Route

from app.db.database import open_database
from app.server.endpoint import Clock, Endpoint
from app.server.settings import Settings


def create_app(
    settings: Settings | None = None, clock: Clock = lambda: datetime.now(UTC)
) -> Starlette:
    settings = settings or Settings()

    @asynccontextmanager
    async def lifespan(app: Starlette) -> AsyncIterator[None]:
        async with open_database(settings.database) as app.state.database:
            yield

    endpoint = Endpoint(settings, clock)
    routes = [
        Route("/graphql", endpoint),
        Route("/api/graphql", endpoint),  # where Canvas has it
        Route("/healthz", _health),
        Route("/", _home),
    ]
    return Starlette(routes=routes, lifespan=lifespan)


async def _health(_: Request) -> Response:
    return JSONResponse({"status": "ok"})


async def _home(_: Request) -> Response:
    return RedirectResponse("graphql")
