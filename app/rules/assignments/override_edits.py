"""Adding, editing and removing one override of a draft, from a caller's input."""

from collections.abc import Sequence

from app.rules.assignments.commands import (
    CreateOrUpdateOverride,
    DateFields,
    OverrideFields,
    TargetedOverrideFields,
)
from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.overrides import DATE_NAMES, Dates, Override, read_dates
from app.rules.assignments.review import TARGET_KEYS
from app.rules.problems import ErrorCode, Report, no_such
from app.rules.roster.permissions import active_students
from app.rules.text import check_name, counted
from app.rules.values import UNSET, sent_or
from app.rules.vocabulary import Target

_BEYOND_SECTIONS = "This override reaches beyond your sections. Ask a teacher of the whole course."


def add_override(
    draft: AssignmentDraft, command: TargetedOverrideFields, report: Report
) -> Override | None:
    setup, named = draft.setup, command.named_targets()
    dates = read_dates(command.sent_dates(), setup.zone, report)
    if (target := chosen_target([*named], report)) is None:
        message = "Say whom the override is for: students, a group, a section or the course."
        report.error(ErrorCode.REQUIRED, message, TARGET_KEYS[Target.STUDENTS])
        return None
    at_target = report.at(TARGET_KEYS[target])
    override = draft.new_override(target)._replace(
        dates=dates, unassign_item=sent_or(command.unassign_item, False)
    )
    if target is Target.STUDENTS:
        title = sent_or(command.title, None)
        check_name(title, report, "title")
        student_ids = active_students(
            setup.students, setup.permissions, command.student_ids or [], at_target
        )
        override = override._replace(title=title, student_ids=student_ids)
    else:
        override = override._replace(target_id=None if target is Target.COURSE else named[target])
        if not _check_shared_target(draft, override, named[target], at_target):
            return None
    check_exclusion(override, report)
    return draft.put(override, report)


def edit_override(
    draft: AssignmentDraft, id: int, command: OverrideFields, report: Report
) -> Override:
    """Dates that are left out go back to inherited. The kind of target never changes."""
    setup, old = draft.setup, draft.overrides[id]
    new = old._replace(dates=read_dates(command.sent_dates(), setup.zone, report))
    _warn_of_dropped_dates(old.dates, command, report)
    if command.unassign_item is not UNSET:
        new = new._replace(unassign_item=command.unassign_item)
        check_exclusion(new, report)
    _warn_of_ignored_targets(old, command, report)

    hidden = setup.override_permissions.hidden_students(old)
    if old.target is Target.STUDENTS:
        if (title := sent_or(command.title, old.title)) != old.title:
            check_name(title, report, "title")
            new = new._replace(title=title)
        if command.student_ids is not None:
            chosen = active_students(
                setup.students,
                setup.permissions,
                command.student_ids,
                report.at("student_ids"),
                members=old.student_ids - hidden,
            )
            new = new._replace(student_ids=chosen | hidden)
    if new != old and not setup.override_permissions.may_change(old):
        report.error(ErrorCode.FORBIDDEN, _BEYOND_SECTIONS, "id")
        return old
    if hidden and (new.dates, new.unassign_item) != (old.dates, old.unassign_item):
        # Students outside the caller's sections keep their dates, in an override of their own.
        new = new._replace(student_ids=new.student_ids - hidden, source_id=None)
        split = draft.new_override(Target.STUDENTS)._replace(
            student_ids=hidden,
            source_id=old.source_id,
            title=old.title,
            dates=old.dates,
            unassign_item=old.unassign_item,
        )
        draft.overrides[split.id] = split
    return draft.put(new, report)


def remove_override(draft: AssignmentDraft, id: int, report: Report) -> None:
    override = draft.overrides[id]
    if not draft.setup.override_permissions.may_change(override):
        report.error(ErrorCode.FORBIDDEN, _BEYOND_SECTIONS, "id")
    else:
        draft.take_out(
            id, override.student_ids - draft.setup.override_permissions.hidden_students(override)
        )


def replace_overrides(
    draft: AssignmentDraft, items: Sequence[CreateOrUpdateOverride], report: Report
) -> None:
    """Make the list the full set, as far as the caller can see and change it."""
    permissions = draft.setup.override_permissions
    visible = {
        id: override for id, override in draft.overrides.items() if permissions.view(override)
    }
    for id in sorted(visible.keys() - {item.id for item in items}):
        if permissions.may_change(visible[id]):
            remove_override(draft, id, report)
        else:
            report.warn(f'The override "{visible[id].title}" stays. {_BEYOND_SECTIONS}')
    for index, item in enumerate(items):
        if item.id is None or item.id not in visible:
            add_override(draft, item, report.at(index))
        elif is_first_mention(draft, item.id, report.at(index)):
            edit_override(draft, item.id, item, report.at(index))


def drop_group_overrides(draft: AssignmentDraft) -> None:
    dropped = [override for override in draft.overrides.values() if override.target is Target.GROUP]
    for override in dropped:
        del draft.overrides[override.id]
    if not all(map(draft.setup.override_permissions.may_change, dropped)):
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
        report.error(ErrorCode.NOT_FOUND, no_such("group"))
    elif group_set_id != draft.settings.group_set_id:
        message = "This group is not in the assignment's group set. Set the group set first."
        report.error(ErrorCode.INVALID, message)
    return group_set_id is not None and group_set_id == draft.settings.group_set_id


def chosen_target(named: Sequence[Target], report: Report) -> Target | None:
    """`named` has the most specific first."""
    for ignored in named[1:]:
        message = (
            f"Ignored: an override has one target, and the {named[0].name.lower()} came first."
        )
        report.warn(message, TARGET_KEYS[ignored])
    return named[0] if named else None


def _check_shared_target(
    draft: AssignmentDraft, override: Override, id: int | None, report: Report
) -> bool:
    setup = draft.setup
    if override.target is Target.GROUP and not check_group(draft, id, report):
        return False
    if override.target is Target.SECTION and not (
        id in setup.section_ids and setup.override_permissions.view(override)
    ):
        report.error(ErrorCode.NOT_FOUND, no_such("section"))
    elif override.target is Target.COURSE and id != setup.course.id:
        report.error(ErrorCode.NOT_FOUND, "Name the course that the assignment is in.")
    elif not (
        setup.override_permissions.view(override)
        and setup.override_permissions.may_change(override)
    ):
        report.error(ErrorCode.FORBIDDEN, _BEYOND_SECTIONS)
    else:
        return True
    return False


def _warn_of_dropped_dates(old: Dates, command: DateFields, report: Report) -> None:
    for key in old:
        if key not in command.sent_dates():
            message = (
                f"The {DATE_NAMES[key]} was left out, so it is inherited again. Send it to keep it."
            )
            report.warn(message, key)


def _warn_of_ignored_targets(old: Override, command: OverrideFields, report: Report) -> None:
    for target, id in command.named_targets().items():
        if target is not old.target or old.target_id not in (None, id):
            message = "Ignored: an override's target cannot change. Create another instead."
            report.warn(message, TARGET_KEYS[target])
