"""Reads that resolve the dates of other students than the viewer."""

from collections.abc import Mapping, Sequence

from app.engine.pacing import give_way, paced
from app.rules.assignments.precedence import EffectiveDates, Schedule
from app.rules.assignments.protections import closed_period_of_assignment
from app.rules.vocabulary import AssignmentState
from app.services.assignments.override_store import load_overrides
from app.services.assignments.views import AssignmentView
from app.services.roster.grading_periods import load_calendars
from app.services.roster.students import load_students, visible_students
from app.services.viewer import Scope

Pair = tuple[AssignmentView, int]


async def dates_for(scope: Scope, pairs: Sequence[Pair]) -> Mapping[Pair, EffectiveDates]:
    """Each assignment's dates for one student. A student out of the viewer's sight is left out."""
    course_ids, user_ids = {seen.course_id for seen, _ in pairs}, {id for _, id in pairs}
    students = await load_students(scope.db, course_ids, user_ids)
    everyone = [student for course in students.values() for student in course.values()]
    overrides = await load_overrides(scope.db, {seen.id for seen, _ in pairs}, everyone)
    schedules = {seen: Schedule(seen.row, overrides[seen.id], scope.now) for seen in dict(pairs)}
    return {
        (seen, user_id): schedules[seen].for_student(student)
        async for seen, user_id in paced(pairs)
        if (student := students[seen.course_id].get(user_id))
        and seen.permissions.sees_student(student)
    }


async def class_dates(
    scope: Scope, assignments: Sequence[AssignmentView], concluded_too: bool = False
) -> Mapping[AssignmentView, Mapping[int, EffectiveDates]]:
    """By student, for all whom the viewer follows and to whom the assignment is assigned."""
    answers = {seen: seen.student_dates for seen in assignments}
    if taught := [seen for seen in assignments if seen.permissions.is_staff]:
        students = await visible_students(scope, {seen.course_id for seen in taught})
        overrides = await load_overrides(scope.db, [seen.id for seen in taught])
        for seen in taught:
            await give_way(len(students[seen.course_id]))
            schedule = Schedule(seen.row, overrides[seen.id], scope.now)
            answers[seen] = {
                student.id: own
                for student in students[seen.course_id]
                if (concluded_too or student.is_active)
                and (own := schedule.for_student(student)).assigned
            }
    return answers


async def audiences(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, list[int]]:
    """For staff, the ids of their students who can see each assignment."""
    taught = [seen for seen in assignments if seen.permissions.is_staff]
    return {
        seen: list(students) if seen.row.state is AssignmentState.PUBLISHED else []
        for seen, students in (await class_dates(scope, taught, concluded_too=True)).items()
    }


async def in_closed_period(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, bool]:
    calendars = await load_calendars(scope, {seen.course_id for seen in assignments})
    answers = dict.fromkeys(assignments, False)
    if exposed := [seen for seen in assignments if calendars[seen.course_id].any_closed]:
        students = await load_students(scope.db, {seen.course_id for seen in exposed})
        overrides = await load_overrides(scope.db, [seen.id for seen in exposed])
        for seen in exposed:
            await give_way(len(students[seen.course_id]))
            schedule = Schedule(seen.row, overrides[seen.id], scope.now)
            whole_class, calendar = students[seen.course_id].values(), calendars[seen.course_id]
            answers[seen] = closed_period_of_assignment(schedule, whole_class, calendar) is not None
    return answers
