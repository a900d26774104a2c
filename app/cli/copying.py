"""`gradegraph copy` and `gradegraph backup`."""

import asyncio
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from app.cli.mistakes import Mistake, one_line
from app.cli.reporting import progress_bar
from app.cli.running import settings
from app.db.backups import back_up
from app.db.copying import copy_database
from app.db.engines import locate
from app.db.file_copies import FileCopy
from app.db.file_locations import folder_beside, open_file_store
from app.db.file_store import path_of
from app.rules.text import counted, listed


def copy(
    url: Annotated[str, typer.Argument(help="An empty database: a postgresql:// URL, or a file.")],
    files: Annotated[
        str | None,
        typer.Option(
            metavar="PLACE",
            help="A folder or an s3:// URL for the uploaded files. By default, where the new"
            " database will look for them.",
        ),
    ] = None,
) -> None:
    own = settings()
    copying = FileCopy(open_file_store(own.files, own.database))
    store = open_file_store(files or own.files, url)
    with progress_bar() as progress:
        progress.begin("Copying", 0)
        copy_files = partial(copying.run_for, target=store)
        counts = asyncio.run(copy_database(own.database, url, progress.advance, copy_files))
    print(f"Copied {counted(sum(counts.values()), 'row')} to {one_line(locate(url))}:")
    for table, count in sorted(counts.items()):
        if count:
            print(f"  {table.replace('_', ' ')}: {count}")
    if counts["files"] and store == copying.source:
        print(one_line(f"The uploaded files stay in {store}, which both databases now name."))
    variables = "GRADEGRAPH_DATABASE and GRADEGRAPH_FILES" if files else "GRADEGRAPH_DATABASE"
    print(f"Set {variables} to use it. Later writes to the old one are not copied.")
    _report(copying, store)


def backup(
    file: Annotated[Path, typer.Argument(help="A new file.")],
    files: Annotated[bool, typer.Option(help="Copy the uploaded files too, to FILE.files.")] = True,
) -> None:
    own = settings()
    copying = FileCopy(open_file_store(own.files, own.database)) if files else None
    back_up(own.database, file, copying)
    print(f"Copied the database to {one_line(file)}.")
    if copying:
        _report(copying, folder_beside(file))


def _report(copying: FileCopy, target: object) -> None:
    """A lost file fails the command, but only at the end, or it would prevent every backup."""
    if copying.copied:
        print(one_line(f"Copied {counted(copying.copied, 'uploaded file')} to {target}."))
    if missing := [*map(path_of, copying.missing)]:
        raise Mistake(
            f"The copy lacks {counted(len(missing), 'file')} that {copying.source} does not hold:"
            f" {listed(missing, 3)}. Check GRADEGRAPH_FILES."
        )
