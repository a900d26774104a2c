"""The rules that an edited assignment must meet as a whole, whichever operation edited it."""

from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import datetime

from app.rules.assignments import protections
from app.rules.assignments.anonymity import check_lifting
from app.rules.assignments.checks import SETTINGS_BOUND_BY_WORK, check_settings
from app.rules.assignments.date_order import (
    explain_reversal,
    may_mix_out_of_order,
    narrowed_keys,
    newly_reversed,
)
from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.overrides import DATE_NAMES, DateKey, Override, base_dates
from app.rules.assignments.precedence import Schedule
from app.rules.assignments.settings import setting_names
from app.rules.problems import ErrorCode
from app.rules.text import counted
from app.rules.vocabulary import AssignmentState, Target

TARGET_KEYS = {
    Target.STUDENTS: "student_ids",
    Target.GROUP: "group_id",
    Target.SECTION: "course_section_id",
    Target.COURSE: "course_id",
}


_REQUIRING_DUE_DATE = setting_names(
    "post_to_sis", "grading_type", "due_at", "only_visible_to_overrides"
)
_POSITION = setting_names("position")


def review_draft(draft: AssignmentDraft, now: datetime) -> None:
    changed = draft.changed_settings()
    schedule = draft.schedule(now)
    if not draft.copied:
        check_settings(draft.settings, changed, draft.setup.policy, draft.report)
        _check_due_date_required(draft, changed)
        _check_assignees(draft)
        _check_date_order(draft)
        _warn_of_lockouts(draft, schedule)
    if draft.setup.is_admin:
        return
    if draft.before:
        check_lifting(draft.before, draft.settings, draft.setup.permissions, draft.report)
    if draft.before and draft.setup.account.freezer_enabled:
        protections.check_frozen(draft.before.frozen_attributes, changed, draft.report)
    if draft.setup.calendar.any_closed:
        _check_closed_periods(draft, changed, schedule, now)


def _check_due_date_required(draft: AssignmentDraft, changed: set[str]) -> None:
    if not draft.setup.policy.requires_due_date(draft.settings):
        return
    newly = not changed.isdisjoint(_REQUIRING_DUE_DATE)
    message = "This account requires a due date on work that is posted to its SIS."
    base = base_dates(draft.settings)
    if newly and base["due_at"] is None and not draft.settings.only_visible_to_overrides:
        draft.report.error(ErrorCode.REQUIRED, message, "due_at")
    for override in draft.overrides.values():
        undated = override.filled_in(base)["due_at"] is None and not override.unassign_item
        if undated and (newly or override != draft.stored_overrides.get(override.id)):
            draft.report_for(override).error(ErrorCode.REQUIRED, message, "due_at")


def _check_assignees(draft: AssignmentDraft) -> None:
    """An override keeps whom it had. Of two that add the same assignee, the first wins."""
    held = {
        id: o.assignees() & draft.stored_overrides[id].assignees()
        for id, o in draft.overrides.items()
        if id > 0
    }
    taken = set().union(*held.values())
    for override in draft.overrides.values():
        added = override.assignees() - held.get(override.id, set())
        if doubled := added & taken:
            report = draft.report_for(override).errors_as_errors()
            report.error(
                ErrorCode.TAKEN, _taken(override, len(doubled)), TARGET_KEYS[override.target]
            )
        taken |= added


def _taken(override: Override, count: int) -> str:
    if override.target is Target.STUDENTS:
        return (
            f"Another ad-hoc override of this assignment already has {count} of these students."
            " Take them out of it, or edit that one."
        )
    return f"This {override.target.name.lower()} already has an override here. Edit that one."


def _check_date_order(draft: AssignmentDraft) -> None:
    zone, base = draft.setup.zone, base_dates(draft.settings)
    old_base = base_dates(draft.before) if draft.before else None
    for pair in newly_reversed(old_base, base):
        key = "due_at" if "due_at" in pair else "unlock_at"
        draft.report.error(ErrorCode.DATE_ORDER, explain_reversal(base, pair, zone), key)

    for override in draft.overrides.values():
        if override.id in draft.extended:
            continue  # an extension only carries over the order that the student already had
        if not draft.setup.override_permissions.view(override):
            continue  # see `check_hidden_overrides`
        stored = draft.stored_overrides.get(override.id)
        dates = override.filled_in(base)
        for pair in newly_reversed(
            stored.filled_in(old_base) if stored and old_base else None, dates
        ):
            own = [key for key in pair if key in override.dates]
            inherited = [key for key in pair if key not in override.dates]
            if not own:
                continue  # both are the base's, and were judged above
            message = explain_reversal(dates, pair, zone)
            if override.id in draft.override_reports:
                if inherited:
                    message += " One of the two is inherited from the assignment."
                key = "due_at" if "due_at" in own else own[0]
                draft.report_for(override).error(ErrorCode.DATE_ORDER, message, key)
            else:
                message = f'In the override "{override.title}": {message}'
                draft.report.error(ErrorCode.DATE_ORDER, message, *inherited)


