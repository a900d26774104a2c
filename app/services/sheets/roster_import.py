"""Importing a roster's table: its people first, and then their groups and labels."""

import re
from collections import Counter

from sqlmodel import not_

from app.db.rows import new
from app.db.tables import Course, Group, GroupMember, GroupSet, StudentLabel
from app.engine.sets import among
from app.formats.progress import Progress
from app.formats.sheets.roster import read_roster
from app.rules.problems import ErrorCode
from app.rules.roster.groups import over_limit
from app.rules.text import loosely
from app.rules.vocabulary import EnrollmentState
from app.services.anonymity import recording_anonymity
from app.services.assessments.store import add_members
from app.services.change import Change
from app.services.imports.run import Tally
from app.services.sheets.roster import RosterImport
from app.services.sheets.roster_enrollments import import_enrollments, import_leavers
from app.services.sheets.roster_users import import_users

DEFAULT_GROUP_SET = "Groups"


async def import_groups(run: RosterImport) -> None:
    db, lines = run.change.db, [line for line in run.lines if line.group]
    stored_sets = {
        row.id: row for row in await db.where(GroupSet, GroupSet.course_id == run.course.id)
    }
    groups, set_names = await run.named(Group, not_(Group.deleted)), []
    for line in lines:
        homes = {row.group_set_id for row in groups[loosely(line.group)]} or set(stored_sets)
        if not line.group_set and len(homes) > 1:
            run.error(
                line, f'"{line.group}" could be in several group sets. Add a "group set" column.'
            )
        usual = stored_sets[min(homes)].name if homes else DEFAULT_GROUP_SET
        set_names.append((line.group_set or usual, line))
    set_ids = await run.find_or_create(GroupSet, set_names)

    wanted: dict[tuple[int, int], int] = {}  # by group set and user
    for key, set_id in set_ids.items():
        own = [line for name, line in set_names if loosely(name) == key]
        in_set = (Group.group_set_id == set_id, not_(Group.deleted))
        ids = await run.find_or_create(
            Group,
            [(n.group, n) for n in own],
            *in_set,
            like=new(Group)(course_id=run.course.id, name="", group_set_id=set_id),
        )
        for line in own:
            id = ids[loosely(line.group)]
            if wanted.setdefault((set_id, run.user_id(line)), id) != id:
                run.error(line, "An earlier row puts this student in another group of this set.")

    held = await db.where(GroupMember, among(GroupMember.group_set_id, set_ids.values()))
    places = {(row.group_set_id, row.user_id): row for row in held}
    joining = {
        key: id for key, id in wanted.items() if key not in places or places[key].group_id != id
    }
    sizes = Counter(({key: row.group_id for key, row in places.items()} | wanted).values())
    for name, line in set_names:
        key_of_line = (set_ids[loosely(name)], run.user_id(line))
        group_set = stored_sets.get(key_of_line[0])
        if (
            key_of_line in joining
            and group_set
            and (problem := over_limit(sizes[joining[key_of_line]], group_set.member_limit))
        ):
            run.error(line, problem)
    run.change.report.stop_on_errors()
    moved = [places[key] for key in joining if key in places]
    await run.change.delete(moved)
    rows = [
        new(GroupMember)(course_id=run.course.id, group_set_id=set_id, user_id=user_id, group_id=id)
        for (set_id, user_id), id in joining.items()
    ]
    await run.change.insert(rows)
    counts = {"created": len(rows) - len(moved), "updated": len(moved)}
    run.tally["group member"].update(counts, unchanged=len(wanted) - len(rows))


async def import_labels(run: RosterImport) -> None:
    """Labels are only added: one that a file forgets may be an accommodation."""
    stored = {key for key, rows in (await run.named(StudentLabel)).items() if rows}
    wanted = [
        (name.strip(), line)
        for line in run.lines
        for name in (
            [line.labels] if loosely(line.labels) in stored else re.split("[;,|\n]", line.labels)
        )
        if name.strip()
    ]
    ids = await run.find_or_create(StudentLabel, wanted)
    pairs = {(ids[loosely(name)], run.user_id(line)) for name, line in wanted}
    added = await add_members(run.change, run.course.id, pairs)
    run.tally["labelled student"].update(created=added, unchanged=len(pairs) - added)


_STEPS = (import_users, import_enrollments, import_leavers, import_groups, import_labels)


async def import_roster(
    change: Change, course: Course, content: bytes, progress: Progress
) -> Tally:
    """For an admin, who has locked the course."""
    roster = read_roster(content, change.limits.max_file_bytes, change.report)
    for problem in roster.problems:
        change.report.error(ErrorCode.INVALID, str(problem))
    active = [line for line in roster.lines if line.state is EnrollmentState.ACTIVE]
    run = RosterImport(change, course, roster, active)
    async with recording_anonymity(change, course.id):
        for step in progress.track("Saving the roster", _STEPS):
            await step(run)
    for row, reason in roster.skipped.items():
        run.skip(row, reason)
    run.warnings.report_to(change.report)
    return run.tally
