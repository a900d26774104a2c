"""Roster reads, in batches. Each returns only what the scope's viewer may see."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from typing import ClassVar, TypeVar

from sqlalchemy import ColumnElement, case, exists
from sqlmodel import col, not_

from app.db.columns import Column, Condition, all_of
from app.db.reads import Statement, select_columns
from app.db.rows import R, as_rows, row_type, sql_table
from app.db.tables import Course, Enrollment, Group, GroupMember, Term, User
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.problems import ErrorCode, Refusal
from app.rules.text import contains, is_storable
from app.rules.vocabulary import CourseState, EnrollmentState, Role
from app.services.grouping import grouped_by_parent
from app.services.paging import Key, text_key
from app.services.viewer import Scope, Viewer, cached_statement
from app.services.visibility import identifiable_users, taught_terms, visible

T = TypeVar("T")
_IDENTIFIERS = ("login_id", "sis_id", "email")


async def visible_rows(scope: Scope, table: type[R], *conditions: Condition) -> list[R]:
    conditions = (*conditions, visible(table, scope.viewer))
    if table is not User:
        return await scope.db.where(table, *conditions)
    return as_rows(table, await scope.db.fetch(_redacted_users(scope.viewer), *conditions))


@cached_statement
def _redacted_users(viewer: Viewer) -> Statement:
    return select_columns(*user_columns(viewer)).order_by(col(User.id))


def user_columns(viewer: Viewer) -> list[Column]:
    """A user's row, with the identifiers null unless the viewer may read them."""
    known = identifiable_users(viewer)
    return [
        case((known, column)) if column.key in _IDENTIFIERS else column
        for column in sql_table(User).columns
    ]


async def by_id(scope: Scope, ids: Iterable[int], table: type[R]) -> dict[int, R]:
    return {row.id: row for row in await visible_rows(scope, table, among(table.id, ids))}


async def children(
    scope: Scope, parent_ids: Iterable[int], table: type[R], parent: int | None
) -> Mapping[int, list[R]]:
    """`parent` is the column that holds the parent's id."""
    return grouped_by_parent(await visible_rows(scope, table, among(parent, parent_ids)), parent)


async def with_sis_ids(scope: Scope, table: type[R], sis_ids: Iterable[str]) -> list[R]:
    conditions = [among(sql_table(table).c.sis_id, filter(is_storable, sis_ids))]
    if table is User:
        conditions.append(identifiable_users(scope.viewer))  # or a guess would confirm a hidden id
    if table is Term:
        conditions.append(taught_terms(scope.viewer))
    return await visible_rows(scope, table, *conditions)


def only_match(matches: Sequence[T]) -> T | None:
    """Some SIS ids are unique only within a course. A guess could give the wrong dates."""
    if len(matches) > 1:
        message = "Several of your courses use this SIS id. Ask by `id` instead."
        raise Refusal.because(ErrorCode.INVALID, message)
    return matches[0] if matches else None


@dataclass(frozen=True, slots=True)
class PeopleFilter:
    user_ids: tuple[int, ...] | None = None
    types: tuple[Role, ...] | None = None
    states: tuple[EnrollmentState, ...] | None = None
    search_term: str | None = None
    associated_user_ids: tuple[int, ...] | None = None
    exclude_test_students: bool = False
    course_ids: tuple[int, ...] | None = None
    current_only: bool = False
    exclude_concluded: bool = False

    def conditions(self) -> list[Condition]:
        choices = (
            (Enrollment.type, self.types),
            (Enrollment.state, self.states),
            (Enrollment.associated_user_id, self.associated_user_ids),
            (Enrollment.course_id, self.course_ids),
        )
        found: list[Condition] = [among(column, values) for column, values in choices if values]
        if self.user_ids is not None:
            found.append(among(Enrollment.user_id, self.user_ids))
        if self.exclude_test_students:
            found.append(Enrollment.type != Role.TEST_STUDENT)
        if self.current_only:
            found += [Enrollment.state == EnrollmentState.ACTIVE, _in_course(CourseState.AVAILABLE)]
        if self.exclude_concluded:
            is_concluded = _in_course(CourseState.COMPLETED)
            found += [Enrollment.state != EnrollmentState.COMPLETED, not_(is_concluded)]
        return found

    def finds(self, user: User) -> bool:
        texts = (user.name, user.login_id, user.sis_id, user.email)
        return not self.search_term or any(contains(text, self.search_term) for text in texts)


