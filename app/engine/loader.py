"""Dataloaders. They need no task and no future for a key, where Strawberry's have one for each."""

import asyncio
from collections.abc import Awaitable, Callable, Generator, Hashable, Iterable, Mapping
from types import coroutine
from typing import Any, Generic, TypeVar

from app.engine.pacing import give_way

V = TypeVar("V", covariant=True)
T = TypeVar("T")
Read = Callable[[list[Any]], Awaitable[Mapping[Any, Any]]]
Steps = Generator[Any, None, Any]  # an awaitable, as the event loop sees it
Place = tuple[list[Any], int]


class _Batch:
    __slots__ = ("_loaders", "_read", "_task", "answers", "is_open", "keys")

    def __init__(self, loaders: "Loaders", read: Read) -> None:
        self._loaders, self._read = loaders, read
        self.keys: list[Hashable] = []
        self.is_open = True
        self.answers: Mapping[Any, Any] | Exception | None = None
        self._task: asyncio.Task[None] | None = None

    async def run(self) -> None:
        self.is_open = False
        await give_way(len(self.keys))  # a query may have hundreds of batches
        try:
            self.answers = await self._read(self.keys)
        except Exception as error:
            self.answers = error

    def wait(self) -> Steps:
        if self._loaders.is_settling and self._task is None:
            yield self  # to `Loaders.settle`, which runs it once the other resolvers have asked
        else:
            self._task = self._task or asyncio.create_task(self._run_soon())
            yield from asyncio.shield(self._task).__await__()  # others may be waiting for it too

    async def _run_soon(self) -> None:
        await asyncio.sleep(0)  # for resolvers that are about to start
        await self.run()


class Loading(Generic[V]):
    """One key's answer. A key that the read leaves out gives None, unless its mapping has a default."""

    __slots__ = ("_compute", "_key", "batch")

    def __init__(
        self, batch: _Batch, key: Hashable, compute: Callable[[Any], Any] | None = None
    ) -> None:
        self.batch, self._key, self._compute = batch, key, compute

    def then(self, compute: Callable[[V], T]) -> "Loading[T]":
        """A function of the answer. It costs much less than a coroutine."""
        first = self._compute
        both = compute if first is None else lambda answer: compute(first(answer))
        return Loading(self.batch, self._key, both)

    def result(self) -> Any:
        answers: Any = self.batch.answers
        if isinstance(answers, Exception):
            raise answers
        try:
            answer = answers[self._key]
        except KeyError:
            answer = None
        return answer if self._compute is None else self._compute(answer)

    def __await__(self) -> Generator[Any, None, V]:
        if self.batch.answers is None:
            yield from self.batch.wait()
        answer: V = self.result()
        return answer


class Loader:
    __slots__ = ("_batch", "_loaders", "_loading", "_read")

    def __init__(self, loaders: "Loaders", read: Read) -> None:
        self._loaders, self._read = loaders, read
        self._batch: _Batch | None = None
        self._loading: dict[Hashable, Loading[Any]] = {}

    def load(self, key: Hashable) -> Loading[Any]:
        if (loading := self._loading.get(key)) is None:
            if self._batch is None or not self._batch.is_open:
                self._batch = _Batch(self._loaders, self._read)
            self._batch.keys.append(key)
            loading = self._loading[key] = Loading(self._batch, key)
        return loading


class Loaders(dict[Hashable, Loader]):
    """One request's."""

    is_settling = False

    async def settle(self, places: Iterable[Place]) -> None:
        """Replace the awaitable at each place with its result, or with the exception that it raises.

        Each runs until it needs a batch. Then the batches are read, and each goes on.
        """
        loads: list[Place] = []
        running: list[tuple[Place, Steps]] = []
        for place in places:
            if type(each := place[0][place[1]]) is Loading:
                loads.append(place)
            else:
                running.append((place, each.__await__()))
        needed = dict.fromkeys([values[index].batch for values, index in loads])
        try:
            while running or needed:
                running = await self._advance(running, needed) if running else running
                for batch in needed:
                    if batch.answers is None:
                        await batch.run()
                needed = {}
        finally:
            for _, steps in running:
                steps.close()
        for values, index in loads:
            try:
                values[index] = values[index].result()
            except Exception as error:
                values[index] = error

    @coroutine
    def _advance(
        self, running: list[tuple[Place, Steps]], needed: dict[_Batch, None]
    ) -> Generator[Any, None, list[tuple[Place, Steps]]]:
        """Returns those that wait for a batch. Any other wait is passed on to the event loop."""
        waiting = []
        for (values, index), steps in running:
            try:
                awaited = self._step(steps, None)
                while type(awaited) is not _Batch:
                    interruption = None
                    try:
                        yield awaited
                    except BaseException as error:
                        interruption = error
                    awaited = self._step(steps, interruption)
            except StopIteration as done:
                values[index] = done.value
            except Exception as error:
                values[index] = error
            else:
                needed[awaited] = None
                waiting.append(((values, index), steps))
        return waiting

    def _step(self, steps: Steps, interruption: BaseException | None) -> Any:
        self.is_settling = True
        try:
            return steps.throw(interruption) if interruption else steps.send(None)
        finally:
            self.is_settling = False
