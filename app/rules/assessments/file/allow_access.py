"""The rules of `allowAccess`, the older of the two access systems."""

from enum import StrEnum

from pydantic import StrictBool, StrictStr

from app.rules.assessments.file.values import Comment, Count, LegacyTime, Part, Uuid
from app.rules.values import Json

# An `allowAccess` rule has no uuid, so this comment is how we know one that an extension added.
EXTENSION_COMMENT = "Extension granted in gradegraph"


def marks_extension(comment: Json, uids: Json) -> bool:
    return bool(comment == EXTENSION_COMMENT and uids)


class Mode(StrEnum):
    PUBLIC = "Public"
    EXAM = "Exam"


class RuleRole(StrEnum):
    STUDENT = "Student"
    TA = "TA"
    INSTRUCTOR = "Instructor"


class AllowRule(Part):
    mode: Mode | None = None
    exam_uuid: Uuid | None = None
    role: RuleRole | None = None
    uids: list[StrictStr] | None = None
    credit: Count | None = None
    time_limit_min: Count | None = None
    start_date: LegacyTime | None = None
    end_date: LegacyTime | None = None
    password: StrictStr | None = None
    active: StrictBool = True
    show_closed_assessment: StrictBool = True
    show_closed_assessment_score: StrictBool = True
    comment: Comment = None

    @property
    def is_for_students(self) -> bool:
        return self.role in (None, RuleRole.STUDENT)

    @property
    def is_extension(self) -> bool:
        return marks_extension(self.comment, self.uids)

    @property
    def needs_exam_mode(self) -> bool:
        return self.mode is Mode.EXAM or (self.mode is None and self.exam_uuid is not None)
