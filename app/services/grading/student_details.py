"""The group and the enrollments of a submission's student. Either would name an anonymous one."""

from collections.abc import Mapping, Sequence

from app.db.tables import Enrollment, GroupMember
from app.rules.vocabulary import Role
from app.services.grading.views import SubmissionView
from app.services.roster import queries
from app.services.viewer import Scope


async def group_ids_of(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, int]:
    named = {each: id for each in submissions if (id := each.user_id)}
    memberships = await queries.memberships(scope, {*named.values()}, GroupMember.user_id)
    return {
        each: row.group_id
        for each, user_id in named.items()
        for row in memberships[user_id]
        if row.group_set_id == each.assignment.row.group_set_id
    }


async def enrollments_of(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, list[Enrollment]]:
    named = {each: id for each in submissions if (id := each.user_id)}
    wanted = queries.PeopleFilter(
        types=(Role.STUDENT,), course_ids=tuple({each.row.course_id for each in named})
    )
    held = await queries.enrollments(scope, {*named.values()}, Enrollment.user_id, wanted)
    return {
        each: [row for row in held[user_id] if row.course_id == each.row.course_id]
        for each, user_id in named.items()
    }
