"""What students, observers and staff of some sections may know of an assessment."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from app.rules.assessments.access.answers import AccessRequest, Plan
from app.rules.assessments.access.plans import has_opened, has_password
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.values import clearing
from app.rules.assessments.students import (
    AssessmentContent,
    LabelledStudent,
    NamedStudents,
    StoredAssessment,
)
from app.rules.values import JsonObject

_without_secrets = clearing(AssessmentFile, "zones", "allow_access", "access_control", "comment")
_without_text = clearing(AssessmentFile, "text")


@dataclass(frozen=True, slots=True)
class StudentCopy:
    file: AssessmentFile
    is_open_to_view: bool  # or else it is only listed


def student_copy(
    whole: AssessmentFile, plans: Collection[Plan], requests: Iterable[AccessRequest], now: datetime
) -> StudentCopy | None:
    """For someone who is, or observes, these students. None if it is hidden from all of them."""
    answers = (plan.at(now) for plan in plans)
    if not any(access.authorized or access.listed for access in answers):
        return None
    is_open = any(has_opened(plan, now) for plan in plans)
    file = _without_secrets(whole if is_open else _listing(whole))
    if any(has_password(whole, request) for request in requests):
        file = _without_text(file)
    return StudentCopy(file, is_open)


def _listing(file: AssessmentFile) -> AssessmentFile:
    return AssessmentFile(
        uuid=file.uuid, type=file.type, title=file.title, set=file.set, number=file.number
    )


def naming_only(
    students: Mapping[int, LabelledStudent], assessment: StoredAssessment
) -> AssessmentContent:
    """Staff who are limited to sections do not learn who else has an accommodation."""
    logins = {each.login for each in students.values()}

    def narrowed(rule: JsonObject) -> JsonObject:
        own = [uid for uid in rule.get("uids", ()) if uid in logins]
        if own == rule.get("uids", []):
            return rule
        return {key: value for key, value in rule.items() if key != "comment"} | {"uids": own}

    config = dict(assessment.config)
    if "allowAccess" in config:
        config["allowAccess"] = [*map(narrowed, config["allowAccess"])]
    named = [
        NamedStudents(
            uuid=each["uuid"],
            user_ids=[id for id in each["user_ids"] if id in students],
            uids=[uid for uid in each["uids"] if uid in logins],
            granted=each["granted"],
        )
        for each in assessment.named_students
    ]
    return AssessmentContent(config, named)
