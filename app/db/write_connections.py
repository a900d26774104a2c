"""What a write needs of either database's driver."""

from collections.abc import Sequence
from contextlib import AbstractAsyncContextManager
from typing import Any, Protocol

from sqlalchemy import Dialect

Arguments = Sequence[Any]


class WriteConnection(Protocol):
    """It is in a transaction, and takes one statement at a time."""

    async def fetch(self, sql: str, arguments: Arguments) -> Sequence[Any]: ...

    async def write_rows(self, sql: str, rows: Sequence[Arguments]) -> None:
        """`sql` inserts or updates one row, and is run for each."""

    async def execute(self, sql: str, arguments: Arguments = ()) -> None:
        """For a statement that may touch any number of rows."""

    async def commit(self, *, notify: bool) -> None:
        """Returns once the write is on disk. `notify` wakes the workers that listen for events."""


class WriteConnections(Protocol):
    dialect: Dialect

    def begin(self, patience: float) -> AbstractAsyncContextManager[WriteConnection]:
        """It waits so many seconds for a lock. What the block does not commit is rolled back."""

    async def close(self) -> None: ...
