"""A course's people from a table, all or nothing. Those whom it does not list stay as they are."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import TypeVar

from sqlalchemy import func

from app.db.columns import Condition
from app.db.rows import blank, changed_columns, edit, new
from app.db.tables import Course, Enrollment, Group, GroupSet, Section, StudentLabel, User
from app.engine.sets import among
from app.formats.sheets.roster import Line
from app.formats.sheets.table import RowProblem
from app.rules.problems import ErrorCode
from app.rules.roster.enrollments import EnrollmentKey, enrollment_key
from app.rules.text import loosely
from app.rules.vocabulary import STAFF_ROLES, EnrollmentState, Role
from app.services.change import Change, noun
from app.services.grading.blanks import add_blank_submissions
from app.services.grouping import grouped
from app.services.imports.run import Tally, new_tally
from app.services.roster.courses import add_first_section
from app.services.roster.enrollments import delete_enrollments, store_enrollments

Named = TypeVar("Named", Section, GroupSet, Group, StudentLabel)


@dataclass
class RosterImport:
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


async def import_users(run: RosterImport) -> None:
    """Letter case aside, a login is one person: a second user would split their work in two."""
    db, people = run.change.db, dict[str, User]()
    for line in run.lines:
        person = people.setdefault(line.login.lower(), new(User)(login_id=line.login, name=""))
        person.name, person.email = person.name or line.name, person.email or line.email or None
        if line.name not in ("", person.name):
            run.error(line, "An earlier row gives this login another name.")
        if line.email not in ("", person.email):
            run.error(line, "An earlier row gives this login another email.")
    logins = {*people, *(line.observes.lower() for line in run.lines)}
    typed = {text for line in run.lines for text in (line.login, line.observes)}
    known = await db.where(
        User, among(func.lower(User.login_id), logins) | among(User.login_id, typed)
    )
    # Of users who differ only in case, the one who is spelt as in the file comes last, and wins.
    stored = {str(u.login_id).lower(): u for u in sorted(known, key=lambda u: u.login_id in typed)}
    for line in run.lines:
        if line.login.lower() not in stored and not people[line.login.lower()].name:
            run.error(line, "This login is new, so the row needs a name.")
    run.change.report.stop_on_errors()

    created = {key: person for key, person in people.items() if key not in stored}
    edits = []
    for key, user in stored.items():
        edited, wanted = edit(user), people.get(key, user)
        edited.name, edited.email = wanted.name or user.name, wanted.email or user.email
        edits += [edited] if changed_columns(edited) else []
    await run.change.store([*edits, *created.values()])
    run.user_ids = {key: user.id for key, user in (stored | created).items()}
    unchanged = len(people) - len(created) - len(edits)
    run.tally["user"].update(created=len(created), updated=len(edits), unchanged=unchanged)


async def import_enrollments(run: RosterImport) -> None:
    """Someone's rows give all their sections in that role, so a changed section is a move."""
    db, course_id = run.change.db, run.course.id
    stored = await db.where(Enrollment, Enrollment.course_id == course_id)
    held: dict[EnrollmentKey, dict[int, Enrollment]] = defaultdict(dict)
    for row in stored:
        held[enrollment_key(row)][row.section_id] = row
    wanted = await _wanted_sections(run, held)
    run.change.report.stop_on_errors()

    created, left = [], []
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
        created += [
            new(Enrollment)(
                course_id=course_id,
                section_id=id,
                user_id=user_id,
                type=role,
                associated_user_id=observed,
                limit_privileges_to_course_section=limited,
            )
            for id in sorted(section_ids - active)
        ]
        left += [own[id] for id in active - section_ids]
        run.tally["enrollment"]["unchanged"] += len(section_ids & active)
    await delete_enrollments(run.change, sorted(left, key=lambda row: row.id))
    await store_enrollments(run.change, created)
    run.tally["enrollment"].update(created=len(created), removed=len(left))
    await add_blank_submissions(run.change, course_id)


async def _wanted_sections(
    run: RosterImport, held: dict[EnrollmentKey, dict[int, Enrollment]]
) -> dict[EnrollmentKey, tuple[set[int], Line]]:
    named = await run.find_or_create(Section, [(n.section, n) for n in run.lines if n.section])
    every = await run.change.db.values(Section.id, Section.course_id == run.course.id)
    if not every:
        every = [await add_first_section(run.change, run.course)]
    students = {id for id, role, _ in held if role is Role.STUDENT}
    students |= {run.user_id(line) for line in run.lines if line.role is Role.STUDENT}
    wanted: dict[EnrollmentKey, tuple[set[int], Line]] = {}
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
