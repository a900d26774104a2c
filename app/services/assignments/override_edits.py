"""Adding, editing and removing one override of a draft, from a caller's input."""

from collections.abc import Sequence

from app.db import tables
from app.rules.assignments.overrides import DATE_KEYS, DATE_NAMES, Dates, Override
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import active_students
from app.rules.text import check_name, counted
from app.rules.times import read_times
from app.rules.vocabulary import Target
from app.services.assignments.draft import AssignmentDraft
from app.services.assignments.review import TARGET_KEYS
from app.services.change import Given, not_found

_OUT_OF_REACH = "This override reaches beyond your sections. Ask a teacher of the whole course."


def add_override(draft: AssignmentDraft, given: Given, report: Report) -> Override | None:
    dates = read_times(given, DATE_KEYS, draft.setup.zone, report)
    if (target := chosen_target(given, report)) is None:
        message = "Say whom the override is for: students, a group, a section or the course."
        report.error(ErrorCode.REQUIRED, message, TARGET_KEYS[Target.STUDENTS])
        return None
    key = TARGET_KEYS[target]
    override = draft.new_override(
        target, dates=dates, unassign_item=bool(given.get("unassign_item"))
    )
    if target is Target.STUDENTS:
        check_name(given.get("title"), report, "title")
        student_ids = active_students(
            draft.setup.students, draft.setup.permissions, given[key], report.at(key)
        )
        override = override._replace(title=given.get("title"), student_ids=student_ids)
    else:
        override = override._replace(target_id=None if target is Target.COURSE else given[key])
        if not _check_shared_target(draft, override, given[key], report.at(key)):
            return None
    check_exclusion(override, report)
    return draft.put(override, report)


def edit_override(draft: AssignmentDraft, id: int, given: Given, report: Report) -> Override:
    """Dates that are left out go back to inherited. The kind of target never changes."""
    old = draft.overrides[id]
    new = old._replace(dates=read_times(given, DATE_KEYS, draft.setup.zone, report))
    _warn_of_dropped_dates(old.dates, given, report)
    if given.get("unassign_item") is not None:
        new = new._replace(unassign_item=given["unassign_item"])
        check_exclusion(new, report)
    _warn_of_ignored_targets(old, given, report)

    hidden = draft.setup.reach.hidden_students(old)
    if old.target is Target.STUDENTS:
        if given.get("title", old.title) != old.title:
            check_name(given["title"], report, "title")
            new = new._replace(title=given["title"])
        if given.get("student_ids") is not None:
            members = old.student_ids - hidden
            chosen = active_students(
                draft.setup.students,
                draft.setup.permissions,
                given["student_ids"],
                report.at("student_ids"),
                members,
            )
            new = new._replace(student_ids=chosen | hidden)
    if new != old and not draft.setup.reach.may_change(old):
        report.error(ErrorCode.FORBIDDEN, _OUT_OF_REACH, "id")
        return old
    if hidden and (new.dates, new.unassign_item) != (old.dates, old.unassign_item):
        # Students outside the caller's sections keep their dates, in an override of their own.
        new = new._replace(student_ids=new.student_ids - hidden, source_id=None)
        terms = {"title": old.title, "dates": old.dates, "unassign_item": old.unassign_item}
        split = draft.new_override(
            Target.STUDENTS, student_ids=hidden, source_id=old.source_id, **terms
        )
        draft.overrides[split.id] = split
    return draft.put(new, report)


def remove_override(draft: AssignmentDraft, id: int, report: Report) -> None:
    override = draft.overrides[id]
    if not draft.setup.reach.may_change(override):
        report.error(ErrorCode.FORBIDDEN, _OUT_OF_REACH, "id")
    else:
        draft.take_out(id, override.student_ids - draft.setup.reach.hidden_students(override))