def _in_course(state: CourseState) -> ColumnElement[bool]:
    return exists().where(col(Course.id) == Enrollment.course_id, col(Course.state) == state)


class UserSortField(StrEnum):
    NAME = auto()
    SIS_ID = auto()
    EMAIL = auto()
    LOGIN_ID = auto()


class SortDirection(StrEnum):
    ASC = auto()
    DESC = auto()


@dataclass(frozen=True, kw_only=True)
class UserOrder:
    field: UserSortField
    direction: SortDirection = SortDirection.ASC
    SAMPLE: ClassVar[Key] = (False, "", 0)

    def key(self, user: User) -> Key:
        text = {
            UserSortField.NAME: user.sortable_name or user.name,
            UserSortField.SIS_ID: user.sis_id,
            UserSortField.EMAIL: user.email,
            UserSortField.LOGIN_ID: user.login_id,
        }[self.field]
        return (
            text is None,
            text_key(text or "", descends=self.direction is SortDirection.DESC),
            user.id,
        )


@dataclass(frozen=True, kw_only=True)
class SectionFilter:
    assignment_id: int | None = None


async def enrollments(
    scope: Scope, parent_ids: Iterable[int], parent: int, wanted: PeopleFilter
) -> Mapping[int, list[Enrollment]]:
    rows = await visible_rows(scope, Enrollment, among(parent, parent_ids), *wanted.conditions())
    return grouped_by_parent(rows, parent)


async def enrolled_users(
    scope: Scope, parent_ids: Sequence[int], parent: int, wanted: PeopleFilter
) -> Mapping[int, list[User]]:
    """The people of each course or section."""
    enrolled = (
        select_columns(col(parent).label("parent_id"), Enrollment.user_id)
        .where(
            among(parent, parent_ids),
            visible(Enrollment, scope.viewer),
            all_of(wanted.conditions()),
        )
        .distinct()
        .subquery()
    )
    statement = select_columns(enrolled.c.parent_id, *user_columns(scope.viewer)).join_from(
        enrolled, sql_table(User), enrolled.c.user_id == User.id
    )
    people: dict[int, list[User]] = {id: [] for id in parent_ids}
    async for parent_id, *columns in paced(await scope.db.fetch(statement)):
        if wanted.finds(user := row_type(User)._make(columns)):
            people[parent_id].append(user)
    return people


@cached_statement
def member_in_sight(viewer: Viewer) -> Condition:
    return exists().where(
        col(Enrollment.user_id) == GroupMember.user_id,
        col(Enrollment.course_id) == GroupMember.course_id,
        visible(Enrollment, viewer),
    )


async def memberships(
    scope: Scope, ids: Iterable[int], parent: int
) -> Mapping[int, list[GroupMember]]:
    """`parent` is `GroupMember.group_id` or `GroupMember.user_id`."""
    rows = await scope.db.where(GroupMember, among(parent, ids), member_in_sight(scope.viewer))
    return grouped_by_parent(rows, parent)


async def groups_of_users(scope: Scope, user_ids: list[int]) -> Mapping[int, list[Group]]:
    held = await memberships(scope, user_ids, GroupMember.user_id)
    groups = await by_id(scope, {row.group_id for rows in held.values() for row in rows}, Group)
    return {
        id: [groups[row.group_id] for row in held[id] if row.group_id in groups] for id in user_ids
    }
