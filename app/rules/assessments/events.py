"""What happens to who may open an assessment."""

from dataclasses import dataclass

from app.rules.events import HistoryEvent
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
