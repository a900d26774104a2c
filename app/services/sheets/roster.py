"""What the steps of a roster's import share."""

from dataclasses import dataclass, field
from typing import TypeVar

from app.db.columns import Condition
from app.db.rows import blank, edit
from app.db.tables import Course, Group, GroupSet, Section, StudentLabel
from app.formats.sheets.roster import Line, Roster
from app.formats.sheets.table import RowProblem, RowWarnings
from app.rules.problems import ErrorCode
from app.rules.text import loosely
from app.services.change import Change, noun
from app.services.grouping import grouped
from app.services.imports.run import Tally, new_tally

Named = TypeVar("Named", Section, GroupSet, Group, StudentLabel)


@dataclass
class RosterImport:
    change: Change
    course: Course
    roster: Roster
    lines: list[Line]  # those that enroll someone
    tally: Tally = field(default_factory=new_tally)
    warnings: RowWarnings = field(default_factory=RowWarnings)
    user_ids: dict[int, int] = field(default_factory=dict)  # by row
    ids_by_login: dict[str, int] = field(default_factory=dict)  # in lower case

    def user_id(self, line: Line) -> int:
        return self.user_ids[line.number]

    def error(self, line: Line, message: str) -> None:
        self.change.report.error(ErrorCode.INVALID, str(RowProblem(line.number, message)))

    def warn(self, line: Line, message: str) -> None:
        self.warnings.add(line.number, message)

    def skip(self, row: int, reason: str) -> None:
        self.warnings.add(row, f"Skipped. {reason}")
        self.tally["row"]["skipped"] += 1

    async def named(self, table: type[Named], *conditions: Condition) -> dict[str, list[Named]]:
        """The course's rows, by their names as someone might type them."""
        rows = await self.change.db.where(table, table.course_id == self.course.id, *conditions)
        return grouped(rows, lambda row: loosely(row.name))

    async def find_or_create(
        self,
        table: type[Named],
        wanted: list[tuple[str, Line]],
        *conditions: Condition,
        like: Named | None = None,
    ) -> dict[str, int]:
        """Each name's id, by `loosely(name)`. A new row starts with the columns of `like`."""
        stored, ids = await self.named(table, *conditions), dict[str, int]()
        created: dict[str, Named] = {}
        for name, line in wanted:
            matches = stored[key := loosely(name)]
            matches = [row for row in matches if row.name == name] or matches
            if len(matches) > 1:
                self.error(line, f'Two {noun(table)}s are called "{name}". Rename one first.')
            if matches:
                ids[key] = matches[0].id
            elif key not in created:
                created[key] = row = edit(like or blank(table))
                row.course_id, row.name = self.course.id, name
        self.tally[noun(table)].update(created=len(created), unchanged=len(ids))
        await self.change.insert([*created.values()])
        return ids | {key: row.id for key, row in created.items()}
