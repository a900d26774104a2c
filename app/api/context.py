"""What one request's resolvers share: the viewer, the time, and their dataloaders."""

from collections.abc import Awaitable, Callable, Hashable, Iterable, Mapping
from datetime import datetime
from typing import Any, Concatenate, ParamSpec, TypeVar

import strawberry
from graphql import GraphQLError

from app.db.database import Database, WriteProgress
from app.db.group_commit import BusyRow
from app.db.reads import Reader
from app.db.rows import R
from app.db.snapshots import SnapshotReader
from app.engine.loader import Loader, Loaders, Loading
from app.engine.pacing import restarting_if_large
from app.engine.revision_cache import RevisionCache
from app.rules.limits import Limits
from app.rules.problems import Report
from app.services.change import Change
from app.services.idempotency import IdempotentRequest
from app.services.roster import queries
from app.services.subscriptions.feed import Backlog, Feed
from app.services.unit_of_work import run_change
from app.services.viewer import Scope, Viewer, refreshed

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")
Command = TypeVar("Command")
P = ParamSpec("P")
BatchRead = Callable[Concatenate[Scope, list[K], P], Awaitable[Mapping[K, V]]]


class Context:
    """It holds a connection only while it reads, and never while it waits to write."""

    def __init__(
        self,
        database: Database,
        viewer: Viewer | None,
        now: datetime,
        limits: Limits,
        server_url: Callable[[], str] = str,
        setups: RevisionCache | None = None,
    ) -> None:
        """`now` is when the request arrived. All of it is judged by that time."""
        self._database, self._now, self.limits = database, now, limits
        self.server_url = server_url  # as the caller reaches it
        self._snapshot: SnapshotReader | None = None
        self._setups, self._is_reading = setups, False
        self.warnings: dict[str, dict[str, Any]] = {}
        self.loaders = Loaders()
        self.looked_ahead: dict[Hashable, Any] = {}
        self.commits, self.progress = 0, WriteProgress()
        self.idempotent_request: IdempotentRequest | None = None
        self._start(viewer)

    def _start(self, viewer: Viewer | None) -> None:
        self._viewer, self._db = viewer, self._snapshot or self._database.reader
        self._scope = Scope(self._db, viewer, self._now) if viewer else None
        self.loaders.clear()

    def continue_in(self, snapshot: SnapshotReader) -> None:
        """The viewer was read in this snapshot, so a query that uses it need not read them again."""
        self._snapshot = snapshot
        self._start(self._viewer)

    def end_snapshot(self) -> None:
        if self._snapshot:
            self._snapshot.close()
            self._snapshot = None
            self._start(self._viewer)

    async def reading(self, read: Callable[[], Awaitable[V]], *, is_query: bool = False) -> V:
        """`read` sees one snapshot, as do a query's permissions. It may be started again."""
        if self._is_reading:
            return await read()

        async def attempt() -> V:
            self._is_reading = True
            try:
                if self._snapshot is None:
                    self._snapshot = snapshot = SnapshotReader(self._database.reader, self._setups)
                    viewer = self._viewer
                    self._start(
                        await refreshed(snapshot, viewer) if viewer and is_query else viewer
                    )
                return await read()
            finally:
                self._is_reading = False
                self.end_snapshot()

        return await restarting_if_large(attempt)

    @property
    def scope(self) -> Scope:
        """All data is reached through this, so no field can forget to ask for a token."""
        return self.require_token()

    def require_token(self) -> Scope:
        if self._scope is None:
            message = "This needs a token. Send the header `Authorization: Bearer TOKEN`."
            raise GraphQLError(message, extensions={"code": "UNAUTHENTICATED"})
        return self._scope

    def load(
        self, read: BatchRead[K, P, V], key: K, *arguments: P.args, **named: P.kwargs
    ) -> Loading[V]:
        """One key's answer from `read(scope, keys, *arguments)`, called once for all keys.

        A key that `read` leaves out gives None, unless its mapping has a default. The arguments
        must be hashable.
        """
        batch = (read, arguments, *named.items()) if named else (read, arguments)
        if (loader := self.loaders.get(batch)) is None:
            scope = self.scope
            loader = self.loaders[batch] = Loader(
                self.loaders, lambda keys: read(scope, keys, *arguments, **named)
            )
        return loader.load(key)

    async def load_each(
        self, read: BatchRead[K, P, V], keys: Iterable[K], *arguments: P.args, **named: P.kwargs
    ) -> list[V]:
        """In order, without those that are not found."""
        loading = [self.load(read, key, *arguments, **named) for key in keys]
        return [found for each in loading if (found := await each)]

    def row(self, table: type[R], id: int) -> Awaitable[R]:
        return self.load(queries.by_id, id, table)

    async def change(
        self,
        service: Callable[[Change, Command], Awaitable[V]],
        command: Command,
        report: Report,
        busy_row: BusyRow | None = None,
    ) -> V:
        viewer = self.scope.viewer

        async def work(change: Change) -> tuple[V, Viewer]:
            return await service(change, command), await refreshed(change.db, viewer)

        result, viewer = await run_change(
            self._database, viewer, self._now, report, self.limits, work, self.progress, busy_row
        )
        self.commits += 1
        # Whatever was loaded before, the viewer's own rights included, may have changed.
        self._start(viewer)
        return result


class StreamContext(Context):
    """A subscription's. It outlives its viewer's rights and its time, so both are renewed."""

    def __init__(
        self,
        request: Context,
        feed: Feed,
        backlog: Backlog,
        sign_in: Callable[[Reader, datetime], Awaitable[Viewer]],
    ) -> None:
        """`sign_in` raises once the token is no longer good."""
        super().__init__(
            request._database,
            request._viewer,
            request._now,
            request.limits,
            request.server_url,
            request._setups,
        )
        self.feed, self.backlog, self.clock, self._sign_in = feed, backlog, feed.clock, sign_in

    async def reading_afresh(self, read: Callable[[], Awaitable[V]]) -> V:
        async def renewed() -> V:
            self._now = self.clock()
            self._start(await self._sign_in(self._db, self._now))
            return await read()

        return await self.reading(renewed)


Info = strawberry.Info[Context, None]


def warn(info: Info, predicate: str) -> None:
    """Adds to the answer's `extensions.warnings` a sentence whose subject is this field."""
    path = [key for key in info.path.as_list() if isinstance(key, str)]
    place = ".".join(path)
    info.context.warnings.setdefault(place, {"message": f"{place} {predicate}", "path": path})