def replace_overrides(draft: AssignmentDraft, items: Sequence[Given], report: Report) -> None:
    """Make the list the full set, as far as the caller can see and change it."""
    reach = draft.setup.reach
    visible = {id: override for id, override in draft.overrides.items() if reach.view(override)}
    for id in sorted(visible.keys() - {item.get("id") for item in items}):
        if reach.may_change(visible[id]):
            remove_override(draft, id, report)
        else:
            report.warn(f'The override "{visible[id].title}" stays. {_OUT_OF_REACH}')
    for index, item in enumerate(items):
        if item.get("id") not in visible:
            add_override(draft, item, report.at(index))
        elif is_first_mention(draft, item["id"], report.at(index)):
            edit_override(draft, item["id"], item, report.at(index))


def drop_group_overrides(draft: AssignmentDraft) -> None:
    dropped = [override for override in draft.overrides.values() if override.target is Target.GROUP]
    for override in dropped:
        del draft.overrides[override.id]
    if not all(map(draft.setup.reach.may_change, dropped)):
        message = "This would delete the overrides of groups outside your sections."
        draft.report.error(ErrorCode.FORBIDDEN, message, "group_set_id")
    elif dropped:
        message = f"Deleted with the old group set: {counted(len(dropped), 'group override')}."
        draft.report.warn(message, "group_set_id")


def is_first_mention(draft: AssignmentDraft, override_id: int, report: Report) -> bool:
    if repeated := override_id in draft.override_reports:
        report.error(ErrorCode.INVALID, "This override is named twice. Merge the two items.", "id")
    return not repeated


def check_exclusion(override: Override, report: Report) -> None:
    if override.unassign_item and override.target in (Target.GROUP, Target.COURSE):
        message = "Only students and sections can be excluded. Name the students instead."
        report.error(ErrorCode.INVALID, message, "unassign_item")


def check_group(draft: AssignmentDraft, group_id: int | None, report: Report) -> bool:
    group_set_id = draft.setup.group_sets_by_group.get(group_id or 0)
    if group_set_id is None:
        report.error(ErrorCode.NOT_FOUND, not_found(tables.Group))
    elif group_set_id != draft.settings.group_set_id:
        message = "This group is not in the assignment's group set. Set the group set first."
        report.error(ErrorCode.INVALID, message)
    return group_set_id is not None and group_set_id == draft.settings.group_set_id


def chosen_target(given: Given, report: Report) -> Target | None:
    named = [target for target, key in TARGET_KEYS.items() if given.get(key) not in (None, [])]
    for ignored in named[1:]:
        message = (
            f"Ignored: an override has one target, and the {named[0].name.lower()} came first."
        )
        report.warn(message, TARGET_KEYS[ignored])
    return named[0] if named else None


def _check_shared_target(
    draft: AssignmentDraft, override: Override, id: int, report: Report
) -> bool:
    setup = draft.setup
    if override.target is Target.GROUP and not check_group(draft, id, report):
        return False
    if override.target is Target.SECTION and not (
        id in setup.section_ids and setup.reach.view(override)
    ):
        report.error(ErrorCode.NOT_FOUND, not_found(tables.Section))
    elif override.target is Target.COURSE and id != setup.course.id:
        report.error(ErrorCode.NOT_FOUND, "Name the course that the assignment is in.")
    elif not (setup.reach.view(override) and setup.reach.may_change(override)):
        report.error(ErrorCode.FORBIDDEN, _OUT_OF_REACH)
    else:
        return True
    return False


def _warn_of_dropped_dates(old: Dates, given: Given, report: Report) -> None:
    for key in old:
        if key not in given:
            message = (
                f"The {DATE_NAMES[key]} was left out, so it is inherited again. Send it to keep it."
            )
            report.warn(message, key)


def _warn_of_ignored_targets(old: Override, given: Given, report: Report) -> None:
    for target, key in TARGET_KEYS.items():
        same = target is old.target and old.target_id in (None, given.get(key))
        if given.get(key) not in (None, []) and not same:
            report.warn("Ignored: an override's target cannot change. Create another instead.", key)
