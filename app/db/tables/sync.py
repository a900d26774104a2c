"""A course's link with Canvas, and what the two last agreed on. Neither holds the token."""

from datetime import datetime

from sqlalchemy import JSON, Column, Index, UniqueConstraint
from sqlmodel import Field

from app.db.columns import ID_TYPE, Record, choice, json_object, reference, table_args
from app.rules.sync.values import Kind
from app.rules.values import JsonObject
from app.rules.vocabulary import Target


class CanvasLink(Record, table=True):
    __tablename__ = "canvas_links"
    __table_args__ = table_args(
        UniqueConstraint("course_id"), UniqueConstraint("site", "canvas_course_id")
    )

    course_id: int = reference("courses", index=False)
    site: str
    canvas_course_id: str
    last_synced_at: datetime | None = None
    swept_at: datetime | None = None  # when every submission was last read
    read_until: datetime | None = None  # by Canvas's clock
    # Of the roster, and of each assignment by its id in Canvas, when their submissions were read.
    fingerprints: dict[str, str] = Field(sa_column=Column(JSON, nullable=False))
    last_in_turn: str | None = None  # the assignment whose turn it last was to be read whole
    event_position: int = Field(default=0, sa_type=ID_TYPE)  # later events are yet to be looked at
    lease_holder: str | None = None
    lease_until: datetime | None = None


class SyncRecord(Record, table=True):
    """One `SyncState`. The ids have no foreign keys, because a deletion must be noticed."""

    __tablename__ = "sync_records"
    __table_args__ = table_args(
        Index(None, "kind", "subject_id"), Index(None, "course_id", "kind", "is_open")
    )

    course_id: int = reference("courses", index=False)
    kind: Kind = choice(Kind)
    parent_id: int = Field(sa_type=ID_TYPE)
    subject_id: int = Field(sa_type=ID_TYPE)
    target: Target | None = choice(Target, null=True)
    is_open: bool = False  # something is yet to be sent, taken or decided
    agreed: JsonObject | None = json_object()
    details: JsonObject | None = json_object()  # the rest, unless Canvas holds the agreed value
