"""What happens to who may open an assessment."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.rules.assessments.students import StoredAssessment, control_rules
from app.rules.events import Event, HistoryEvent
from app.rules.values import UNSET, JsonObject, Omittable
from app.rules.vocabulary import HistoryKind


@dataclass(frozen=True, kw_only=True)
class AccessRules:
    """As the file has them."""

    access_control: Omittable[list[JsonObject]] = UNSET
    allow_access: Omittable[list[JsonObject]] = UNSET
    uids: Omittable[dict[str, list[str]]] = UNSET  # by override, the logins that are no student's


@dataclass(frozen=True, kw_only=True)
class AccessRulesChanged(HistoryEvent):
    kind = HistoryKind.ACCESS_RULES
    assessment_id: int
    title: str
    before: AccessRules | None
    after: AccessRules | None


@dataclass(frozen=True, kw_only=True)
class StudentAccess:
    rules: list[JsonObject]  # the individual overrides that name the student


@dataclass(frozen=True, kw_only=True)
class StudentAccessChanged(HistoryEvent):
    kind = HistoryKind.STUDENT_ACCESS
    assessment_id: int
    title: str
    student_id: int
    before: StudentAccess | None
    after: StudentAccess | None


@dataclass(frozen=True, kw_only=True)
class LabelTerms:
    label: str


@dataclass(frozen=True, kw_only=True)
class LabelChanged(HistoryEvent):
    kind = HistoryKind.LABEL
    title: str
    student_id: int
    before: LabelTerms | None
    after: LabelTerms | None


def access_events(old: StoredAssessment | None, new: StoredAssessment | None) -> Iterator[Event]:
    """From an assessment as it was and as it is. Those that change nothing are dropped later."""
    if (row := new or old) is None:
        return
    yield AccessRulesChanged(
        course_id=row.course_id,
        assessment_id=row.id,
        title=row.config["title"],
        before=_access_rules(old) if old else None,
        after=_access_rules(new) if new else None,
    )
    before, after = (_access_by_student(each) if each else {} for each in (old, new))
    for id in sorted(before.keys() | after.keys()):
        yield StudentAccessChanged(
            course_id=row.course_id,
            assessment_id=row.id,
            title=row.config["title"],
            student_id=id,
            before=before.get(id),
            after=after.get(id),
        )


def _access_rules(row: StoredAssessment) -> AccessRules:
    uids = {each["uuid"]: each["uids"] for each in row.named_students if each["uids"]}
    return AccessRules(
        access_control=row.config.get("accessControl", UNSET),
        allow_access=row.config.get("allowAccess", UNSET),
        uids=uids or UNSET,
    )


def _access_by_student(row: StoredAssessment) -> dict[int, StudentAccess]:
    named = {each["uuid"]: each["user_ids"] for each in row.named_students}
    found: dict[int, StudentAccess] = {}
    for rule in control_rules(row.config):
        for id in named.get(rule.get("uuid", ""), ()):
            found.setdefault(id, StudentAccess(rules=[])).rules.append(rule)
    return found


def label_event(course_id: int, student_id: int, label: str, *, is_added: bool) -> LabelChanged:
    terms = LabelTerms(label=label)
    return LabelChanged(
        course_id=course_id,
        title=label,
        student_id=student_id,
        before=None if is_added else terms,
        after=terms if is_added else None,
    )
