"""Importing assignment groups and assignments."""

from collections import Counter
from collections.abc import Set
from typing import Any

from app.db.tables import Assignment, AssignmentGroup, GroupSet, User
from app.engine.pacing import paced
from app.formats.bundle import assignments as work
from app.rules.assignments.checks import unsafe_addresses
from app.rules.assignments.settings import TIME_KEYS, AssignmentSettings, tidy
from app.rules.problems import Report
from app.rules.text import warn_of_removed_html
from app.rules.times import read_times
from app.rules.vocabulary import AssignmentState, SubmissionType
from app.services.assignments.draft import AssignmentDraft
from app.services.assignments.editor import AssignmentEditor
from app.services.assignments.override_edits import drop_group_overrides
from app.services.imports.overrides import import_overrides
from app.services.imports.roster import named
from app.services.imports.run import BundleImport, each
from app.services.imports.standards import standard_id
from app.services.roster.courses import FIRST_ASSIGNMENT_GROUP


async def import_assignment_groups(run: BundleImport) -> None:
    items, db = run.bundle.assignment_groups, run.change.db
    wanted = {}
    for number, (item, report) in enumerate(each(items, run.report.at("assignment_groups")), 1):
        values = {
            "name": item.name,
            "group_weight": item.group_weight,
            "sis_id": item.sis_source_id,
        }
        values |= item.rules.model_dump(exclude={"never_drop"})
        wanted[item.id] = named(values | {"position": item.position or number}, report)
    await run.sync_values(AssignmentGroup, None if items is None else wanted)
    held = await db.values(AssignmentGroup.id, AssignmentGroup.course_id == run.course.id)
    if run.gone[AssignmentGroup].issuperset(held):
        await db.add(AssignmentGroup(course_id=run.course.id, name=FIRST_ASSIGNMENT_GROUP))


async def import_assignments(run: BundleImport) -> None:
    stored = await run.imported(Assignment)
    run.ids[Assignment] = {source_id: row.id for source_id, row in stored.items()}
    if run.bundle.assignments is not None:
        await _import_listed(run, stored)
    await _import_never_drop(run)


async def _import_listed(run: BundleImport, stored: dict[str, Assignment]) -> None:
    editor = AssignmentEditor(run.change)
    setup = (await editor.course_setups(run.course.id))[run.course.id]
    opened = await editor.open_unchecked(row.id for row in stored.values())
    first_group_id = next(
        id for id in setup.assignment_group_ids if id not in run.gone[AssignmentGroup]
    )
    last_positions: Counter[int] = Counter()
    sis_ids = {item.settings.sis_id for item in run.bundle.assignments or ()}
    drafts = {}
    async for item, report in paced(each(run.bundle.assignments, run.report.at("assignments"))):
        settings = _settings(run, item, first_group_id, report)
        group_id = settings.assignment_group_id
        settings.position = last_positions[group_id] + 1 if item.position is None else item.position
        last_positions[group_id] = max(last_positions[group_id], min(settings.position, 2**30))
        if item.id in stored:
            draft = opened[stored[item.id].id]
            _update(draft, settings, sis_ids, report.errors_as_warnings())
        else:
            draft = editor.start(setup, settings, report.errors_as_warnings())
            draft.source_id = item.id
            draft.created_at = read_times(dict(item), ("created_at",), run.zone, report).get(
                "created_at"
            )
        if item.overrides is not None:
            import_overrides(run, draft, item.overrides, report.at("overrides"))
        drafts[item.id] = draft

    gone = [opened[row.id] for id, row in stored.items() if id not in drafts]
    for draft in gone:
        draft.settings = draft.settings.but(state=AssignmentState.DELETED)
    changed = set(await editor.save(importing=True))
    run.ids[Assignment] = {
        source_id: editor.stored_id(draft) for source_id, draft in drafts.items()
    }
    await _import_history(run, {id for id, row in stored.items() if row.grades_published_at})
    run.tally["assignment"]["removed"] = len(changed.intersection(gone))
    run.tally["assignment"].update(
        "created" if not draft.stored else "updated" if draft in changed else "unchanged"
        for draft in drafts.values()
    )


