"""Exporting a course's history."""

from app.db.tables import HistoryEntry
from app.services.exports.names import Export, Json, picked
from app.services.provenance import HISTORY_COLUMNS, HISTORY_REFERENCES


async def export_history(out: Export) -> list[Json]:
    return [
        picked(
            row,
            *HISTORY_COLUMNS,
            "created_at",
            **{
                key: out.name(table, getattr(row, key)) for key, table in HISTORY_REFERENCES.items()
            },
        )
        for row in await out.db.where(HistoryEntry, HistoryEntry.course_id == out.course_id)
    ]
