"""Reading and changing a course's late policy."""

from collections.abc import Mapping, Sequence

from app.db.rows import column_setter, edit, new
from app.db.tables import Course, LatePolicy
from app.rules.grades.commands import UpdateLatePolicy
from app.rules.grades.events import LatePolicyChanged
from app.rules.grades.late_policy import PolicyTerms, revised_terms
from app.rules.problems import Report
from app.rules.roster.permissions import Permission
from app.services.change import Change
from app.services.grades.late_work import policy_of, terms_of
from app.services.roster import queries
from app.services.viewer import Scope

_set_terms = column_setter(LatePolicy, PolicyTerms)


async def late_policies(scope: Scope, course_ids: Sequence[int]) -> Mapping[int, LatePolicy]:
    """By course. Everyone in a course may read its policy."""
    found = await queries.children(scope, course_ids, LatePolicy, LatePolicy.course_id)
    return {id: row for id, rows in found.items() for row in rows}


async def update_late_policy(change: Change, command: UpdateLatePolicy) -> int:
    await change.open(Course, command.course_id, Permission.MANAGE, "course_id")
    return (await store_policy(change, command, change.report)).id


async def store_policy(change: Change, command: UpdateLatePolicy, report: Report) -> LatePolicy:
    """The last step of the write applies it to the whole course."""
    old = await policy_of(change, command.course_id)
    before = terms_of(old) if old else None
    after = revised_terms(before or PolicyTerms(), command, report)
    report.stop_on_errors()
    if old and before == after:
        return old
    row = (
        edit(old) if old else new(LatePolicy)(course_id=command.course_id, applied_until=change.now)
    )
    row.applied_until = max(row.applied_until, change.now)
    await change.store([_set_terms(row, after)])
    await change.record([LatePolicyChanged(course_id=row.course_id, before=before, after=after)])
    return row
