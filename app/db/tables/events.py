"""The event log: what was changed, by whom and when. Rows are only ever added."""

from sqlalchemy import Index
from sqlmodel import Field

from app.db.columns import ID_TYPE, Record, choice, json_object, reference, table_args
from app.rules.values import JsonObject
from app.rules.vocabulary import Cause


class StoredEvent(Record, table=True):
    """An event's field goes to the column of its name, or else into `details`."""

    __tablename__ = "events"
    __table_args__ = table_args(
        Index(None, "course_id", "id"),
        Index(None, "course_id", "kind", "id"),
        Index(None, "assignment_id", "kind", "id"),
        Index(None, "assessment_id", "kind", "id"),
        Index(None, "student_id", "course_id", "kind", "id"),
    )

    course_id: int | None = reference("courses", null=True, index=False)
    kind: str
    cause: Cause | None = choice(Cause, null=True)
    actor_id: int | None = reference("users", null=True, index=False)
    title: str | None = None  # of an assessment or a label, which can be deleted for good
    assignment_id: int | None = reference("assignments", null=True, index=False)
    student_id: int | None = reference("users", null=True, index=False)
    # No foreign keys: these two can be deleted, and the log must not change when they are.
    assessment_id: int | None = Field(default=None, sa_type=ID_TYPE)
    section_id: int | None = Field(default=None, sa_type=ID_TYPE)
    before: JsonObject | None = json_object()
    after: JsonObject | None = json_object()
    details: JsonObject | None = json_object()
