"""Loading everything about a course that an edit to its assignments is checked against."""

from collections.abc import Iterable, Mapping
from typing import TypeVar
from zoneinfo import ZoneInfo

from app.db.columns import Condition
from app.db.tables import (
    Account,
    AssignmentGroup,
    Course,
    Enrollment,
    GradingStandard,
    Group,
    GroupSet,
    Section,
)
from app.engine.sets import among
from app.rules.assignments.checks import CoursePolicy
from app.rules.assignments.draft import CourseSetup
from app.rules.assignments.override_permissions import OverridePermissions
from app.rules.vocabulary import STAFF_ROLES, EnrollmentState, Target
from app.services.grouping import grouped
from app.services.positions import in_order
from app.services.roster.grading_periods import load_calendars
from app.services.roster.students import load_students
from app.services.viewer import Scope

CourseRow = TypeVar(
    "CourseRow", Enrollment, Group, Section, GroupSet, GradingStandard, AssignmentGroup
)


async def load_accounts(scope: Scope, course_ids: Iterable[int]) -> dict[int, Account]:
    """By course."""
    courses = await scope.db.by_id(Course, course_ids)
    accounts = await scope.db.by_id(Account, {course.account_id for course in courses.values()})
    return {id: accounts[course.account_id] for id, course in courses.items()}


def policy_of(account: Account, staff: Iterable[Enrollment] = ()) -> CoursePolicy:
    staff = list(staff)
    return CoursePolicy(
        account.sis_requires_due_date,
        account.sis_max_name_length,
        instructor_count=len({row.user_id for row in staff}),
        final_grader_ids={
            row.user_id for row in staff if not row.limit_privileges_to_course_section
        },
    )


async def load_course_setups(scope: Scope, course_ids: set[int]) -> dict[int, CourseSetup]:
    db = scope.db

    async def by_course(
        table: type[CourseRow], *conditions: Condition
    ) -> Mapping[int, list[CourseRow]]:
        rows = await db.where(table, among(table.course_id, course_ids), *conditions)
        return grouped(rows, lambda row: row.course_id)

    is_active = Enrollment.state == EnrollmentState.ACTIVE
    staff = await by_course(Enrollment, among(Enrollment.type, STAFF_ROLES), is_active)
    groups = await by_course(Group)
    sections = await by_course(Section)
    group_sets = await by_course(GroupSet)
    standards = await by_course(GradingStandard)
    assignment_groups = await by_course(AssignmentGroup)
    accounts = await load_accounts(scope, course_ids)
    calendars = await load_calendars(scope, course_ids)
    students = await load_students(db, course_ids)
    return {
        id: CourseSetup(
            course=course,
            account=accounts[id],
            zone=ZoneInfo(course.time_zone),
            policy=policy_of(accounts[id], staff[id]),
            calendar=calendars[id],
            students=students[id],
            section_ids={row.id for row in sections[id]},
            target_names={(Target.SECTION, row.id): row.name for row in sections[id]}
            | {(Target.GROUP, row.id): row.name for row in groups[id]},
            group_set_ids={row.id for row in group_sets[id]},
            grading_standard_ids={row.id for row in standards[id]},
            group_sets_by_group={row.id: row.group_set_id for row in groups[id] if not row.deleted},
            assignment_group_ids=[row.id for row in in_order(assignment_groups[id])],
            is_admin=scope.viewer.is_admin,
            permissions=scope.viewer.permissions_in(id),
            override_permissions=OverridePermissions(
                scope.viewer.permissions_in(id), students[id].values()
            ),
        )
        for id, course in (await db.by_id(Course, course_ids)).items()
    }