async def _import_history(run: BundleImport, released_before: set[str]) -> None:
    """When moderation ended, and which assignment each duplicate is a copy of."""
    ours, released, copies = run.ids[Assignment], {}, {}
    for item, report in each(run.bundle.assignments, run.report.at("assignments")):
        times = read_times(dict(item), ("grades_published_at",), run.zone, report)
        when = times.get("grades_published_at")
        says_so = item.grades_published and item.settings.moderated_grading
        if (when or says_so) and item.id not in released_before:
            released[ours[item.id]] = {"grades_published_at": when or run.change.now}
        if item.duplicate_of in ours:
            copies[ours[item.id]] = {
                "original_assignment_id": str(ours[item.duplicate_of]),
                "original_course_id": str(run.course.id),
            }
    await run.change.db.update(Assignment, released)
    await run.change.db.update(Assignment, copies, stamp=False)


def _update(
    draft: AssignmentDraft, settings: AssignmentSettings, sis_ids: Set[str | None], report: Report
) -> None:
    old = draft.settings
    # What a source withholds is unknown, not empty.
    settings.sis_id = settings.sis_id or (None if old.sis_id in sis_ids else old.sis_id)
    settings.integration_id = settings.integration_id or old.integration_id
    draft.settings, draft.report = settings, report
    if settings.group_set_id != old.group_set_id:
        drop_group_overrides(draft)


def _settings(
    run: BundleImport, item: work.Assignment, first_group_id: int, report: Report
) -> AssignmentSettings:
    group_id = run.ids[AssignmentGroup].get(item.assignment_group_id or "")
    if group_id is None and item.assignment_group_id is not None:
        report.warn(
            "The bundle has no such assignment group. The first is used.", "assignment_group_id"
        )
    for key, value in item.unknown_values:
        report.warn(f"Left out: {value!r} is not a value that this version knows.", key)
    settings = AssignmentSettings().but(
        **tidy(dict(item.settings))
        | read_times(dict(item), TIME_KEYS, run.zone, report)
        | {
            "assignment_group_id": group_id or first_group_id,
            "grading_standard_id": standard_id(run, item.grading_standard_id, report),
            "group_set_id": run.optional_id(
                GroupSet, item.group_category_id, report, "group_category_id"
            ),
            "final_grader_id": run.optional_id(
                User, item.final_grader_id, report, "final_grader_id"
            ),
        }
    )
    if settings.submission_types == [SubmissionType.NOT_GRADED] and not settings.points_possible:
        settings.points_possible = None
    if "post_manually" not in item.settings.model_fields_set:
        withheld = settings.anonymous_grading or settings.moderated_grading or settings.muted
        settings.post_manually = withheld or run.course.post_manually
    _drop_unsafe_addresses(settings, report)
    warn_of_removed_html(item.settings.description, report, "description")
    return settings


def _drop_unsafe_addresses(settings: AssignmentSettings, report: Report) -> None:
    for key, *inner in list(unsafe_addresses(settings)):
        report.warn("Left out: this is not an http:// or https:// address.", key, *inner)
        setattr(settings, key, getattr(settings, key) | {inner[0]: None} if inner else None)


async def _import_never_drop(run: BundleImport) -> None:
    """Last, because it names assignments, which in turn name their groups."""
    stored, ours = await run.imported(AssignmentGroup), run.ids[Assignment]
    updates: dict[int, dict[str, Any]] = {}
    for item in run.bundle.assignment_groups or ():
        ids = [ours[id] for id in item.rules.never_drop if id in ours]
        if ids != stored[item.id].never_drop:
            updates[stored[item.id].id] = {"never_drop": ids}
    await run.change.db.update(AssignmentGroup, updates)
