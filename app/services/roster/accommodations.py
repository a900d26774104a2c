"""Accommodations between their table and the values that the rules work on."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import fields
from itertools import zip_longest
from zoneinfo import ZoneInfo

from app.db import tables
from app.db.reads import Reader
from app.db.rows import edit, new
from app.engine.sets import among
from app.rules.roster.accommodations import Accommodation, AccommodationTerms
from app.rules.roster.events import AccommodationChanged
from app.services.change import Change
from app.services.grouping import grouped


def terms_of(row: tables.Accommodation) -> AccommodationTerms:
    return AccommodationTerms(
        **{each.name: getattr(row, each.name) for each in fields(AccommodationTerms)}
    )


async def load_accommodations(
    db: Reader, ids: Collection[int]
) -> dict[tuple[int, int], tuple[Accommodation, ...]]:
    """By course and user. Not scoped to a viewer."""
    rows = await db.where(tables.Accommodation, among(tables.Accommodation.id, ids))
    courses = await db.by_id(tables.Course, {row.course_id for row in rows})
    found = defaultdict[tuple[int, int], tuple[Accommodation, ...]](tuple)
    for row in rows:
        zone = ZoneInfo(courses[row.course_id].time_zone)
        found[row.course_id, row.user_id] += (Accommodation(row.id, terms_of(row), zone),)
    return found


async def held_terms(db: Reader, course_id: int) -> Mapping[int, list[AccommodationTerms]]:
    """By student, earliest first."""
    rows = await db.where(tables.Accommodation, tables.Accommodation.course_id == course_id)
    found = defaultdict[int, list[AccommodationTerms]](list)
    for row in _in_order(rows):
        found[row.user_id].append(terms_of(row))
    return found


def _in_order(rows: Iterable[tables.Accommodation]) -> list[tables.Accommodation]:
    return sorted(rows, key=lambda row: terms_of(row).order)


async def store_accommodations(
    change: Change, course_id: int, wanted: Mapping[int, Sequence[AccommodationTerms]]
) -> None:
    """Every write goes through here. `wanted` has all of each student's terms, earliest first."""
    change.report.stop_on_errors()
    table = tables.Accommodation
    held = await change.db.where(table, table.course_id == course_id, among(table.user_id, wanted))
    by_student, saved, deleted, events = grouped(held, lambda row: row.user_id), [], [], []
    for user_id, listed in wanted.items():
        for old, terms in zip_longest(_in_order(by_student[user_id]), listed):
            if (before := terms_of(old) if old else None) == terms:
                continue
            if terms is None:
                deleted.append(old)
            else:
                row = new(table)(course_id=course_id, user_id=user_id, **vars(terms))
                saved.append(edit(old, row) if old else row)
            events.append(
                AccommodationChanged(
                    course_id=course_id, student_id=user_id, before=before, after=terms
                )
            )
    await change.delete(deleted)
    await change.store(saved)
    await change.record(events)
