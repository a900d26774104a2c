"""What was changed, by whom and when. Rows are only ever added."""

from typing import Any

from app.db.columns import Record, choice, json_object, reference, table_args
from app.rules.vocabulary import HistoryKind


class HistoryEntry(Record, table=True):
    __tablename__ = "history_entries"
    __table_args__ = table_args()

    course_id: int = reference("courses")
    kind: HistoryKind = choice(HistoryKind)
    actor_id: int | None = reference("users", null=True, index=False)
    title: str | None = None  # of an assessment or a label, which can be deleted for good
    assignment_id: int | None = reference("assignments", null=True)
    assessment_id: int | None = reference("assessments", on_delete="SET NULL", null=True)
    student_id: int | None = reference("users", null=True)
    section_id: int | None = reference("sections", on_delete="SET NULL", null=True)
    before: dict[str, Any] | None = json_object()
    after: dict[str, Any] | None = json_object()
