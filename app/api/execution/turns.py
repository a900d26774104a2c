"""Letting small requests in while a large answer is built. `db/pacing.py` does it for the services."""

import asyncio
from collections.abc import Awaitable
from functools import cached_property
from typing import Any

from app.api.execution.budget import CountingExecutor

_OBJECTS_PER_TURN = 2_000
_PAUSE_SECONDS = 0.003  # enough for a small request to finish


class TurnTakingExecutor(CountingExecutor):
    _turn_ends = _OBJECTS_PER_TURN

    async def take_turns(self) -> None:
        if self.budget.objects > self._turn_ends:
            self._turn_ends = self.budget.objects + _OBJECTS_PER_TURN
            await asyncio.sleep(_PAUSE_SECONDS)

    def complete_awaitable_value(
        self, kind: Any, details: Any, info: Any, path: Any, result: Any, position: Any
    ) -> Any:
        """The stock executor is held only where it already waits, as if a read were slower."""
        return super().complete_awaitable_value(
            kind, details, info, path, self._in_line(result), position
        )

    async def _in_line(self, result: Awaitable[Any]) -> Any:
        """Or every task of a level would run in one pass of the event loop."""
        value = await result
        if self.budget.objects > _OBJECTS_PER_TURN:
            async with self._line:
                await asyncio.sleep(0)
        return value

    @cached_property
    def _line(self) -> asyncio.Lock:
        return asyncio.Lock()
