"""An export's history."""

from typing import Any

from app.formats.bundle.base import Item, SourceId
from app.rules.vocabulary import HistoryKind


class HistoryEntry(Item):
    kind: HistoryKind
    created_at: str
    title: str | None = None
    actor_id: SourceId | None = None
    student_id: SourceId | None = None
    assignment_id: SourceId | None = None
    assessment_id: SourceId | None = None
    section_id: SourceId | None = None
    before: dict[str, Any] | None = None
    after: dict[str, Any] | None = None
