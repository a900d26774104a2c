"""What an operation goes through on every transport: signing in, the rate, and the time limit."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

from starlette.requests import HTTPConnection

from app.api.context import Context
from app.api.errors import explain, formatted
from app.api.schema import create_engine
from app.db.reads import Reader
from app.engine.execution import Operation, Rejected
from app.engine.large_requests import LargeRequests, Place
from app.engine.revision_cache import RevisionCache
from app.server.metrics import metrics_of
from app.server.persisted import PersistedQueries
from app.server.rate import RateLimit
from app.server.request_log import notes_of
from app.server.requests import Parameters, server_url
from app.server.responses import HttpRefusal, error_body
from app.server.settings import Settings
from app.server.sign_in import SignIn, caller_of
from app.services.viewer import Viewer

Clock = Callable[[], datetime]
Answer = dict[str, Any]
CANVAS_PATH = "/api/graphql"


@dataclass(frozen=True, slots=True)
class Caller:
    authorization: str | None
    viewer: Viewer | None
    address: str | None

    @property
    def key(self) -> int | str | None:
        """What the limits on each caller are counted by."""
        if self.viewer and self.authorization:
            return caller_of(self.viewer, self.authorization)
        return self.address


class Operations:
    def __init__(self, settings: Settings, clock: Clock) -> None:
        self.settings, self.clock, self.sign_in = settings, clock, SignIn(settings)
        self.engine = create_engine(settings, by_level=settings.level_executor)
        self._persisted, self._rate = PersistedQueries(), RateLimit(settings.rate_limit)
        size = settings.setup_cache_bytes
        self.setups = RevisionCache(size) if size else None
        self._large = LargeRequests(settings.max_large_requests)

    async def admit(
        self,
        connection: HTTPConnection,
        authorization: str | None,
        now: datetime,
        db: Reader | None = None,
    ) -> Caller:
        address = connection.client.host if connection.client else None
        caller = Caller(None, None, address)
        try:
            if authorization:
                db = db or connection.app.state.database.reader
                viewer = await self.sign_in.viewer(authorization, db, now)
                notes_of(connection.scope)["user"] = viewer.user_id or "admin"
                caller = Caller(authorization, viewer, address)
            return caller
        finally:  # a bad token counts against its address
            self._rate.admit(caller.key)

    def place_for(self, caller: Caller) -> Place:
        return Place(self._large, caller.key)

    def context(self, connection: HTTPConnection, caller: Caller, now: datetime) -> Context:
        database, address = (
            connection.app.state.database,
            partial(server_url, connection, self.settings),
        )
        return Context(database, caller.viewer, now, self.settings, address, self.setups)

    async def prepare(self, connection: HTTPConnection, given: Parameters) -> tuple[str, Operation]:
        """With its text, which the caller may have sent only as a hash."""
        query = self._persisted.query_of(given)
        operation = await self.engine.prepare(
            query, given.operation_name, given.variables, for_canvas=is_for_canvas(connection)
        )
        notes_of(connection.scope)["operation"] = operation.name and operation.name[:100]
        metrics_of(connection.scope).count_operation(operation.definition.operation.value)
        return query, operation


def is_for_canvas(connection: HTTPConnection) -> bool:
    return str(connection.scope["path"]).endswith(CANVAS_PATH)


def failure_answer(error: Exception) -> Answer:
    """For an operation that failed as a whole. Anything unexpected is logged and masked."""
    if isinstance(error, HttpRefusal):
        return error_body(error.code, error.message)
    if isinstance(error, Rejected):
        return {"errors": [formatted(each, error.code) for each in error.errors]}
    message, code = explain(error)
    return error_body(code, message)
