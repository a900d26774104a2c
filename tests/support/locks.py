"""Another process that holds a lock for as long as a test likes."""

import asyncio
from contextlib import asynccontextmanager

from app.api.ids import row_id
from app.db.database import open_database
from app.db.tables import Course
from tests.support.client import NOW


@asynccontextmanager
async def another_writer(location, *schools):
    """It holds these courses, and on SQLite therefore everything. Yields its transaction."""
    async with open_database(location) as other, other.transaction(NOW) as transaction:
        await transaction.lock_courses_of(Course, [row_id(each.id, "Course") for each in schools])
        yield transaction


async def started(*requests):
    """Tasks that have had time to reach a lock. A test must still pass if they have not."""
    tasks = [asyncio.create_task(each) for each in requests]
    await asyncio.sleep(0.3)
    return tasks
