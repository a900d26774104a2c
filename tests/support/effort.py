"""How much work a request gives the database, in units that no clock or busy machine changes."""

import asyncio
import json
import sqlite3
from contextlib import asynccontextmanager, closing
from dataclasses import dataclass
from unittest.mock import patch

from app.engine.statements import StatementCache
from app.server import background


@dataclass
class Effort:
    rows: int = 0  # that came back
    steps: int = 0  # SQLite's instructions, or the rows that PostgreSQL's plans handled


@asynccontextmanager
async def effort_of_reads(location):
    """It is filled in when the block ends, by running the block's statements again."""
    effort, sent, fetch = Effort(), [], StatementCache.fetch

    def recording(self, run, *arguments):
        async def record(sql, values):
            rows = await run(sql, values)
            if asyncio.current_task().get_name() != background.TASK_NAME:
                sent.append((sql, values))
                effort.rows += len(rows)
            return rows

        return fetch(self, record, *arguments)

    with patch.object(StatementCache, "fetch", recording):
        yield effort
    assert sent, "no read was seen"
    effort.steps = await _planned(location, sent) if "://" in location else _stepped(location, sent)


def _stepped(path, statements):
    steps = []
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("SELECT count(*) FROM sqlite_master").fetchall()  # it loads the schema
        connection.set_progress_handler(lambda: steps.append(10), 10)
        for sql, values in statements:
            connection.execute(sql, values).fetchall()
    return sum(steps)


async def _planned(url, statements):
    import asyncpg  # only there with the postgres extra

    def handled(node):
        own = (node["Actual Rows"] + node.get("Rows Removed by Filter", 0)) * node["Actual Loops"]
        return own + sum(map(handled, node.get("Plans", ())))

    # A test's tables are small enough to be read whole, however good their indexes are.
    settings = {"enable_seqscan": "off", "enable_hashjoin": "off", "enable_mergejoin": "off"}
    connection = await asyncpg.connect(url, server_settings=settings | {"jit": "off"})
    try:
        plans = [
            await connection.fetchval(f"EXPLAIN (ANALYZE, FORMAT JSON) {sql}", *values)
            for sql, values in statements
        ]
    finally:
        await connection.close()
    return sum(handled(json.loads(plan)[0]["Plan"]) for plan in plans)
