"""How every write runs: in one transaction, which any reported error rolls back whole."""

import re
from collections.abc import AsyncIterator, Awaitable, Callable, Mapping
from contextlib import asynccontextmanager
from dataclasses import dataclass
from datetime import datetime
from enum import Enum
from typing import Any, TypeVar

from app.db.columns import Record
from app.db.database import Database, WriteProgress
from app.db.reads import R, sql_table
from app.db.tables import Course
from app.db.writes import Transaction
from app.rules.limits import Limits
from app.rules.problems import ErrorCode, Report
from app.services.history.entries import Journal
from app.services.history.watchers import watch
from app.services.viewer import Scope, Viewer
from app.services.visibility import visible

# The fields that a caller sent, by their snake_case names. An absent field has no key.
Given = Mapping[str, Any]
T = TypeVar("T")


class Permission(Enum):
    """What a write needs. The value tells the caller who has it."""

    EDIT = "the course's active teachers and TAs, while it is open"
    EDIT_FOR_ALL = "the course's active teachers and TAs who are not limited to a section"
    MANAGE = "the course's active teachers who are not limited to a section"
    ADMIN = "an admin token"


@dataclass(frozen=True)
class Change(Scope):
    db: Transaction
    report: Report
    limits: Limits
    journal: Journal

    def may(self, permission: Permission, course_id: int = 0) -> bool:
        permissions = self.viewer.permissions_in(course_id)
        held = {
            Permission.EDIT: permissions.may_edit,
            Permission.EDIT_FOR_ALL: permissions.may_edit and permissions.sees_everyone,
            Permission.MANAGE: permissions.may_manage,
        }
        return held.get(permission, self.viewer.is_admin)

    def require(self, permission: Permission, course_id: int = 0, *path: str | int) -> None:
        if not self.may(permission, course_id):
            self.report.refuse(ErrorCode.FORBIDDEN, forbidden(permission), *path)

    async def find(self, table: type[R], id: int, key: str, *conditions: Any) -> R:
        """A row that the viewer can see, or a refusal that does not tell whether it exists."""
        row = await self.db.first(table, table.id == id, visible(table, self.viewer), *conditions)
        if row is None:
            self.report.refuse(ErrorCode.NOT_FOUND, not_found(table), key)
        return row

    async def open(self, table: type[R], id: int, permission: Permission, key: str = "id") -> R:
        """Lock the row's course, then read the row and check the right to change it."""
        await self.db.lock_courses_of(table, [id])
        row: Any = await self.find(table, id, key)
        self.require(permission, row.id if table is Course else row.course_id, key)
        return row  # type: ignore[no-any-return]

    async def check_unique(
        self, table: type[Record], own_id: int, given: Given, *keys: str
    ) -> None:
        for key in keys:
            value = given.get(key)
            if value and await self.db.first(
                table, getattr(table, key) == value, table.id != own_id
            ):
                message = f"Another {noun(table)} already has this {key}. Choose a different one."
                self.report.error(ErrorCode.TAKEN, message, key)

    async def create(self, record: Record) -> int:
        self.report.stop_on_errors()
        return (await self.db.add(record)).id

    async def save(self, table: type[Record], id: int, values: Given) -> int:
        self.report.stop_on_errors()
        if values:
            await self.db.update(table, {id: values})
        return id


async def run_change(
    database: Database,
    viewer: Viewer,
    now: datetime,
    report: Report,
    limits: Limits,
    work: Callable[[Change], Awaitable[T]],
    progress: WriteProgress | None = None,
) -> T:
    """Commits, or raises Refusal and writes nothing. `work` may be rolled back and run again."""
    _require_writing_token(viewer, report)
    errors, warnings = len(report.errors), len(report.warnings)

    async def attempt(transaction: Transaction) -> T:
        del report.errors[errors:], report.warnings[warnings:]
        result = await work(_begin(transaction, viewer, report, limits))
        report.stop_on_errors()
        return result

    return await database.write(now, attempt, progress)


@asynccontextmanager
async def changing(
    database: Database, viewer: Viewer, now: datetime, report: Report, limits: Limits
) -> AsyncIterator[Change]:
    """`run_change` for a block, which cannot be run again if it loses a race."""
    _require_writing_token(viewer, report)
    async with database.transaction(now) as transaction:
        yield _begin(transaction, viewer, report, limits)
        report.stop_on_errors()


def _require_writing_token(viewer: Viewer, report: Report) -> None:
    if viewer.read_only:
        report.refuse(ErrorCode.FORBIDDEN, "This token is read-only. Use one that may write.")


def _begin(transaction: Transaction, viewer: Viewer, report: Report, limits: Limits) -> Change:
    journal = Journal(transaction, viewer.user_id)
    watch(transaction, journal)
    return Change(transaction, viewer, transaction.now, report, limits, journal)


def columns_of(
    table: type[Record], given: Given, *, without: tuple[str, ...] = ()
) -> dict[str, Any]:
    """The given values that are columns. Null is no change where a column cannot hold it."""
    columns = sql_table(table).columns
    return {
        key: None if value == "" and columns[key].nullable else value
        for key, value in given.items()
        if key in columns and key not in ("id", *without)
        if value is not None or columns[key].nullable
    }


def check_version(row: Any, given: Given, report: Report) -> None:
    """Refuse an edit that was made from an older copy of the row."""
    expected, current = given.get("expected_version"), row.version if row else 0
    if expected not in (None, current):
        message = (
            f"This is now at version {current}, not {expected}. Read it again and redo the edit."
        )
        report.error(ErrorCode.CONFLICT, message, "expected_version")


def noun(table: type[Record]) -> str:
    return re.sub("(?<=[a-z])(?=[A-Z])", " ", table.__name__).lower()


def not_found(table: type[Record]) -> str:
    return f"No such {noun(table)} is here for you. Check the id."


def forbidden(permission: Permission) -> str:
    return f"You may not do this. It is for {permission.value}."
