"""Overrides between their two tables and the single value that the rules work on."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from itertools import compress

from sqlalchemy import CompoundSelect, case, func, union_all
from sqlalchemy.orm import aliased
from sqlmodel import and_, col

from app.db import tables
from app.db.columns import Column, constant
from app.db.reads import Reader, Statement, select_columns
from app.db.rows import edit, edit_by_id, new
from app.db.tables import Group, OverrideStudent, Section
from app.engine.pacing import collected
from app.engine.sets import among, among_named
from app.rules.assignments.overrides import Override
from app.rules.roster.students import Student
from app.rules.vocabulary import Target
from app.services.change import Change
from app.services.grouping import grouped

COURSE_TITLE = "Everyone"


def _could_cover() -> CompoundSelect[tuple[int]]:
    """Ids, by one index for each kind of target, so that other students' overrides cost nothing."""
    other, member = aliased(tables.Override), aliased(OverrideStudent)
    kinds = (
        (member.override_id, member.assignment_id, among_named(member.user_id, "users")),
        (other.id, other.assignment_id, among_named(other.section_id, "sections")),
        (other.id, other.assignment_id, among_named(other.group_id, "groups")),
        (other.id, other.assignment_id, col(other.target) == constant(Target.COURSE)),
    )
    return union_all(
        *(
            select_columns(id).where(among_named(assignment_id, "assignments"), is_target)
            for id, assignment_id, is_target in kinds
        )
    )


def _columns() -> list[Column]:
    """An Override's fields up to `student_ids`, and then what the last three are made from."""
    stored = tables.Override
    title = case(
        (stored.target == constant(Target.COURSE), COURSE_TITLE),
        else_=func.coalesce(Section.name, Group.name, stored.title),
    )
    return [
        *(stored.id, stored.assignment_id, stored.course_id, stored.target),
        func.coalesce(stored.section_id, stored.group_id),
        title,
        *(stored.unassign_item, stored.source_id, stored.created_at, stored.updated_at),
        *(stored.unlock_at, stored.due_at, stored.lock_at),
        *(stored.unlock_at_overridden, stored.due_at_overridden, stored.lock_at_overridden),
        stored.external_ids,
        OverrideStudent.user_id,
    ]


def _from_row(row: Sequence[object], student_ids: frozenset[int]) -> Override:
    *plain, unlock_at, due_at, lock_at, has_unlock, has_due, has_lock, external_ids, _ = row
    every = (("unlock_at", unlock_at), ("due_at", due_at), ("lock_at", lock_at))
    dates = dict(compress(every, (has_unlock, has_due, has_lock)))
    return Override._make((*plain, student_ids, dates, external_ids or {}))


@cache
def _overrides(for_students: bool) -> Statement:
    stored = tables.Override
    is_member = col(OverrideStudent.override_id) == stored.id
    is_wanted = among_named(stored.assignment_id, "assignments")
    if for_students:
        is_member = and_(is_member, among_named(OverrideStudent.user_id, "users"))
        is_wanted = col(stored.id).in_(_could_cover())
    return (
        select_columns(*_columns())
        .select_from(stored)
        .outerjoin(OverrideStudent, is_member)
        .outerjoin(Section, col(stored.section_id) == Section.id)
        .outerjoin(Group, col(stored.group_id) == Group.id)
        .where(is_wanted)
        .order_by(col(stored.id))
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


def _to_row(override: Override) -> tables.Override:
    dates = override.dates
    return new(tables.Override)(
        assignment_id=override.assignment_id,
        course_id=override.course_id,
        target=override.target,
        section_id=override.target_id if override.target is Target.SECTION else None,
        group_id=override.target_id if override.target is Target.GROUP else None,
        title=override.title if override.target is Target.STUDENTS else None,
        unassign_item=override.unassign_item,
        external_ids=dict(override.external_ids) or None,
        source_id=override.source_id,
        unlock_at=dates.get("unlock_at"),
        due_at=dates.get("due_at"),
        lock_at=dates.get("lock_at"),
        unlock_at_overridden="unlock_at" in dates,
        due_at_overridden="due_at" in dates,
        lock_at_overridden="lock_at" in dates,
    )


def _as_edit(override: Override) -> tables.Override:
    return edit(edit_by_id(tables.Override, override.id), _to_row(override))


async def store_overrides(
    change: Change, before: Mapping[int, Override], after: Sequence[Override]
) -> dict[int, int]:
    """Write the difference. Returns the stored id of each new override, by its draft id."""
    created = [override for override in after if override.id not in before]
    changed = [override for override in after if before.get(override.id, override) != override]
    regrouped = [o for o in changed if o.student_ids != before[o.id].student_ids]
    deleted_ids = sorted(before.keys() - {override.id for override in after})

    # What is given up goes first, so that no unique constraint sees a target taken twice.
    await change.delete([_as_edit(before[id]) for id in deleted_ids])
    if regrouped:
        old_members = among(OverrideStudent.override_id, [override.id for override in regrouped])
        await change.delete_where(OverrideStudent, old_members)
    await change.update(map(_as_edit, changed))
    ids = await change.insert(await collected(map(_to_row, created)))
    stored_ids = {override.id: id for override, id in zip(created, ids, strict=True)}
    members = (
        new(OverrideStudent)(
            override_id=stored_ids.get(override.id, override.id),
            assignment_id=override.assignment_id,
            course_id=override.course_id,
            user_id=user_id,
        )
        for override in regrouped + created
        for user_id in sorted(override.student_ids)
    )
    await change.insert(await collected(members))
    return stored_ids
