"""Grades and statuses that staff give directly. Many take no more statements than one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.db.rows import edit
from app.db.tables import Submission
from app.engine.pacing import paced
from app.rules.assignments.moderation import is_in_moderation
from app.rules.grading import grades
from app.rules.grading.commands import UpdateSubmissionGrade, UpdateSubmissionGrades
from app.rules.grading.group_work import check_same_grade, grades_as_group, sharing_the_grade
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import Permission, forbidden
from app.services.change import Change
from app.services.grading.closed_periods import ClosedPeriods
from app.services.grading.grading import overrule_provisional_grades
from app.services.grading.group_work import Teams, warn_of_changed_groups
from app.services.grading.opening import open_submissions
from app.services.grading.scales import Scales
from app.services.grading.store import store_submissions
from app.services.grading.views import SubmissionView
from app.services.roster.students import StudentNames


class GradeRequest(NamedTuple):
    submission: SubmissionView
    command: UpdateSubmissionGrade
    report: Report  # at its place in the input


@dataclass(slots=True)
class _Checked:
    request: GradeRequest
    plan: grades.GradePlan | None
    teammates: Sequence[Submission] = ()  # those who share the grade


@dataclass(slots=True)
class GradeEdits:
    rows: dict[int, Submission] = field(default_factory=dict)
    # Those of `rows` that get a grade while their assignment is in moderation.
    in_moderation: list[Submission] = field(default_factory=list)

    def of(self, row: Submission) -> Submission:
        return self.rows.get(row.id) or self.rows.setdefault(row.id, edit(row))

    async def store(self, change: Change) -> None:
        change.report.stop_on_errors()
        await store_submissions(change, list(self.rows.values()))
        await overrule_provisional_grades(change, self.in_moderation)


async def update_grade(change: Change, command: UpdateSubmissionGrade) -> int:
    return (await _update(change, [(command, change.report)]))[0]


async def update_grades(change: Change, command: UpdateSubmissionGrades) -> list[int]:
    items = enumerate(command.grades)
    return await _update(change, [(each, change.report.at("grades", n)) for n, each in items])


async def _update(
    change: Change, items: Sequence[tuple[UpdateSubmissionGrade, Report]]
) -> list[int]:
    found = zip(await open_submissions(change, items), items, strict=True)
    requests = [GradeRequest(submission, *item) for submission, item in found if submission]
    await (await plan_grades(change, requests)).store(change)
    return [each.submission.id for each in requests]


async def plan_grades(change: Change, requests: Sequence[GradeRequest]) -> GradeEdits:
    """Writes nothing. Whatever is wrong with a request goes to its own report."""
    checked = await _checked(change, requests)
    await _reach_groups(change, checked)
    pairs = [
        (each.request.submission.assignment, row.user_id)
        async for each in paced(checked)
        for row in (each.request.submission.row, *each.teammates)
    ]
    periods = await ClosedPeriods.load(change, pairs)
    plans = {each.request.submission.id: each.plan for each in checked if each.plan}
    edits = GradeEdits()
    async for each in paced(checked):
        (submission, _, place), plan = each.request, each.plan
        assignment, rows = submission.assignment, [submission.row, *each.teammates]
        with place.collecting_refusals() as report:
            periods.require_open(assignment, (row.user_id for row in rows), report)
        if plan is None:
            continue
        grading = grades.Grading(
            assignment=assignment.row,
            grader_id=change.viewer.user_id,
            now=change.now,
            excused=plan.excused,
        )
        for row in rows:
            if check_same_grade(plan, plans.setdefault(row.id, plan), place):
                grades.set_grade(edited := edits.of(row), plan.grade, grading)
                edits.in_moderation += [edited] if is_in_moderation(assignment.row) else []
    async for submission, command, _ in paced(each.request for each in checked):
        if command.sends_status:
            grades.set_status(edits.of(submission.row), command)
    return edits


async def _checked(change: Change, requests: Sequence[GradeRequest]) -> list[_Checked]:
    """Those that are right in themselves."""
    scales = await Scales.load(change.db, {each.submission.row.course_id for each in requests})
    checked, out_of_range, seen = [], [], set[int]()
    async for request in paced(requests):
        submission, command, place = request
        row, assignment = submission.row, submission.assignment.row
        with place.collecting_refusals() as report:
            if not change.may(Permission.EDIT, row.course_id):
                report.refuse(ErrorCode.FORBIDDEN, forbidden(Permission.EDIT))
            if row.id in seen:
                report.refuse(ErrorCode.INVALID, "An earlier item is for this submission too.")
            seen.add(row.id)
            grades.check_status(command, row, report)
            scale = scales.of(row.course_id, assignment)
            grade = grades.read_grade(command, scale, report) if command.sends_grade else None
            plan = grades.plan_grade(command, grade, row, report)
            report.stop_on_errors()
            if plan:
                grades.require_direct_grading(submission.access.as_grader, report)
                grades.require_gradable(assignment, report)
            if grade and grades.is_out_of_range(grade, scale):
                out_of_range.append((request, scale, grade))
            checked.append(_Checked(request, plan))
    named = {each.submission.user_id for each, _, _ in out_of_range}
    names = await StudentNames.load(change.db, [*filter(None, named)])
    for (submission, command, place), scale, grade in out_of_range:
        student = names.by_id.get(submission.user_id or 0, "")
        message = grades.out_of_range_warning(grade, scale, student, command.grade or None)
        place.warn(message, command.grade_key)
    return checked


async def _reach_groups(change: Change, checked: Sequence[_Checked]) -> None:
    shared = [
        each
        for each in checked
        if each.plan
        and each.plan.for_group
        and grades_as_group(each.request.submission.assignment.row)
    ]
    submissions = [each.request.submission for each in shared]
    teams = await Teams.load(change, ((each.assignment, each.row.user_id) for each in submissions))
    gradings = []
    async for each in paced(shared):
        submission, command, report = each.request
        members = teams.teammates(submission.assignment, submission.row.user_id, report)
        each.teammates = sharing_the_grade(members)
        gradings.append((submission, each.teammates, report.at(command.grade_key)))
    await warn_of_changed_groups(change, gradings)
