"""The command's entry point. A user's mistake ends here, as one line and a non-zero exit."""

import sys
from io import TextIOWrapper
from typing import Annotated

import typer

from app import __version__
from app.cli import (
    canvas,
    checking,
    copying,
    exporting,
    import_courses,
    import_tables,
    migrating,
    serving,
    tokens,
)
from app.cli.running import Mistake, one_line
from app.db.failures import DatabaseUnusable
from app.db.file_store import FileStoreUnusable
from app.rules.problems import Refusal

cli = typer.Typer(
    help="A GraphQL gateway for course work. GRADEGRAPH_DATABASE names the database.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"gradegraph {__version__}")
        raise typer.Exit


@cli.callback()
def options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


cli.command()(serving.demo)
cli.command()(serving.serve)
cli.command()(checking.check)
cli.command()(migrating.migrate_access)
cli.add_typer(tokens.cli, name="token")
importing = typer.Typer(help="Load data from files or from Canvas.", no_args_is_help=True)
for command in (
    import_courses.bundle,
    import_courses.cartridge,
    canvas.canvas,
    import_courses.prairielearn,
    import_tables.roster,
    import_tables.rubrics,
    import_tables.marks,
    import_tables.grades,
):
    importing.command()(command)
cli.add_typer(importing, name="import")
cli.command()(canvas.sync)
cli.command()(exporting.export)
cli.command()(copying.copy)


@cli.command()
def schema() -> None:
    """Print the GraphQL schema."""
    from app.api.schema import printed_schema  # only the commands that need it pay for building it

    print(printed_schema(), end="")


cli.command()(copying.backup)


def main() -> None:
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(
            errors="backslashreplace"
        )  # a name may not fit the terminal's code page
    try:
        cli()
    except Refusal as refusal:
        sys.exit("\n".join(f"Error: {one_line(problem)}" for problem in refusal.problems))
    except (Mistake, DatabaseUnusable, FileStoreUnusable) as mistake:
        sys.exit(f"Error: {one_line(mistake)}")
