"""What a database holds, in a form that can be compared across an export and an import."""

import json
from collections import Counter
from functools import cache

import orjson
from sqlalchemy import select
from sqlmodel import SQLModel

from app.db.tables import Course
from app.rules.roster.commands import ImportCourse
from app.rules.vocabulary import HistoryKind
from app.services.exports.course import export_course
from app.services.imports.course import import_course
from tests.support.client import changing

NOT_THE_COURSES = {
    "access_tokens",
    "calendar_feeds",
    "files",
    "peer_review_rounds",
    "idempotency_keys",
    "user_sources",
    "rubric_imports",
    "progresses",
    "imported_values",
    "canvas_links",
    "sync_records",
}


NEW_IN_EACH_DATABASE = {
    "id",
    "updated_at",
    "version",
    "export_id",
    "applied_until",
    "imported_under",
    "setup_revision",
}


DATED = {"assignments", "submission_comments", "events"}


# Ids that no foreign key declares.
LOOSE_IDS = {
    "user_ids": "users",
    "assessor_id": "users",
    "assessment_id": "assessments",
    "section_id": "sections",
    "never_drop": "assignments",
    "original_assignment_id": "assignments",
    "original_course_id": "courses",
}


async def contents(database):
    """Every row, with each id replaced by the row that it stands for."""
    tables = SQLModel.metadata.tables
    rows = {
        name: {
            row[table.c.keys().index("id")]: dict(zip(table.c.keys(), row, strict=True))
            for row in await database.reader.fetch(select(table))
        }
        for name, table in tables.items()
        if name not in NOT_THE_COURSES
    }
    # Of the event log, a bundle carries the history.
    rows["events"] = {
        id: row for id, row in rows["events"].items() if row["kind"] in [*HistoryKind]
    }

    def spelt(value, target=None):
        if isinstance(value, list):
            return [spelt(item, target) for item in value]
        if isinstance(value, dict):
            return {key: spelt(item, LOOSE_IDS.get(key)) for key, item in value.items()}
        if not (target and value):
            return value
        return hash(described(target, int(value))) if int(value) in rows[target] else None

    @cache
    def described(name, id):
        values = {}
        for key, value in rows[name][id].items():
            if key == "source_id":
                value = name == "earlier_attempts" or value is None
            target = next(
                (each.column.table.name for each in tables[name].c[key].foreign_keys), None
            )
            if key not in NEW_IN_EACH_DATABASE and (key != "created_at" or name in DATED):
                values[key] = spelt(value, target or LOOSE_IDS.get(key))
        return json.dumps(values, default=str, sort_keys=True)

    return {name: Counter(described(name, id) for id in rows[name]) for name in rows}


def differences(before, after):
    """Those of the first table that has any: the later ones follow from it."""
    for table in SQLModel.metadata.sorted_tables:
        if (old := before.get(table.name)) != (new := after.get(table.name)):
            lost, gained = ([*map(json.loads, rows)] for rows in (old - new, new - old))
            if not (lost and gained):
                return table.name, lost[:1], gained[:1]
            nearest = min(gained, key=lambda row: len(_changed(lost[0], row)))
            return table.name, _changed(lost[0], nearest)
    return None


async def exported(server):
    async with server.changing() as change:
        return orjson.loads(
            orjson.dumps(await export_course(change, await change.db.first(Course)))
        )


async def restore(database, bundle, now):
    async with changing(database, now) as change:
        await import_course(change, ImportCourse(bundle=bundle))


def _changed(old, new):
    return {key: (value, new[key]) for key, value in old.items() if new[key] != value}
