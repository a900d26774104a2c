"""Applying a request's mutations once, however often the request is sent.

Each mutation's outcome is stored in its own transaction, so no crash can part the two. The whole
answer is stored afterwards. A retry that finds only outcomes builds its answer from them.
"""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache
from typing import TypeVar, get_type_hints

from pydantic import TypeAdapter
from sqlmodel import col

from app.db.database import Database, WriteProgress
from app.db.reads import Reader, select_columns
from app.db.rows import blank, edit
from app.db.tables import IdempotencyKey
from app.db.writes import Transaction
from app.rules.problems import ErrorCode, Notice
from app.rules.values import JsonObject
from app.services.change import Change

KEPT_FOR = timedelta(days=2)
_FORGOTTEN_AT_ONCE = 20
SECRET_WITHHELD = "The token was made by an earlier try of this request, and is shown only once."

Command = TypeVar("Command")
Service = Callable[[Change, Command], Awaitable[object]]


@dataclass(slots=True)
class IdempotentRequest:
    digest: str
    body_digest: str
    # What the last look at the key's row showed.
    has_other_body: bool = False
    first_answer: str | None = None
    # What this try has done, or found done.
    applied: set[str] = field(default_factory=set)
    secrets: list[str] = field(default_factory=list)

    async def look_up(self, db: Reader) -> IdempotencyKey | None:
        row = await db.first(IdempotencyKey, IdempotencyKey.digest == self.digest)
        self.has_other_body = row is not None and row.body_digest != self.body_digest
        self.first_answer = row.answer if row and not self.has_other_body else None
        return row

    def once(self, service: Service[Command], name: str, *, is_secret: bool) -> Service[Command]:
        """`name` is the mutation's in the answer. A secret result is never stored."""

        async def apply_or_recall(change: Change, command: Command) -> object:
            self.applied.discard(name)  # an earlier run may have been rolled back
            row = await self._lock(change.unlogged)
            if self.has_other_body or self.first_answer:  # from a request that overtook this one
                change.report.refuse(ErrorCode.CONFLICT, "This key has been used.")
            outcomes, form = row.outcomes if row else {}, _form_of_result(service)
            if outcome := outcomes.get(name):
                change.report.warnings.extend(_WARNINGS.validate_python(outcome["warnings"]))
                if is_secret:
                    change.report.warn(SECRET_WITHHELD)
                result = None if is_secret else form.validate_python(outcome["result"])
            else:
                result = await service(change, command)
                change.report.stop_on_errors()
                outcome = {
                    "result": None if is_secret else form.dump_python(result, mode="json"),
                    "warnings": _WARNINGS.dump_python(change.report.warnings, mode="json"),
                }
                await self._store(change.unlogged, row, outcomes | {name: outcome}, None)
            self.applied.add(name)
            self.secrets += [str(result)] if is_secret and result else []
            return result

        return apply_or_recall

    async def keep_answer(self, database: Database, now: datetime, answer: str) -> None:
        """Unless another try has kept its own, or has applied a mutation that this one did not."""

        async def keep(db: Transaction) -> None:
            row = await self._lock(db)
            outcomes = row.outcomes if row else {}
            if self.has_other_body or self.first_answer or outcomes.keys() - self.applied:
                return
            await self._store(db, row, outcomes, answer)
            await _forget_old_keys(db)

        await database.write(now, keep, WriteProgress())

    async def _lock(self, db: Transaction) -> IdempotencyKey | None:
        await db.lock_names(f"idempotency key {self.digest}")
        return await self.look_up(db)

    async def _store(
        self, db: Transaction, row: IdempotencyKey | None, outcomes: JsonObject, answer: str | None
    ) -> None:
        key = edit(row) if row else blank(IdempotencyKey)
        key.outcomes, key.answer = outcomes, answer
        if row:
            await db.update_rows([key])
        else:
            key.digest, key.body_digest = self.digest, self.body_digest
            await db.append([key])


_WARNINGS = TypeAdapter(list[Notice])


@cache
def _form_of_result(service: Service[Command]) -> TypeAdapter[object]:
    return TypeAdapter(get_type_hints(service)["return"])


async def _forget_old_keys(db: Transaction) -> None:
    old = select_columns(IdempotencyKey.id).where(
        col(IdempotencyKey.updated_at) < db.now - KEPT_FOR
    )
    some = old.limit(_FORGOTTEN_AT_ONCE).with_for_update(skip_locked=True)
    await db.purge(IdempotencyKey, col(IdempotencyKey.id).in_(some))
