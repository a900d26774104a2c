"""A roster's enrollments. Those whom it does not list stay as they are."""

from collections import defaultdict
from collections.abc import Mapping

from app.db.rows import edit, new
from app.db.tables import Enrollment, Section
from app.formats.sheets.roster import Line
from app.rules.roster.enrollments import EnrollmentKey, enrollment_key
from app.rules.roster.section_lists import could_be_list, is_list_of, split_sections
from app.rules.text import MAX_NAME_LENGTH, listed, loosely
from app.rules.vocabulary import STAFF_ROLES, EnrollmentState, Role
from app.services.grading.blanks import add_blank_submissions
from app.services.grouping import grouped
from app.services.roster.courses import add_first_section
from app.services.roster.enrollments import delete_enrollments, store_enrollments
from app.services.sheets.roster import RosterImport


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
    names = await _section_names(run)
    named = await run.find_or_create(
        Section, [(name, line) for line in run.lines for name in names[line.sections]]
    )
    every = await run.change.db.values(Section.id, Section.course_id == run.course.id)
    if not every:
        every = [await add_first_section(run.change, run.course)]
    students = {id for id, role, _ in held if role is Role.STUDENT}
    students |= {run.user_id(line) for line in run.lines if line.role is Role.STUDENT}
    wanted: dict[EnrollmentKey, tuple[set[int], Line]] = {}
    for line in run.lines:
        observed = run.ids_by_login.get(line.observes.lower())
        if line.observes and observed not in students:
            run.error(line, f"No student of the course has the login {line.observes!r}.")
        section_ids, _ = wanted.setdefault((run.user_id(line), line.role, observed), (set(), line))
        section_ids.update(named[loosely(name)] for name in names[line.sections])
    for key, (section_ids, line) in wanted.items():
        if section_ids:
            continue
        active = [id for id, row in held[key].items() if row.state is EnrollmentState.ACTIVE]
        # A student's section decides their dates. Anyone else's decides nothing.
        if not held[key] and line.role is Role.STUDENT and len(every) > 1:
            run.error(line, "The course has several sections. Give this student's.")
        section_ids.update(active or held[key] or [min(every)])
    return wanted


async def _section_names(run: RosterImport) -> Mapping[str, list[str]]:
    """By the text of a cell. A reading that was a guess is told."""
    existing = await run.change.db.values(Section.name, Section.course_id == run.course.id)
    names = split_sections(filter(None, (line.sections for line in run.lines)), existing)
    sure = {*map(loosely, existing)}
    alone = sure | {loosely(text) for text, own in names.items() if len(own) == 1}
    for text, lines in grouped(run.lines, lambda line: line.sections).items():
        own, line = names.setdefault(text, []), lines[0]
        if any(len(name) > MAX_NAME_LENGTH for name in own):
            run.error(line, f"The section is longer than {MAX_NAME_LENGTH} characters.")
        elif len(own) > 1 and not alone.issuperset(map(loosely, own)):
            alone.update(map(loosely, own))  # one warning is enough for a name
            quoted = listed([f'"{name}"' for name in own])
            run.warn(
                line,
                f"The cell was read as the sections {quoted}. If it is one section, create that first.",
            )
        elif (
            len(own) == 1
            and could_be_list(text)
            and (loosely(text) not in sure or is_list_of(text, existing))
        ):
            run.warn(line, f'"{text}" was read as one section. If it is several, give each a row.')
    run.change.report.stop_on_errors()
    return names


async def import_leavers(run: RosterImport) -> None:
    """An enrollment is ended but not deleted, so that its work, groups and dates can come back."""
    db, course_id = run.change.db, run.course.id
    if not (absent := [n for n in run.roster.lines if n.state is not EnrollmentState.ACTIVE]):
        return
    staying = {(run.user_id(line), line.role) for line in run.lines}
    is_active = Enrollment.state == EnrollmentState.ACTIVE
    enrollments = await db.where(Enrollment, Enrollment.course_id == course_id, is_active)
    held = grouped(enrollments, lambda row: (row.user_id, row.type))
    sections = {row.id: row.name for row in await db.where(Section, Section.course_id == course_id)}
    names = split_sections((line.sections for line in absent), sections.values())
    ended = dict[int, Enrollment]()
    for line in absent:
        who = line.full_name or line.login or line.email
        key = (run.user_ids.get(line.number, 0), line.role)
        if key in staying:
            run.skip(line.number, f"Another row has {who} as active.")
        elif line.state is EnrollmentState.INVITED:
            run.skip(line.number, f"{who} has not joined yet.")
        elif rows := _left(held[key], names[line.sections], sections):
            for row in rows:
                ended[row.id] = edit(row)
                ended[row.id].state = line.state
            run.warn(line, f"{who} has left, so their enrollment is now {line.state}.")
        elif held[key]:
            run.skip(
                line.number, f'{who} has left "{line.sections}", and stays in another section.'
            )
        else:
            run.skip(line.number, f"{who} has left.")
    await store_enrollments(run.change, [*ended.values()])
    run.tally["enrollment"]["updated"] += len(ended)


def _left(
    held: list[Enrollment], names: list[str], sections: Mapping[int, str]
) -> list[Enrollment]:
    """A row that names no section is about the whole course."""
    wanted = set(map(loosely, filter(None, names)))
    return [row for row in held if not wanted or loosely(sections[row.section_id]) in wanted]
