"""`gradegraph check`."""

from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import typer
from rich import box
from rich.console import Console
from rich.table import Table

from app.cli.mistakes import one_line
from app.cli.reporting import print_notices
from app.formats.prairielearn.selection import select_files
from app.rules.assessments.access.per_rule import rule_timelines
from app.rules.assessments.access.timeline import CreditPeriod
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.review import FileContext, review_file
from app.rules.text import counted


def check(
    files: Annotated[
        list[Path], typer.Argument(help="infoAssessment.json files, or folders that hold them.")
    ],
    timeline: Annotated[
        bool, typer.Option("--timeline", help="Also show each rule's credit over time.")
    ] = False,
) -> None:
    errors = warnings = 0
    selected = select_files(files, datetime.now(UTC))
    for each in selected:
        path, report = each.path, each.report
        file = each.source and review_file(each.source.value, each.context, report)
        print_notices(path, report)
        errors, warnings = errors + len(report.errors), warnings + len(report.warnings)
        if file and timeline:
            _print_timeline(path, file, each.context)
    found = f"{counted(errors, 'error')}, {counted(warnings, 'warning')}"
    print(f"Checked {counted(sum(each.is_assessment for each in selected), 'file')}: {found}.")
    raise typer.Exit(1 if errors else 0)


def _print_timeline(path: Path, file: AssessmentFile, context: FileContext) -> None:
    if not (rules := rule_timelines(file, context.instance)):
        print(one_line(f"{path}: it has no access rules, so no student can open it."))
        return
    table = Table("Rule", "For", "From", "Until", "Credit", "Students", box=box.SIMPLE_HEAD)
    for column in table.columns:
        column.overflow = "fold"
    for rule in rules:
        for number, period in enumerate(rule.periods):
            names = ("", "") if number else (rule.path, one_line(rule.audience))
            table.add_row(*names, *_cells(period))
        table.add_section()
    zone = "the course's time zone" if context.zone.key == "UTC" else f"{context.zone.key} time"
    within = " and within its instance's dates" if context.instance else ""
    print(one_line(f"{path}: {file.title}, in {zone}{within}"), flush=True)
    console = Console(markup=False, emoji=False, highlight=False)
    console.width = console.width if console.is_terminal else 200
    console.print(table)


def _cells(period: CreditPeriod) -> tuple[str, ...]:
    def spelt(time: datetime | None) -> str:
        return time.replace(tzinfo=None).isoformat(" ") if time else "-"

    credit = f"{period.credit or 0}%" if period.can_submit else "-"
    may = "submit" if period.can_submit else "view" if period.authorized else "no access"
    return spelt(period.starts_at), spelt(period.ends_at), credit, may
