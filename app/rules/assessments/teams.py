"""Whether a proposed team may start an assessment, and what each of its roles may do."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app.rules.assessments.commands import TeamMember
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.groups import Groups
from app.rules.assessments.questions import Question, questions_of
from app.rules.problems import ErrorCode, Report
from app.rules.text import check_storable


@dataclass(frozen=True, slots=True)
class TeamCheck:
    problems: list[str]

    @property
    def valid(self) -> bool:
        return not self.problems


@dataclass(frozen=True, slots=True)
class QuestionRights:
    question: Question
    can_view: bool
    can_submit: bool


def question_rights(file: AssessmentFile, roles: list[str], report: Report) -> list[QuestionRights]:
    """For a member who has these roles. Any one of them is enough."""
    groups, held = file.group_settings, set(roles)
    if unknown := held - {role.name for role in (groups.roles if groups else ())}:
        message = f"This assessment has no role named {min(unknown)[:100]!r}."
        report.refuse(ErrorCode.NOT_FOUND, message)

    def is_among(allowed: list[str] | None) -> bool:
        return allowed is None or not held.isdisjoint(allowed)

    return [
        QuestionRights(each, is_among(each.can_view), is_among(each.can_submit))
        for each in questions_of(file)
    ]


def check_team(file: AssessmentFile, members: Sequence[TeamMember], report: Report) -> TeamCheck:
    for index, member in enumerate(members):  # the answer repeats these texts
        check_storable(member.name, report, index, "name")
        check_storable(member.roles, report, index, "roles")
    report.stop_on_errors()
    return TeamCheck([*team_problems(file.group_settings, members)])


def team_problems(groups: Groups | None, members: Sequence[TeamMember]) -> Iterator[str]:
    if groups is None:
        yield "This assessment is not group work."
        return
    if len({member.name for member in members}) < len(members):
        yield "Someone is listed twice."
    yield from _count_problems(
        "The team", len(members), groups.min_members or 1, groups.max_members
    )
    for role in groups.roles:
        holders = sum(role.name in member.roles for member in members)
        yield from _count_problems(
            f"The role {role.name}", holders, role.min_members, role.max_members
        )

    defined = {role.name for role in groups.roles}
    # Only a team that is too small to fill the required roles may double them up.
    may_double_up = len(members) < sum(role.min_members for role in groups.roles)
    for member in members:
        held = set(member.roles)
        for name in sorted(held - defined):
            yield f"{member.name} has the role {name}, which this assessment does not define."
        if defined and not held:
            yield f"{member.name} needs a role."
        elif len(held & defined) > 1 and not may_double_up:
            yield f"{member.name} may have only one role, as the team is large enough to fill them."


def _count_problems(what: str, count: int, least: float, most: float | None) -> Iterator[str]:
    if count < least:
        yield f"{what} needs at least {least:g}, and has {count}."
    elif most is not None and count > most:
        yield f"{what} may have at most {most:g}, and has {count}."
