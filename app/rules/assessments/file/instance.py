"""infoCourseInstance.json and infoCourse.json, as far as they bear on assessments."""

from typing import Annotated

from pydantic import Field, StrictStr

from app.rules.assessments.file.allow_access import RuleRole
from app.rules.assessments.file.values import LegacyTime, Part
from app.rules.values import Json

Identifier = Annotated[StrictStr, Field(max_length=200)]


class Publishing(Part):
    nullable = ("start_date", "end_date")

    start_date: LegacyTime | None = None
    end_date: LegacyTime | None = None


class InstanceRule(Publishing):
    """Its `institution` is taken as met, because we hold no institutions."""

    role: StrictStr | None = None
    uids: list[StrictStr] | None = None

    @property
    def is_for_students(self) -> bool:
        return self.role in (None, RuleRole.STUDENT)


class InstanceLabel(Part):
    nullable = ("uuid", "color")

    uuid: Identifier | None = None
    name: StrictStr
    color: StrictStr | None = None


class InstanceFile(Part):
    nullable = ("uuid", "long_name", "timezone", "publishing", "allow_access", "student_labels")

    uuid: Identifier | None = None
    long_name: Json = None
    timezone: StrictStr | None = None
    publishing: Publishing | None = None
    allow_access: list[InstanceRule] | None = None
    student_labels: list[InstanceLabel] | None = None

    @property
    def has_dates(self) -> bool:
        return bool(self.allow_access or (self.publishing and self.publishing.end_date))


class AssessmentSet(Part):
    name: StrictStr


class CourseFile(Part):
    nullable = ("name", "title", "timezone")

    name: Json = None
    title: Json = None
    timezone: StrictStr | None = None
    assessment_sets: list[AssessmentSet] = Field(default_factory=list)
