"""Who works with a student on a group assignment."""

from collections.abc import Mapping, Sequence

from app.db.tables import GroupMember, User
from app.services.assignments.class_dates import Pair
from app.services.roster import queries
from app.services.roster.students import load_students
from app.services.viewer import Scope


async def group_members(scope: Scope, pairs: Sequence[Pair]) -> Mapping[Pair, list[User]]:
    """A student who is in no group works alone. One out of the viewer's sight is left out."""
    students = await load_students(
        scope.db, {seen.course_id for seen, _ in pairs}, {id for _, id in pairs}
    )
    group_ids = {
        (seen, id): student.groups.get(seen.row.group_set_id or 0)
        for seen, id in pairs
        if (student := students[seen.course_id].get(id)) and seen.permissions.sees_student(student)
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
