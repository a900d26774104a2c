"""PrairieLearn's assessments, and the labels that their rules name."""

from typing import Any

from sqlalchemy import JSON, Column, UniqueConstraint
from sqlmodel import Field
from typing_extensions import TypedDict

from app.db.columns import Record, json_list, reference, table_args
from app.db.tables.roster import CourseRecord, course_table_args


class NamedStudents(TypedDict):
    """Who one individual override is for. PrairieLearn keeps this outside the file too."""

    uuid: str
    user_ids: list[int]  # so that an accommodation survives a change of login
    uids: list[str]  # logins that were no student's in the course
    granted: bool  # the rule was added here as an extension, and is in no author's file


class Assessment(CourseRecord, table=True):
    __tablename__ = "assessments"
    __table_args__ = course_table_args(UniqueConstraint("course_id", "uuid"))

    uuid: str  # in lower case
    config: dict[str, Any] = Field(sa_column=Column(JSON, nullable=False))
    named_students: list[NamedStudents] = json_list()
    version: int = 1


class StudentLabel(CourseRecord, table=True):
    __tablename__ = "student_labels"
    __table_args__ = course_table_args(UniqueConstraint("course_id", "name"))

    name: str
    color: str | None = None


class LabelMember(Record, table=True):
    __tablename__ = "label_members"
    __table_args__ = table_args(UniqueConstraint("user_id", "label_id"))

    course_id: int = reference("courses")
    label_id: int = reference("student_labels", on_delete="CASCADE")
    user_id: int = reference("users", index=False)
