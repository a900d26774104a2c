"""History into an export, and out of one."""

from typing import Any

from app.db import tables
from app.db.columns import Record
from app.db.tables import HistoryEntry
from app.rules.times import read_times
from app.services.exports.names import Export, Json, picked
from app.services.imports.run import BundleImport, each

_REFERENCES: dict[str, type[Record]] = {
    "actor_id": tables.User,
    "student_id": tables.User,
    "assignment_id": tables.Assignment,
    "assessment_id": tables.Assessment,
    "section_id": tables.Section,
}
_AS_THEY_ARE = ("kind", "title", "before", "after")


async def export_history(out: Export) -> list[Json]:
    return [
        picked(
            row,
            *_AS_THEY_ARE,
            "created_at",
            **{key: out.name(table, getattr(row, key)) for key, table in _REFERENCES.items()},
        )
        for row in await out.db.where(HistoryEntry, HistoryEntry.course_id == out.course_id)
    ]


async def import_history(run: BundleImport) -> None:
    """Only into a new course. One that is already here has its own."""
    if run.change.journal.is_open:
        return
    rows: list[dict[str, Any]] = [
        {"course_id": run.course.id, **{key: getattr(item, key) for key in _AS_THEY_ARE}}
        | read_times(dict(item), ("created_at",), run.zone, report)
        | {
            key: run.optional_id(table, getattr(item, key), report, key)
            for key, table in _REFERENCES.items()
        }
        for item, report in each(run.bundle.history, run.report.at("history"))
    ]
    run.report.stop_on_errors()
    await run.change.db.insert(HistoryEntry, rows)
