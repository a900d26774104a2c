"""What staff, and in part students, can ask about an assessment's questions and teams."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from app.rules.assessments import scoring, teams
from app.rules.assessments.commands import ScorePreview, TeamMember
from app.rules.assessments.questions import Question, questions_of
from app.rules.problems import Report
from app.services.assessments.students import logins_of
from app.services.assessments.views import AssessmentView
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class StudentOverride:
    uuid: str
    uids: list[str]
    user_ids: list[int]
    granted: bool


def all_questions(view: AssessmentView) -> Sequence[Question] | None:
    return questions_of(view.whole) if view.permissions.is_staff else None


def preview_draw(view: AssessmentView, seed: int) -> scoring.Draw | None:
    return scoring.preview_draw(view.whole, seed) if view.permissions.is_staff else None


def preview_score(view: AssessmentView, attempt: ScorePreview) -> scoring.Score | None:
    is_staff = view.permissions.is_staff
    return scoring.preview_score(view.whole, attempt, Report()) if is_staff else None


def question_rights(view: AssessmentView, roles: list[str]) -> list[teams.QuestionRights] | None:
    return teams.question_rights(view.whole, roles, Report()) if view.permissions.is_staff else None


def check_team(view: AssessmentView, members: list[TeamMember]) -> teams.TeamCheck | None:
    return teams.check_team(view.whole, members, Report()) if view.is_open_to_view else None


async def student_overrides(
    scope: Scope, assessments: list[AssessmentView]
) -> Mapping[AssessmentView, list[StudentOverride]]:
    named = {view: view.row.named_students for view in assessments if view.permissions.is_staff}
    ids = {id for listed in named.values() for each in listed for id in each["user_ids"]}
    logins = await logins_of(scope.db, ids)
    return {
        view: [
            StudentOverride(
                each["uuid"],
                [*filter(None, map(logins.get, each["user_ids"])), *each["uids"]],
                each["user_ids"],
                each["granted"],
            )
            for each in listed
        ]
        for view, listed in named.items()
    }
