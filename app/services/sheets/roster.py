"""A course's people from a table, all or nothing. Those whom it does not list stay as they are."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import func

from app.db.columns import Record
from app.db.tables import Course, Enrollment, Section, User
from app.engine.sets import among
from app.formats.sheets.roster import Line
from app.formats.sheets.table import RowProblem
from app.rules.problems import ErrorCode
from app.rules.text import loosely
from app.rules.vocabulary import STAFF_ROLES, EnrollmentState, Role
from app.services.change import Change, noun
from app.services.grading.blanks import add_blank_submissions
from app.services.imports.run import Tally, new_tally


@dataclass
class RosterRun:
    change: Change
    course: Course
    lines: list[Line]
    tally: Tally = field(default_factory=new_tally)
    user_ids: dict[str, int] = field(default_factory=dict)  # by login, in lower case

    def user_id(self, line: Line) -> int:
        return self.user_ids[line.login.lower()]

    def error(self, line: Line, message: str) -> None:
        self.change.report.error(ErrorCode.INVALID, str(RowProblem(line.number, message)))

    def warn(self, line: Line, message: str) -> None:
        self.change.report.warn(str(RowProblem(line.number, message)))

    async def named(self, table: type[Record], *conditions: Any) -> dict[str, list[Any]]:
        """The course's rows, by their names as someone might type them."""
        found, columns = defaultdict(list), vars(table)
        rows: list[Any] = await self.change.db.where(
            table, columns["course_id"] == self.course.id, *conditions
        )
        for row in rows:
            found[loosely(row.name)].append(row)
        return found

    async def find_or_create(
        self, table: type[Record], wanted: list[tuple[str, Line]], *conditions: Any, **values: Any
    ) -> dict[str, int]:
        """Each name's id, by `loosely(name)`."""
        stored, ids, new = await self.named(table, *conditions), {}, dict[str, str]()
        for name, line in wanted:
            matches = stored[key := loosely(name)]
            matches = [row for row in matches if row.name == name] or matches
            if len(matches) > 1:
                self.error(line, f'Two {noun(table)}s are called "{name}". Rename one first.')
            if matches:
                ids[key] = matches[0].id
            else:
                new.setdefault(key, name)
        rows = [{"course_id": self.course.id, "name": name, **values} for name in new.values()]
        self.tally[noun(table)].update(created=len(rows), unchanged=len(ids))
        return ids | dict(zip(new, await self.change.db.insert(table, rows), strict=True))


async def import_users(run: RosterRun) -> None:
    """Letter case aside, a login is one person: a second user would split their work in two."""
    db, people = run.change.db, dict[str, dict[str, str]]()
    for line in run.lines:
        person = people.setdefault(line.login.lower(), {"login_id": line.login})
        for key in ("name", "email"):
            if (text := getattr(line, key)) and person.setdefault(key, text) != text:
                run.error(line, f"An earlier row gives this login another {key}.")
    logins = {*people, *(line.observes.lower() for line in run.lines)}
    typed = {text for line in run.lines for text in (line.login, line.observes)}
    known = await db.where(
        User, among(func.lower(User.login_id), logins) | among(User.login_id, typed)
    )
    # Of users who differ only in case, the one who is spelt as in the file comes last, and wins.
    stored = {str(u.login_id).lower(): u for u in sorted(known, key=lambda u: u.login_id in typed)}
    for line in run.lines:
        if line.login.lower() not in stored and "name" not in people[line.login.lower()]:
            run.error(line, "This login is new, so the row needs a name.")
    run.change.report.stop_on_errors()

    new = {key: {"email": None, **person} for key, person in people.items() if key not in stored}
    edits = {
        user.id: values
        for key, user in stored.items()
        if (values := {k: people.get(key, {}).get(k, getattr(user, k)) for k in ("name", "email")})
        != {"name": user.name, "email": user.email}
    }
    await db.update(User, edits)
    ids = await db.insert(User, list(new.values()))
    run.user_ids = {key: user.id for key, user in stored.items()} | dict(zip(new, ids, strict=True))
    unchanged = len(people) - len(new) - len(edits)
    run.tally["user"].update(created=len(new), updated=len(edits), unchanged=unchanged)


async def import_enrollments(run: RosterRun) -> None:
    """Someone's rows give all their sections in that role, so a changed section is a move."""
    db, course_id = run.change.db, run.course.id
    stored = await db.where(Enrollment, Enrollment.course_id == course_id)
    held: dict[tuple[int, Role, int | None], dict[int, Enrollment]] = defaultdict(dict)
    for row in stored:
        held[row.user_id, row.type, row.associated_user_id][row.section_id] = row
    wanted = await _wanted_sections(run, held)
    run.change.report.stop_on_errors()

    new, left = [], []
    for key, (section_ids, line) in wanted.items():
        own, (user_id, role, observed) = held[key], key
        active = {id for id, row in own.items() if row.state is EnrollmentState.ACTIVE}
        if (own and not active) or (section_ids & own.keys()) - active:
            run.warn(line, "Their enrollment is not active, and was left as it is.")
            run.tally["enrollment"]["skipped"] += 1
            continue
        if role not in STAFF_ROLES and any(held.get((user_id, each, None)) for each in STAFF_ROLES):
            run.warn(line, "They are also on the staff, and still see everyone's work.")
        limited = any(own[id].limit_privileges_to_course_section for id in active)
        values = {
            "course_id": course_id,
            "user_id": user_id,
            "type": role,
            "associated_user_id": observed,
        }
        values |= {"limit_privileges_to_course_section": limited}
        new += [{**values, "section_id": id} for id in sorted(section_ids - active)]
        left += [own[id].id for id in active - section_ids]
        run.tally["enrollment"]["unchanged"] += len(section_ids & active)
    await db.delete(Enrollment, left)
    await db.insert(Enrollment, new)
    run.tally["enrollment"].update(created=len(new), removed=len(left))
    await add_blank_submissions(db, course_id)


async def _wanted_sections(
    run: RosterRun, held: dict[Any, dict[int, Enrollment]]
) -> dict[tuple[int, Role, int | None], tuple[set[int], Line]]:
    named = await run.find_or_create(Section, [(n.section, n) for n in run.lines if n.section])
    every = await run.change.db.values(Section.id, Section.course_id == run.course.id)
    if not every:
        every = [await run.change.create(Section(course_id=run.course.id, name=run.course.name))]
    students = {id for id, role, _ in held if role is Role.STUDENT}
    students |= {run.user_id(line) for line in run.lines if line.role is Role.STUDENT}
    wanted: dict[tuple[int, Role, int | None], tuple[set[int], Line]] = {}
    for line in run.lines:
        observed = run.user_ids.get(line.observes.lower())
        if line.observes and observed not in students:
            run.error(line, f"No student of the course has the login {line.observes!r}.")
        section_ids, _ = wanted.setdefault((run.user_id(line), line.role, observed), (set(), line))
        section_ids.update([named[loosely(line.section)]] if line.section else ())
    for key, (section_ids, line) in wanted.items():
        if section_ids:
            continue
        active = [id for id, row in held[key].items() if row.state is EnrollmentState.ACTIVE]
        # A student's section decides their dates. Anyone else's decides nothing.
        if not held[key] and line.role is Role.STUDENT and len(every) > 1:
            run.error(line, "The course has several sections. Give this student's.")
        section_ids.update(active or held[key] or [min(every)])
    return wanted
