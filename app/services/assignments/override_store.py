"""Overrides between their two tables and the single value that the rules work on."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from itertools import compress
from typing import Any

from sqlalchemy import Select, case, func, union_all
from sqlmodel import and_

from app.db import tables
from app.db.columns import constant
from app.db.reads import Reader, select_columns
from app.db.rows import sql_table
from app.db.tables import Group, OverrideStudent, Section
from app.db.writes import Transaction
from app.engine.sets import among, among_named
from app.rules.assignments.overrides import DATE_KEYS, Override
from app.rules.roster.students import Student
from app.rules.vocabulary import Target
from app.services.grouping import grouped

COURSE_TITLE = "Everyone"
_FLAGS = {key: f"{key}_overridden" for key in DATE_KEYS}


def _could_cover() -> Any:
    """Ids, by one index for each kind of target, so that other students' overrides cost nothing."""
    other, member = (sql_table(each).alias().c for each in (tables.Override, OverrideStudent))
    kinds = (
        (member.override_id, member.assignment_id, among_named(member.user_id, "users")),
        (other.id, other.assignment_id, among_named(other.section_id, "sections")),
        (other.id, other.assignment_id, among_named(other.group_id, "groups")),
        (other.id, other.assignment_id, other.target == constant(Target.COURSE)),
    )
    return union_all(
        *(
            select_columns(id).where(among_named(assignment_id, "assignments"), is_target)
            for id, assignment_id, is_target in kinds
        )
    )


def _columns(stored: Any) -> list[Any]:
    """An Override's fields up to `student_ids`, and then what the last three are made from."""
    title = case(
        (stored.target == constant(Target.COURSE), COURSE_TITLE),
        else_=func.coalesce(Section.name, Group.name, stored.title),
    )
    return [
        *stored["id", "assignment_id", "course_id", "target"],
        func.coalesce(stored.section_id, stored.group_id),
        title,
        *stored["unassign_item", "source_id", "created_at", "updated_at"],
        *stored[(*DATE_KEYS, *_FLAGS.values(), "external_ids")],
        OverrideStudent.user_id,
    ]


def _from_row(row: Sequence[Any], student_ids: frozenset[int]) -> Override:
    *plain, unlock_at, due_at, lock_at, has_unlock, has_due, has_lock, external_ids, _ = row
    every = (("unlock_at", unlock_at), ("due_at", due_at), ("lock_at", lock_at))
    dates = dict(compress(every, (has_unlock, has_due, has_lock)))
    return Override._make((*plain, student_ids, dates, external_ids or {}))


@cache
def _overrides(for_students: bool) -> Select[Any]:
    stored = sql_table(tables.Override)
    is_member: Any = OverrideStudent.override_id == stored.c.id
    conditions = [among_named(stored.c.assignment_id, "assignments")]
    if for_students:
        is_member = and_(is_member, among_named(OverrideStudent.user_id, "users"))
        conditions = [stored.c.id.in_(_could_cover())]
    return (
        select_columns(*_columns(stored.c))
        .select_from(stored)
        .outerjoin(OverrideStudent, is_member)
        .outerjoin(Section, stored.c.section_id == Section.id)
        .outerjoin(Group, stored.c.group_id == Group.id)
        .where(*conditions)
        .order_by(stored.c.id)
    )


async def load_overrides(
    db: Reader, assignment_ids: Iterable[int], students: Collection[Student] | None = None
) -> Mapping[int, list[Override]]:
    """By assignment. Given `students`, only what could cover them, and no other student's id."""
    found = await db.fetch(
        _overrides(students is not None),
        assignments=list(assignment_ids),
        users=[student.id for student in students or ()],
        sections=[*{id for student in students or () for id in student.sections}],
        groups=[*{id for student in students or () for id in student.groups.values()}],
    )
    rows, members = {}, defaultdict(list)
    for row in found:  # one for each student of an ad-hoc override
        id, user_id = row[0], row[-1]
        rows[id] = row
        if user_id is not None:
            members[id].append(user_id)
    values = [_from_row(row, frozenset(members.get(id, ()))) for id, row in rows.items()]
    return grouped(values, lambda row: row.assignment_id)


def _to_row(override: Override) -> dict[str, Any]:
    return {
        "assignment_id": override.assignment_id,
        "course_id": override.course_id,
        "target": override.target,
        "section_id": override.target_id if override.target is Target.SECTION else None,
        "group_id": override.target_id if override.target is Target.GROUP else None,
        "title": override.title if override.target is Target.STUDENTS else None,
        "unassign_item": override.unassign_item,
        "external_ids": dict(override.external_ids) or None,
        "source_id": override.source_id,
        **{key: override.dates.get(key) for key in DATE_KEYS},
        **{flag: key in override.dates for key, flag in _FLAGS.items()},
    }


async def store_overrides(
    db: Transaction, before: Mapping[int, Override], after: Sequence[Override]
) -> dict[int, int]:
    """Write the difference. Returns the stored id of each new override, by its draft id."""
    new = [override for override in after if override.id not in before]
    changed = [override for override in after if before.get(override.id, override) != override]
    regrouped = [o for o in changed if o.student_ids != before[o.id].student_ids]

    # What is given up goes first, so that no unique constraint sees a target claimed twice.
    await db.delete(tables.Override, before.keys() - {override.id for override in after})
    if regrouped:
        old_members = among(OverrideStudent.override_id, [override.id for override in regrouped])
        await db.delete_where(OverrideStudent, old_members)
    await db.update(tables.Override, {override.id: _to_row(override) for override in changed})
    ids = await db.insert(tables.Override, [_to_row(override) for override in new])
    stored_ids = {override.id: id for override, id in zip(new, ids, strict=True)}
    members = [
        {
            "override_id": stored_ids.get(override.id, override.id),
            "assignment_id": override.assignment_id,
            "course_id": override.course_id,
            "user_id": user_id,
        }
        for override in regrouped + new
        for user_id in sorted(override.student_ids)
    ]
    await db.insert(OverrideStudent, members)
    return stored_ids
