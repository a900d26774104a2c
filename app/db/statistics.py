"""PostgreSQL's statistics after a bulk write.

Until autovacuum comes round, the planner takes a newly filled table for a small one, and reads a
whole class for one page of it.
"""

import logging

from sqlalchemy import text
from sqlalchemy.ext.asyncio import AsyncEngine
from sqlmodel import SQLModel

# Small tables are left alone: plans made for a table that is known to be empty age badly.
_OUTGROWN = text(
    "SELECT oid::regclass::text FROM pg_class WHERE relname = ANY(:names) AND pg_table_is_visible(oid)"
    " AND pg_relation_size(oid) / current_setting('block_size')::int > 10 + 1.1 * relpages"
)


async def refresh_statistics(engine: AsyncEngine) -> None:
    if engine.name != "postgresql":
        return
    try:
        async with engine.begin() as connection:
            names = {"names": list(SQLModel.metadata.tables)}
            if outgrown := (await connection.scalars(_OUTGROWN, names)).all():
                await connection.exec_driver_sql(f"ANALYZE (SKIP_LOCKED) {', '.join(outgrown)}")
    except Exception as error:  # the write is saved, and must not be reported as failed
        logging.getLogger("gradegraph").warning("Statistics are left to autovacuum: %r", error)
