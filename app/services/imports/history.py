"""Importing an export's history."""

from typing import Any

from app.db.tables import HistoryEntry
from app.rules.times import read_times
from app.services.imports.run import BundleImport, each
from app.services.provenance import HISTORY_COLUMNS, HISTORY_REFERENCES


async def import_history(run: BundleImport) -> None:
    """Only into a new course. One that is already here has its own."""
    if run.change.journal.is_open:
        return
    rows: list[dict[str, Any]] = [
        {"course_id": run.course.id, **{key: getattr(item, key) for key in HISTORY_COLUMNS}}
        | read_times(dict(item), ("created_at",), run.zone, report)
        | {
            key: run.optional_id(table, getattr(item, key), report, key)
            for key, table in HISTORY_REFERENCES.items()
        }
        for item, report in each(run.bundle.history, run.report.at("history"))
    ]
    run.report.stop_on_errors()
    await run.change.db.insert(HistoryEntry, rows)
