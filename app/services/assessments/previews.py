"""What staff, and in part students, can ask about an assessment's questions and teams."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from app.rules.assessments import scoring
from app.rules.assessments.drawing import draw
from app.rules.assessments.file.access_control import FULL_CREDIT
from app.rules.assessments.questions import Question, questions_of
from app.rules.assessments.teams import Member, team_problems
from app.rules.points import check_points
from app.rules.problems import ErrorCode, Report
from app.rules.text import check_storable
from app.services.assessments.takers import logins_of
from app.services.assessments.views import AssessmentView
from app.services.change import Given
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class Draw:
    questions: list[Question]
    max_points: float


@dataclass(frozen=True, slots=True)
class QuestionRights:
    question: Question
    can_view: bool
    can_submit: bool


@dataclass(frozen=True, slots=True)
class StudentOverride:
    uuid: str
    uids: list[str]
    user_ids: list[int]
    granted: bool


def all_questions(seen: AssessmentView) -> Sequence[Question] | None:
    return questions_of(seen.whole) if seen.permissions.is_staff else None


def preview_draw(seen: AssessmentView, seed: int) -> Draw | None:
    if not seen.permissions.is_staff:
        return None
    questions = draw(seen.whole, seed)
    return Draw(questions, float(scoring.max_points(seen.whole, questions)))


def preview_score(seen: AssessmentView, given: Given) -> scoring.Score | None:
    if not seen.permissions.is_staff:
        return None
    report, previous = Report(), given.get("previous_score_perc") or 0.0
    credit = FULL_CREDIT if given.get("credit") is None else given["credit"]
    if credit < 0:
        report.error(ErrorCode.INVALID, "Give a credit of 0 or more.")
    check_points(previous, report)
    earned = scoring.matched(seen.whole, given["questions"], report)
    report.stop_on_errors()
    return scoring.score(seen.whole, earned, credit, previous)


def rights_of_roles(seen: AssessmentView, roles: list[str]) -> list[QuestionRights] | None:
    if (questions := all_questions(seen)) is None:
        return None
    groups = seen.whole.group_settings
    if unknown := set(roles) - {role.name for role in (groups.roles if groups else ())}:
        message = f"This assessment has no role named {min(unknown)[:100]!r}."
        Report().refuse(ErrorCode.NOT_FOUND, message)
    return [
        QuestionRights(each, each.allows("can_view", roles), each.allows("can_submit", roles))
        for each in questions
    ]


def check_team(seen: AssessmentView, members: list[dict[str, Any]]) -> list[str] | None:
    if not seen.is_open_to_view:
        return None
    report = Report()
    check_storable(members, report)
    report.stop_on_errors()
    team = [Member(each["name"], each.get("roles") or ()) for each in members]
    return list(team_problems(seen.whole.group_settings, team))


async def student_overrides(
    scope: Scope, assessments: list[AssessmentView]
) -> Mapping[AssessmentView, list[StudentOverride]]:
    named = {seen: seen.row.named_students for seen in assessments if seen.permissions.is_staff}
    ids = {id for listed in named.values() for each in listed for id in each["user_ids"]}
    logins = await logins_of(scope.db, ids)
    return {
        seen: [
            StudentOverride(
                each["uuid"],
                [*filter(None, map(logins.get, each["user_ids"])), *each["uids"]],
                each["user_ids"],
                each["granted"],
            )
            for each in listed
        ]
        for seen, listed in named.items()
    }
