"""PrairieLearn's course instances and assessments, and the labels that their rules name."""

from sqlalchemy import JSON, Column, Index, UniqueConstraint
from sqlmodel import Field

from app.db.columns import Record, json_list, json_object, reference, table_args
from app.db.tables.roster import CourseRecord, course_table_args
from app.rules.assessments.known_files import KnownFile
from app.rules.assessments.students import NamedStudents
from app.rules.values import JsonObject


class CourseInstance(Record, table=True):
    __tablename__ = "course_instances"
    __table_args__ = table_args(UniqueConstraint("course_id", "origin"))

    course_id: int = reference("courses", index=False)
    origin: str  # the source ids of its assessments begin with this
    name: str  # its folder's
    config: JsonObject | None = json_object()  # infoCourseInstance.json, if the folder had one
    assessment_sets: list[str] = json_list()
    # Each assessment's file by its uuid, and the instance's by its name.
    files: dict[str, KnownFile] = Field(
        default_factory=dict, sa_column=Column(JSON, nullable=False, default=dict)
    )


class Assessment(CourseRecord, table=True):
    __tablename__ = "assessments"
    __table_args__ = course_table_args(UniqueConstraint("course_id", "uuid"))

    uuid: str  # in lower case
    config: JsonObject = Field(sa_column=Column(JSON, nullable=False))
    named_students: list[NamedStudents] = json_list()
    version: int = 1


class StudentLabel(CourseRecord, table=True):
    __tablename__ = "student_labels"
    __table_args__ = course_table_args(UniqueConstraint("course_id", "name"))

    name: str
    color: str | None = None


class LabelMember(Record, table=True):
    __tablename__ = "label_members"
    __table_args__ = table_args(
        UniqueConstraint("user_id", "label_id"), Index(None, "label_id", "user_id")
    )

    course_id: int = reference("courses")
    label_id: int = reference("student_labels", on_delete="CASCADE", index=False)
    user_id: int = reference("users", index=False)
