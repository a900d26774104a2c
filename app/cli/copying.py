"""`gradegraph copy` and `gradegraph backup`."""

import asyncio
from pathlib import Path
from typing import Annotated

import typer

from app.cli.reporting import progress_bar
from app.cli.running import one_line, settings
from app.db.copying import copy_database
from app.db.engines import locate
from app.db.sqlite_file import back_up
from app.rules.text import counted


def copy(
    url: Annotated[str, typer.Argument(help="An empty database: a postgresql:// URL, or a file.")],
) -> None:
    """Copy the whole database to an empty one, with the same ids, tokens and history."""
    with progress_bar() as progress:
        progress.begin("Copying", 0)
        counts = asyncio.run(copy_database(settings().database, url, progress.advance))
    print(f"Copied {counted(sum(counts.values()), 'row')} to {one_line(locate(url))}:")
    for table, count in sorted(counts.items()):
        if count:
            print(f"  {table.replace('_', ' ')}: {count}")
    print("Set GRADEGRAPH_DATABASE to use it. Later writes to the old one are not copied.")


def backup(file: Annotated[Path, typer.Argument(help="A new file.")]) -> None:
    """Copy the SQLite database, even while it is being served."""
    back_up(settings().database, file)
    print(f"Copied the database to {one_line(file)}.")
