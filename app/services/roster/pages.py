"""Pages of the roster's lists that grow with the class."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sqlmodel import col

from app.db.columns import Condition
from app.db.index_runs import Order, Values
from app.db.rows import R
from app.db.tables import Accommodation, Enrollment, GroupMember, User
from app.engine.sets import among
from app.rules.vocabulary import Role
from app.services.paging import Page, PageRequest, by_id, paginate
from app.services.roster import queries
from app.services.roster.name_order import next_by_name
from app.services.roster.queries import PeopleFilter, SortDirection, UserOrder, UserSortField
from app.services.scanning import Reach, Scan, Stretch
from app.services.sql_paging import Listing
from app.services.viewer import Scope
from app.services.visibility import visible


async def child_pages(
    scope: Scope,
    parent_ids: Sequence[int],
    table: type[R],
    parent: int,
    request: PageRequest,
    *conditions: Condition,
) -> Mapping[int, Page[R]]:
    """For a table with an index on `parent` and its id."""
    listing = Listing(table, [parent], [visible(table, scope.viewer), *conditions], parent=parent)
    return await listing.pages(scope.db, parent_ids, request)


async def accommodation_pages(
    scope: Scope,
    course_ids: Sequence[int],
    student_id: int | None,
    ended_too: bool,
    request: PageRequest,
) -> Mapping[int, Page[Accommodation]]:
    current = [] if ended_too else [col(Accommodation.ends_at).is_(None)]
    parent = Accommodation.course_id
    if student_id is None and any(scope.viewer.permissions_in(id).is_staff for id in course_ids):
        return await child_pages(scope, course_ids, Accommodation, parent, request, *current)
    own = Accommodation.user_id == (scope.viewer.user_id if student_id is None else student_id)
    rows = await queries.visible_rows(
        scope, Accommodation, among(parent, course_ids), own, *current
    )
    return {id: paginate((r for r in rows if r.course_id == id), request) for id in course_ids}


async def member_pages(
    scope: Scope, group_ids: Sequence[int], request: PageRequest
) -> Mapping[int, Page[GroupMember]]:
    parent = GroupMember.group_id
    listing = Listing(GroupMember, [parent], [queries.member_in_sight(scope.viewer)], parent=parent)
    return await listing.pages(scope.db, group_ids, request)


async def enrollment_pages(
    scope: Scope, course_ids: Sequence[int], wanted: PeopleFilter, request: PageRequest
) -> Mapping[int, Page[Enrollment]]:
    if wanted.user_ids is not None:
        lists = await queries.enrollments(scope, course_ids, Enrollment.course_id, wanted)
        return {id: paginate(lists[id], request) for id in course_ids}
    listing = enrollment_listing(scope, Enrollment.course_id, wanted, Order())
    return await listing.pages(scope.db, course_ids, request, lambda ids: _ranges(ids, wanted))


def enrollment_listing(
    scope: Scope, parent: int, wanted: PeopleFilter, order: Order
) -> Listing[Enrollment]:
    """Its ranges are the parents and the roles."""
    conditions = [visible(Enrollment, scope.viewer), *replace(wanted, types=None).conditions()]
    return Listing(Enrollment, [parent, Enrollment.type], conditions, order, parent=parent)


def _ranges(parent_ids: Sequence[int], wanted: PeopleFilter) -> Values:
    roles = [Role.OBSERVER] if wanted.associated_user_ids else list(Role)
    return [parent_ids, wanted.types or roles]


async def user_pages(
    scope: Scope,
    parent_ids: Sequence[int],
    parent: int,
    wanted: PeopleFilter,
    order: UserOrder | None,
    request: PageRequest,
) -> Mapping[int, Page[User]]:
    """The people of each course or section."""
    if wanted.user_ids is not None or (order and order.field is not UserSortField.NAME):
        lists = await queries.enrolled_users(scope, parent_ids, parent, wanted)
        return {id: paginate(lists[id], request, order.key if order else by_id) for id in lists}
    listing = enrollment_listing(scope, parent, wanted, Order("user_id"))

    async def read(ids: Sequence[int], reach: Reach) -> dict[int, Stretch[User]]:
        values = _ranges(ids, wanted)
        if order or reach.size is None:
            descends = order is not None and order.direction is SortDirection.DESC
            some = await next_by_name(scope.db, reach, *listing.within(values), descends=descends)
            chosen = replace(wanted, user_ids=tuple(some.items)) if some else wanted
            lists = await queries.enrolled_users(scope, ids, parent, chosen)
            return {id: Stretch(lists[id], not some or some.is_last) for id in ids}
        stretches = await listing.read(scope.db, ids, values, reach)
        people = {id: {row.user_id for row in each.items} for id, each in stretches.items()}
        users = await queries.by_id(scope, set[int]().union(*people.values()), User)
        found = {id for id, user in users.items() if wanted.finds(user)}
        return {id: stretches[id].with_items([users[n] for n in people[id] & found]) for id in ids}

    scan = Scan(read, order.key, order.SAMPLE) if order else Scan(read)
    if not wanted.search_term:
        scan = replace(scan, count=lambda ids: listing.count(scope.db, ids, _ranges(ids, wanted)))
    return await scan.pages(parent_ids, request)
