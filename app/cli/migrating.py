"""`gradegraph migrate-access`."""

from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import typer

from app.cli.reporting import print_diff, print_notices
from app.formats.json_editing import edited_json
from app.formats.prairielearn.selection import SelectedFile, select_files
from app.formats.rewrites import Rewrite, write_all
from app.rules.assessments.migration.planning import plan_migration
from app.rules.assessments.validation import validate
from app.rules.problems import Report
from app.rules.text import counted


def migrate_access(
    files: Annotated[
        list[Path], typer.Argument(help="infoAssessment.json files, or folders that hold them.")
    ],
    write: Annotated[
        bool, typer.Option("--write", help="Change the files. By default it shows a diff.")
    ] = False,
    allow_minor_changes: Annotated[
        bool,
        typer.Option(
            "--allow-minor-changes",
            help="Convert even if, say, students could then view it after it closes.",
        ),
    ] = False,
) -> None:
    selected, rewrites = select_files(files, datetime.now(UTC)), dict[Path, Rewrite]()
    for each in selected:
        if rewrite := _converted(each, allow_minor_changes):
            rewrites.setdefault(rewrite.path.resolve(), rewrite)  # two links may lead to one file
        print_notices(each.path, each.report)
    if write:
        write_all([*rewrites.values()])
    for rewrite in () if write else rewrites.values():
        print_diff(rewrite)
    left = sum(bool(each.report.errors) for each in selected if each.is_assessment)
    done = "Converted" if write else "With --write, this would convert"
    print(f"{done} {counted(len(rewrites), 'file')}. {counted(left, 'file')} cannot be converted.")
    raise typer.Exit(1 if any(each.report.errors for each in selected) else 0)


def _converted(selected: SelectedFile, allow_minor_changes: bool) -> Rewrite | None:
    source, report = selected.source, selected.report
    file = source and validate(source.value, Report(errors=report.errors), ended=True)
    if not (source and file) or report.errors or "allowAccess" not in source.value:
        return None
    migration = plan_migration(
        source.value,
        selected.context.zone,
        report,
        allow_minor_changes=allow_minor_changes,
        can_name_students=False,
    )
    if migration is None:
        return None
    after = edited_json(source.content, migration.config)
    return Rewrite(source.path, str(selected.path), source.content, after)
