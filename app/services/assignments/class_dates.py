"""Reads about other students than the viewer: their dates, and who works with them."""

from collections.abc import Mapping, Sequence

from app.db.tables import GroupMember, User
from app.engine.pacing import give_way, paced
from app.rules.assignments.precedence import EffectiveDates
from app.rules.assignments.protections import closed_period_of_assignment
from app.rules.vocabulary import AssignmentState
from app.services.assignments.schedules import schedules_of
from app.services.assignments.views import AssignmentView
from app.services.roster import queries
from app.services.roster.grading_periods import load_calendars
from app.services.roster.students import load_students, visible_students
from app.services.viewer import Scope

Pair = tuple[AssignmentView, int]


async def dates_for(scope: Scope, pairs: Sequence[Pair]) -> Mapping[Pair, EffectiveDates]:
    """Each assignment's dates for one student. A student whom the viewer may not see is left out."""
    # A student's own are worked out already.
    if all(id in view.student_dates for view, id in pairs):
        return {(view, id): view.student_dates[id] for view, id in pairs}
    course_ids, user_ids = {view.course_id for view, _ in pairs}, {id for _, id in pairs}
    students = await load_students(scope.db, course_ids, user_ids)
    everyone = [student for course in students.values() for student in course.values()]
    schedules = await schedules_of(scope, [view.row for view in dict(pairs)], everyone)
    return {
        (view, user_id): schedules[view.id].for_student(student)
        async for view, user_id in paced(pairs)
        if (student := students[view.course_id].get(user_id))
        and view.permissions.sees_student(student)
    }


async def class_dates(
    scope: Scope, assignments: Sequence[AssignmentView], concluded_too: bool = False
) -> Mapping[AssignmentView, Mapping[int, EffectiveDates]]:
    """By student, for all whom the viewer follows and to whom the assignment is assigned."""
    answers = {view: view.student_dates for view in assignments}
    if taught := [view for view in assignments if view.permissions.is_staff]:
        students = await visible_students(scope, {view.course_id for view in taught})
        schedules = await schedules_of(scope, [view.row for view in taught])
        for view in taught:
            await give_way(len(students[view.course_id]))
            schedule = schedules[view.id]
            answers[view] = {
                student.id: own
                for student in students[view.course_id]
                if (concluded_too or student.is_active)
                and (own := schedule.for_student(student)).assigned
            }
    return answers


async def audiences(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, list[int]]:
    """For staff, the ids of their students who can see each assignment."""
    taught = [view for view in assignments if view.permissions.is_staff]
    return {
        view: list(students) if view.row.state is AssignmentState.PUBLISHED else []
        for view, students in (await class_dates(scope, taught, concluded_too=True)).items()
    }


async def in_closed_period(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, bool]:
    calendars = await load_calendars(scope, {view.course_id for view in assignments})
    answers = dict.fromkeys(assignments, False)
    if exposed := [view for view in assignments if calendars[view.course_id].any_closed]:
        students = await load_students(scope.db, {view.course_id for view in exposed})
        schedules = await schedules_of(scope, [view.row for view in exposed])
        for view in exposed:
            await give_way(len(students[view.course_id]))
            schedule = schedules[view.id]
            whole_class, calendar = students[view.course_id].values(), calendars[view.course_id]
            answers[view] = closed_period_of_assignment(schedule, whole_class, calendar) is not None
    return answers


async def group_members(scope: Scope, pairs: Sequence[Pair]) -> Mapping[Pair, list[User]]:
    """A student who is in no group works alone. One whom the viewer may not see is left out."""
    students = await load_students(
        scope.db, {view.course_id for view, _ in pairs}, {id for _, id in pairs}
    )
    group_ids = {
        (view, id): student.groups.get(view.row.group_set_id or 0)
        for view, id in pairs
        if (student := students[view.course_id].get(id)) and view.permissions.sees_student(student)
    }
    members = await queries.memberships(
        scope, filter(None, group_ids.values()), GroupMember.group_id
    )
    teams = {
        pair: sorted(row.user_id for row in members[group_id]) if group_id else [pair[1]]
        for pair, group_id in group_ids.items()
    }
    users = await queries.by_id(scope, {id for team in teams.values() for id in team}, User)
    return {pair: [users[id] for id in team if id in users] for pair, team in teams.items()}
