"""The command's entry point. A user's mistake ends here, as one line and a non-zero exit."""

import sys
from io import TextIOWrapper
from typing import Annotated

import typer

from app import __version__
from app.cli.mistakes import Mistake, one_line
from app.cli.on_demand import OnDemand, add_commands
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


add_commands(
    cli,
    OnDemand(
        "demo",
        "serving:demo",
        "Serve a sample course from a throwaway database, with dates around today.",
    ),
    OnDemand("serve", "serving:serve", "Migrate the database, then serve /graphql and /healthz."),
    OnDemand(
        "check",
        "checking:check",
        "Validate infoAssessment.json files, with no database. Exits with 1 on an error.",
    ),
    OnDemand(
        "migrate-access",
        "migrating:migrate_access",
        "Convert allowAccess to accessControl where no student's answer changes.\n\n"
        "Exits with 1 if a file cannot be converted.",
    ),
    OnDemand(
        "sync",
        "canvas:sync",
        "Keep linked courses in step with Canvas. Exits with 3 if conflicts remain, and 1 on an error.",
    ),
    OnDemand(
        "export",
        "exporting:export",
        "Write a course as a bundle that `import bundle` reads, or a part of it in another form.",
    ),
    OnDemand(
        "copy",
        "copying:copy",
        "Copy the whole database to an empty one, with the same ids, tokens, history and files.",
    ),
    OnDemand("schema", "schema:schema", "Print the GraphQL schema."),
    OnDemand(
        "backup",
        "copying:backup",
        "Copy the SQLite database and its uploaded files, even while it is being served.",
    ),
)
tokens = typer.Typer(help="Create, list and revoke access tokens.", no_args_is_help=True)
add_commands(
    tokens,
    OnDemand("create", "tokens:create", "Print a new token. It cannot be shown again."),
    OnDemand(
        "list",
        "tokens:list_tokens",
        "List the tokens in use: id, creation, expiry, rights and owner, separated by tabs.",
    ),
    OnDemand("revoke", "tokens:revoke", "Revoke a token. It stops working at once."),
)
importing = typer.Typer(help="Load data from files or from Canvas.", no_args_is_help=True)
add_commands(
    importing,
    OnDemand(
        "bundle",
        "import_courses:bundle",
        "Create a course from a bundle, or update the one imported before. All or nothing.",
    ),
    OnDemand(
        "cartridge",
        "import_courses:cartridge",
        "Create a course from a Canvas export, or update the one imported before. All or nothing.",
    ),
    OnDemand(
        "canvas",
        "canvas:canvas",
        "Read and link a Canvas course, with the token in GRADEGRAPH_CANVAS_TOKEN. All or nothing.",
    ),
    OnDemand(
        "prairielearn",
        "import_courses:prairielearn",
        "Load every assessment of a PrairieLearn course instance. All or nothing.",
    ),
    OnDemand(
        "roster",
        "import_tables:roster",
        "Enroll the people of a table, or of another system's roster export. All or nothing.",
    ),
    OnDemand(
        "rubrics",
        "import_tables:rubrics",
        "Create rubrics from a table in Canvas's layout. One with a bad row is skipped.",
    ),
    OnDemand(
        "marks",
        "import_tables:marks",
        "Save rubric marks from a table that `export --marks` wrote. A bad row is skipped.",
    ),
    OnDemand(
        "grades",
        "import_tables:grades",
        "Save grades from a gradebook, or a sheet of logins and scores. A bad row is skipped.",
    ),
)
cli.add_typer(tokens, name="token")
cli.add_typer(importing, name="import")


def main() -> None:
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(
            errors="backslashreplace"
        )  # a name may not fit the terminal's code page
    try:
        cli()
    except Refusal as refusal:
        sys.exit("\n".join(f"Error: {one_line(problem)}" for problem in refusal.problems))
    except Exception as error:
        from app.db.failures import DatabaseUnusable  # which loads SQLAlchemy
        from app.db.file_store import FileStoreUnusable

        if not isinstance(error, Mistake | DatabaseUnusable | FileStoreUnusable):
            raise
        sys.exit(f"Error: {one_line(error)}")
