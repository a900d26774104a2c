"""The command's entry point. A user's mistake ends here, as one line and a non-zero exit."""

import sys

import typer

from app.cli import checking, demo, importing, serving, tokens
from app.cli.running import Mistake, one_line
from app.db.engines import DatabaseUnusable
from app.rules.problems import Refusal

cli = typer.Typer(
    help="A GraphQL gateway for course work. GRADEGRAPH_DATABASE names the database.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
cli.command()(demo.demo)
cli.command()(serving.serve)
cli.command()(checking.check)
cli.add_typer(tokens.cli, name="token")
cli.add_typer(importing.cli, name="import")


@cli.command()
def schema() -> None:
    """Print the GraphQL schema."""
    from app.api.schema import schema  # only the commands that need it pay for building it

    print(schema.as_str())


def main() -> None:
    try:
        cli()
    except Refusal as refusal:
        sys.exit("\n".join(f"Error: {one_line(problem)}" for problem in refusal.problems))
    except (Mistake, DatabaseUnusable) as mistake:
        sys.exit(f"Error: {one_line(mistake)}")
