"""Moving a course to a new term: its assignments, assessments, instances and grading periods."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import timedelta
from zoneinfo import ZoneInfo

from sqlmodel import col

from app.db.rows import edit
from app.db.tables import (
    Assessment,
    Assignment,
    CanvasLink,
    Course,
    CourseInstance,
    GradingPeriod,
    Submission,
)
from app.engine.pacing import give_way, paced
from app.rules.assessments.students import AssessmentContent
from app.rules.assessments.validation import validate
from app.rules.problems import Notice, Refusal, Report
from app.rules.roster.permissions import Permission
from app.rules.term_shift import DateOwner, Shift, ShiftCourseDates, ShiftedDate, check_shift
from app.rules.text import counted
from app.services.assessments.store import next_version, store_assessments
from app.services.assignments.editor import AssignmentEditor
from app.services.assignments.views import IS_LIVE
from app.services.change import Change
from app.services.grades.late_work import apply_policy, policy_of
from app.services.roster.accommodations import held_terms, store_accommodations
from app.services.roster.grading_periods import set_period_times


@dataclass(frozen=True, slots=True)
class ShiftResult:
    course_id: int
    dates: list[ShiftedDate]


class _Rehearsed(Exception):
    """It takes back a dry run."""


async def shift_course_dates(change: Change, command: ShiftCourseDates) -> ShiftResult:
    course = await change.open(Course, command.course_id, Permission.MANAGE, "course_id")
    change.require(Permission.EDIT, course.id, "course_id")
    check_shift(command, change.report)
    shift = Shift(timedelta(days=command.days), ZoneInfo(course.time_zone), change.report)
    # A dry run writes too, so that it meets every check and finds every effect.
    with suppress(_Rehearsed):
        async with change.savepoint():
            for step in (
                _shift_periods,
                _shift_assignments,
                _shift_accommodations,
                _shift_files,
                _warn_of_effects,
            ):
                await step(change, course.id, shift)
            if command.dry_run:
                raise _Rehearsed
    return ShiftResult(course.id, shift.dates)


async def _shift_periods(change: Change, course_id: int, shift: Shift) -> None:
    periods = await change.db.where(GradingPeriod, GradingPeriod.course_id == course_id)
    if change.may(Permission.ADMIN):
        await change.update([set_period_times(edit(row), shift.period(row)) for row in periods])
    elif periods:
        change.report.warn("The grading periods stay where they are. Only an admin moves them.")


async def _shift_assignments(change: Change, course_id: int, shift: Shift) -> None:
    rows = await change.db.where(Assignment, Assignment.course_id == course_id, IS_LIVE)
    names, found = {row.id: row.name for row in rows}, Report()

    def named(notice: Notice) -> str:
        """The input has no place for an assignment, so the message says which it is."""
        name = next((names[id] for id in notice.path[:1] if isinstance(id, int)), None)
        return (
            notice.message
            if name is None or name in notice.message
            else f'"{name}": {notice.message}'
        )

    editor = AssignmentEditor(replace(change, report=found))
    try:
        for id, draft in (await editor.open([(id, found.at(id)) for id in names])).items():
            await give_way(len(draft.overrides))
            draft.report = found.at(id)
            shift.assignment(draft)
        await editor.save()
    except Refusal as refusal:
        placed = (replace(each, path=("days",), message=named(each)) for each in refusal.problems)
        raise Refusal(*dict.fromkeys(placed)) from None
    for warning in found.warnings:
        change.report.warn(named(warning))


async def _shift_accommodations(change: Change, course_id: int, shift: Shift) -> None:
    held = await held_terms(change.db, course_id)
    shifted = {id: shift.accommodations(terms, change.now) for id, terms in held.items()}
    await store_accommodations(change, course_id, shifted)


async def _shift_files(change: Change, course_id: int, shift: Shift) -> None:
    edits = []
    async for row in paced(await change.db.where(Assessment, Assessment.course_id == course_id)):
        title = row.config["title"]
        config, found = shift.file(DateOwner(title, assessment_id=row.id), row.config), Report()
        validate(config, found, ended=True)
        for error in found.errors:
            change.report.error(error.code, f'"{title}": {error}', "days")
        if config != row.config:
            edits.append(next_version(row, AssessmentContent(config, row.named_students)))
    await store_assessments(change, edits)

    for instance in await change.db.where(CourseInstance, CourseInstance.course_id == course_id):
        if instance.config:
            edited = edit(instance)
            edited.config = shift.file(DateOwner(instance.name), instance.config)
            await change.update([edited] if edited.config != instance.config else [])


async def _warn_of_effects(change: Change, course_id: int, _: Shift) -> None:
    handed_in = (Submission.course_id == course_id, col(Submission.submitted_at).is_not(None))
    if work := await change.db.values(Submission.id, *handed_in):
        count = counted(len(work), "submission")
        change.report.warn(
            f"The new dates decide what is late, for the {count} handed in so far too."
        )
    if (policy := await policy_of(change, course_id)) and (
        scores := await apply_policy(change, policy)
    ):
        change.report.warn(f"The late policy changes {counted(scores, 'score')}.")
    if link := await change.db.first(CanvasLink, CanvasLink.course_id == course_id):
        change.report.warn(f"The next sync sends the assignments' new dates to {link.site}.")
