"""A check on every write: if it changes a course's set-up, it gives the course a new revision."""

from sqlalchemy import select
from sqlmodel import SQLModel

from app.db.tables import SETUP_TABLES, Course


async def _state(reader):
    rows = []
    for table in map(SQLModel.metadata.tables.get, sorted(SETUP_TABLES)):
        columns = select(*(each for each in table.c if each.key != "setup_revision"))
        of_a_course = table.c.get("course_id", table.c.id).is_not(None)
        rows.append(await reader.fetch(columns.order_by(table.c.id), of_a_course))
    return rows, sorted(await reader.values(Course.setup_revision))


def watch_revisions(database, monkeypatch):
    """The set that it returns gathers, for each write, (changed the set-up, changed a revision)."""
    write, outcomes = database.write, set()

    async def watched(*arguments, **options):
        rows, revisions = await _state(database.reader)
        result = await write(*arguments, **options)
        new_rows, new_revisions = await _state(database.reader)
        outcomes.add((new_rows != rows, new_revisions != revisions))
        return result

    monkeypatch.setattr(database, "write", watched)
    return outcomes