def check_hidden_overrides(draft: AssignmentDraft) -> None:
    """For limited staff. Were the answer to depend on another section's dates, a few tries would spell them out."""
    if draft.before is None:
        return
    old_base, base = base_dates(draft.before), base_dates(draft.settings)
    for override in draft.overrides.values():
        if draft.setup.override_permissions.view(override):
            continue
        for key in narrowed_keys(old_base, base, override.dates):
            message = (
                "This could put the dates of an override outside your sections out of order."
                " Ask a teacher of the whole course."
            )
            draft.report.error(ErrorCode.DATE_ORDER, message, key)


def _warn_of_lockouts(draft: AssignmentDraft, schedule: Schedule) -> None:
    if draft.overrides == draft.stored_overrides or not may_mix_out_of_order(
        [*draft.overrides.values()]
    ):
        return
    clashes: Counter[tuple[DateKey, int, DateKey, int]] = Counter()
    for student in filter(draft.setup.permissions.sees_student, draft.setup.students.values()):
        own = schedule.for_student(student)
        for earlier, later in newly_reversed(None, own.dates):
            if (
                earlier in own.sources
                and later in own.sources
                and student.is_active
                and own.assigned
            ):
                clashes[earlier, own.sources[earlier].id, later, own.sources[later].id] += 1
    for (earlier, first_id, later, second_id), count in clashes.items():
        if first_id != second_id or first_id in draft.extended:
            first, second = (_named(draft, draft.overrides[id]) for id in (first_id, second_id))
            draft.report.warn(
                f'In "{draft.settings.name}", {counted(count, "student")} will be locked out when they'
                f" should not be: {first} sets the {DATE_NAMES[earlier]}, and {second} an earlier"
                f" {DATE_NAMES[later]}. Set both dates, in order, in one override."
            )


def _named(draft: AssignmentDraft, override: Override) -> str:
    known = override.title and draft.setup.override_permissions.view(override)
    return (
        f'the override "{override.title}"'
        if known
        else f"a {override.target.name.lower()} override"
    )


def _check_closed_periods(
    draft: AssignmentDraft, changed: set[str], schedule: Schedule, now: datetime
) -> None:
    calendar, students, report = draft.setup.calendar, draft.setup.students.values(), draft.report
    errors_so_far = len(report.errors)
    before = None
    if draft.before and draft.before.state is not AssignmentState.DELETED:
        before = Schedule(draft.before, draft.stored_overrides.values(), now)
        if period := protections.closed_period_of_assignment(before, students, calendar):
            moved = _POSITION if draft.move_to is not None else frozenset()
            title = period.title if draft.setup.permissions.sees_everyone else None
            protections.check_closed_settings(title, changed | moved, report)
            changed = set()

    is_due_date_new = draft.before is None or draft.before.due_at != draft.settings.due_at
    if changed and is_due_date_new and not draft.settings.only_visible_to_overrides:
        old = [draft.before.due_at] if draft.before else []
        protections.check_closed_dates([*old, draft.settings.due_at], calendar, report)
    for id, override in (dict(draft.stored_overrides) | draft.overrides).items():
        versions = [
            (draft.stored_overrides.get(id), draft.before),
            (draft.overrides.get(id), draft.settings),
        ]
        if versions[0][0] != versions[1][0]:
            due_dates = [
                each.filled_in(base_dates(base))["due_at"]
                for each, base in versions
                if each and base
            ]
            protections.check_closed_dates(due_dates, calendar, draft.report_for(override))
    if len(report.errors) == errors_so_far and draft.settings.state is not AssignmentState.DELETED:
        place = next(iter(draft.override_reports.values()), report) if not changed else report
        protections.check_closed_dates(
            protections.moved_student_dates(before, schedule, students), calendar, place
        )


def is_bound_by_work(draft: AssignmentDraft) -> bool:
    """Whether `check_against_work` could object, and so the work must be looked at."""
    return draft.before is not None and bool(draft.changed_settings() & SETTINGS_BOUND_BY_WORK)


def sis_ids_wanted(drafts: Iterable[AssignmentDraft]) -> dict[AssignmentDraft, str]:
    """A deleted assignment leaves its SIS id free."""
    return {
        draft: draft.settings.sis_id
        for draft in drafts
        if draft.settings.sis_id and draft.settings.state is not AssignmentState.DELETED
    }


def check_sis_ids(
    wanted: Mapping[AssignmentDraft, str], in_use: Iterable[tuple[int, str | None]]
) -> None:
    """`in_use` has the course and the SIS id of assignments that are not being edited."""
    taken = set(in_use)
    for draft, sis_id in wanted.items():
        if (draft.setup.course.id, sis_id) in taken:
            message = "Another assignment of this course has this SIS id. Choose a different one."
            draft.report.errors_as_errors().error(ErrorCode.TAKEN, message, "sis_id")
        taken.add((draft.setup.course.id, sis_id))
