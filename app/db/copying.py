"""Copying a whole database into an empty one, on either engine."""

from collections.abc import Awaitable, Callable
from pathlib import Path

from sqlalchemy import Table, bindparam, func, insert, select, text, update
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection
from sqlmodel import SQLModel

from app.db.database import prepared
from app.db.engines import locate, reading_engine, writing_engine
from app.db.failures import DatabaseUnusable, reason_for
from app.db.sqlite_file import require_file
from app.db.statistics import refresh_statistics
from app.db.tables import declare_all

_ROWS_AT_ONCE = 1_000


async def copy_database(
    source: str,
    target: str,
    on_rows: Callable[[int], None] = lambda count: None,
    before_commit: Callable[[AsyncConnection, AsyncConnection], Awaitable[None]] | None = None,
) -> dict[str, int]:
    """One snapshot of the source, in one transaction. Returns each table's number of rows.

    `before_commit` is given that snapshot and that transaction. If it fails, nothing is copied.
    """
    if isinstance(file := locate(source), Path):
        require_file(file)
    # Copying is the way out of a database whose encoding we refuse.
    old, new = await prepared(source, any_encoding=True), await prepared(target)
    reading, writing = reading_engine(old), writing_engine(new)
    declare_all()
    tables, counts = SQLModel.metadata.sorted_tables, {}
    try:
        async with reading.begin() as origin, writing.begin() as destination:
            if not await _is_empty(destination, tables):
                raise DatabaseUnusable(f"{new} already holds data. Name an empty database.")
            for table in tables:
                counts[table.name] = await _copy_rows(origin, destination, table, on_rows)
                await _continue_ids(destination, table, await _last_id(origin, table))
            if before_commit:
                await before_commit(origin, destination)
        await refresh_statistics(writing)
    except (DBAPIError, OSError) as error:
        message = f"Nothing was copied from {old} to {new}: {reason_for(error)}."
        raise DatabaseUnusable(message) from error
    finally:
        await reading.dispose()
        await writing.dispose()
    return counts


async def _is_empty(connection: AsyncConnection, tables: list[Table]) -> bool:
    """It then stays so until the transaction ends."""
    if connection.dialect.name == "postgresql":
        names = ", ".join(f'"{table.name}"' for table in tables)
        await connection.exec_driver_sql(f"LOCK TABLE {names} IN EXCLUSIVE MODE")
    firsts = [await connection.scalar(select(table.c.id).limit(1)) for table in tables]
    return not any(firsts)


async def _copy_rows(
    origin: AsyncConnection,
    destination: AsyncConnection,
    table: Table,
    on_rows: Callable[[int], None],
) -> int:
    # A row may refer to a later one of its own table, so those references are written last.
    own_keys = [key.parent.name for key in table.foreign_keys if key.column.table is table]
    in_order, references = select(table).order_by(table.c.id).limit(_ROWS_AT_ONCE), []
    count = last_id = 0
    while rows := (await origin.execute(in_order.where(table.c.id > last_id))).mappings().all():
        await destination.execute(
            insert(table), [{**row, **dict.fromkeys(own_keys)} for row in rows]
        )
        references += [
            {"row_id": row["id"], **{key: row[key] for key in own_keys}}
            for row in rows
            if any(row[key] for key in own_keys)
        ]
        count, last_id = count + len(rows), rows[-1]["id"]
        on_rows(len(rows))
    if references:
        await destination.execute(
            update(table).where(table.c.id == bindparam("row_id")), references
        )
    return count


async def _last_id(connection: AsyncConnection, table: Table) -> int:
    """The last that was handed out, though its row may be gone: ids are never reused."""
    if connection.dialect.name == "sqlite":
        counter = text("SELECT seq FROM sqlite_sequence WHERE name = :name")
    else:
        counter = text("SELECT pg_sequence_last_value(pg_get_serial_sequence(:name, 'id'))")
    return await connection.scalar(counter, {"name": table.name}) or 0


async def _continue_ids(connection: AsyncConnection, table: Table, last_id: int) -> None:
    if not last_id:
        return
    if connection.dialect.name == "sqlite":
        values = {"name": table.name, "seq": last_id}
        await connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :name"), values)
        await connection.execute(text("INSERT INTO sqlite_sequence VALUES (:name, :seq)"), values)
    else:
        sequence = func.pg_get_serial_sequence(table.name, "id")
        await connection.execute(select(func.setval(sequence, last_id)))
