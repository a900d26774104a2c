"""Who a file's overrides are for. PrairieLearn keeps that outside the file, and so do we."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from typing_extensions import TypedDict

from app.rules.assessments.access.answers import AccessRequest
from app.rules.roster.students import Student
from app.rules.values import JsonObject

OUTSIDE_EXAM_ROOM = AccessRequest()


class NamedStudents(TypedDict):
    """Who one individual override is for, as it is stored."""

    uuid: str
    user_ids: list[int]  # so that an accommodation survives a change of login
    uids: list[str]  # logins that were no student's in the course
    granted: bool  # the rule was added here as an extension, and is in no author's file


class StoredAssessment(Protocol):
    id: int
    course_id: int
    config: JsonObject
    named_students: list[NamedStudents]


@dataclass(frozen=True, slots=True)
class AssessmentContent:
    """What a write may change: a valid file, and who its individual overrides are for."""

    config: JsonObject
    named_students: list[NamedStudents]


@dataclass(frozen=True, slots=True)
class LabelledStudent:
    """A student, with everything by which a rule can pick them out."""

    student: Student
    login: str | None
    labels: frozenset[str]

    def request(
        self, named: Sequence[NamedStudents], circumstances: AccessRequest = OUTSIDE_EXAM_ROOM
    ) -> AccessRequest:
        """`circumstances` give the mode, the reservations and whether the attempt is over."""
        overrides = overrides_for(named, self.student.id, self.login)
        return replace(circumstances, uid=self.login, labels=self.labels, overrides=overrides)


def overrides_for(
    named: Sequence[NamedStudents], user_id: int | None, uid: str | None
) -> frozenset[str]:
    return frozenset(
        each["uuid"] for each in named if user_id in each["user_ids"] or uid in each["uids"]
    )


def size_of(named: NamedStudents) -> int:
    return len(named["user_ids"]) + len(named["uids"])


def control_rules(config: JsonObject) -> list[JsonObject]:
    """A valid file's `accessControl`, as it is written."""
    rules: list[JsonObject] = config.get("accessControl", [])
    return rules
