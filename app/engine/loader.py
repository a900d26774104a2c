"""A dataloader. It has one task for each batch, where Strawberry's has a future for each key."""

import asyncio
from collections.abc import Awaitable, Callable, Generator, Hashable, Mapping
from typing import Any

from app.engine.pacing import give_way

Read = Callable[[list[Any]], Awaitable[Mapping[Any, Any]]]


class _Batch:
    def __init__(self, read: Read) -> None:
        self.keys: list[Hashable] = []
        self.is_open = True
        self.answers: Mapping[Any, Any] | Exception | None = None
        self.task = asyncio.create_task(self._run(read))

    async def _run(self, read: Read) -> None:
        await asyncio.sleep(0)  # for resolvers that are about to start
        self.is_open = False
        await give_way(len(self.keys))  # a query may start hundreds of batches at once
        try:
            self.answers = await read(self.keys)
        except Exception as error:
            self.answers = error


class Loading:
    """One key's answer. A key that the read leaves out gives None, unless its mapping has a default."""

    __slots__ = ("_batch", "_key")

    def __init__(self, batch: _Batch, key: Hashable) -> None:
        self._batch, self._key = batch, key

    def __await__(self) -> Generator[Any, None, Any]:
        batch = self._batch
        if batch.answers is None:
            yield from asyncio.shield(batch.task).__await__()  # others may be waiting for it too
        answers: Any = batch.answers
        if isinstance(answers, Exception):
            raise answers
        try:
            return answers[self._key]
        except KeyError:
            return None


class Then:
    """A function of an answer that is being loaded. A coroutine would need a task to wait with others."""

    __slots__ = ("_compute", "_loading")

    def __init__(self, loading: Loading, compute: Callable[[Any], Any]) -> None:
        self._loading, self._compute = loading, compute

    def __await__(self) -> Generator[Any, None, Any]:
        return self._compute((yield from self._loading.__await__()))


class Loader:
    def __init__(self, read: Read) -> None:
        self._read = read
        self._batch: _Batch | None = None
        self._loading: dict[Hashable, Loading] = {}

    def load(self, key: Hashable) -> Loading:
        if (loading := self._loading.get(key)) is None:
            if self._batch is None or not self._batch.is_open:
                self._batch = _Batch(self._read)
            self._batch.keys.append(key)
            loading = self._loading[key] = Loading(self._batch, key)
        return loading
