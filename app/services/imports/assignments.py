"""Importing assignment groups and assignments."""

from collections import Counter
from collections.abc import Set

from app.db.rows import blank, changed_columns, edit, new
from app.db.tables import Assignment, AssignmentGroup, GroupSet, Override, User
from app.engine.pacing import paced
from app.formats.bundle import assignments as work
from app.rules.assignments.addresses import drop_unsafe_addresses
from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.override_edits import drop_group_overrides
from app.rules.assignments.revisions import tidy
from app.rules.assignments.settings import AssignmentSettings
from app.rules.problems import Report
from app.rules.text import check_length, check_name, warn_of_removed_html
from app.rules.times import read_time
from app.rules.vocabulary import AssignmentState, SubmissionType
from app.services.assignments.editor import AssignmentEditor
from app.services.imports.last_import import LastImport
from app.services.imports.overrides import import_overrides
from app.services.imports.run import BundleImport, each
from app.services.imports.standards import standard_id
from app.services.roster.courses import FIRST_ASSIGNMENT_GROUP


async def import_assignment_groups(run: BundleImport) -> None:
    items, db = run.bundle.assignment_groups, run.change.db
    wanted = {}
    for number, (item, report) in enumerate(each(items, run.report.at("assignment_groups")), 1):
        check_name(item.name, report.errors_as_warnings(), "name")
        check_length(item.sis_source_id, report.errors_as_warnings(), "sis_id")
        wanted[item.id] = new(AssignmentGroup)(
            course_id=run.course.id,
            name=item.name,
            position=item.position or number,
            group_weight=item.group_weight,
            sis_id=item.sis_source_id,
            drop_lowest=item.rules.drop_lowest,
            drop_highest=item.rules.drop_highest,
        )
    await run.sync(AssignmentGroup, None if items is None else wanted)
    held = await db.values(AssignmentGroup.id, AssignmentGroup.course_id == run.course.id)
    if run.gone[AssignmentGroup].issuperset(held):
        await run.change.insert(
            [new(AssignmentGroup)(course_id=run.course.id, name=FIRST_ASSIGNMENT_GROUP)]
        )


async def import_assignments(run: BundleImport) -> None:
    stored = await run.imported(Assignment)
    run.ids[Assignment] = {source_id: row.id for source_id, row in stored.items()}
    if run.bundle.assignments is not None:
        async with run.last_import(Assignment) as last, run.last_import(Override) as overrides:
            await _import_listed(run, stored, last, overrides)
    await import_never_drop(run)


async def _import_listed(
    run: BundleImport, stored: dict[str, Assignment], last: LastImport, last_overrides: LastImport
) -> None:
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
        settings = settings_from(run, item, first_group_id, report)
        group_id = settings.assignment_group_id
        settings.position = last_positions[group_id] + 1 if item.position is None else item.position
        last_positions[group_id] = max(last_positions[group_id], min(settings.position, 2**30))
        if item.id in stored:
            draft = opened[stored[item.id].id]
            _update(draft, settings, sis_ids, report.errors_as_warnings())
            _warn_of_lost_edits(last, stored[item.id], settings)
        else:
            draft = editor.add(AssignmentDraft(setup, report.errors_as_warnings(), settings))
            draft.source_id = item.id
            draft.created_at = read_time(item.created_at, run.zone, report, "created_at") or None
        if item.overrides is not None:
            import_overrides(run, draft, item, last_overrides, report.at("overrides"))
        drafts[item.id] = draft

    gone = [opened[row.id] for id, row in stored.items() if id not in drafts]
    for draft in gone:
        draft.settings.state = AssignmentState.DELETED
    for id in stored.keys() - drafts.keys():
        _warn_of_lost_edits(last, stored[id], None)
    changed = set(await editor.save(importing=True))
    run.ids[Assignment] = {
        source_id: editor.stored_id(draft) for source_id, draft in drafts.items()
    }
    for source_id, draft in drafts.items():
        last.remember(source_id, editor.stored_id(draft), dict(draft.settings))
    await import_moderation_and_copies(
        run, {id for id, row in stored.items() if row.grades_published_at}
    )
    run.tally["assignment"]["removed"] = len(changed.intersection(gone))
    run.tally["assignment"].update(
        "created" if not draft.stored else "updated" if draft in changed else "unchanged"
        for draft in drafts.values()
    )


def _warn_of_lost_edits(
    last: LastImport, row: Assignment, wanted: AssignmentSettings | None
) -> None:
    # A position also changes when a neighbour moves.
    held = {name: value for name, value in AssignmentSettings.of(row) if name != "position"}
    name, incoming = f'the assignment "{row.name}"', dict(wanted) if wanted else None
    last.reconcile(row.source_id, name, held, incoming, was_updated=row.version > 1)


async def import_moderation_and_copies(run: BundleImport, released_before: set[str]) -> None:
    """When moderation ended, and which assignment each duplicate is a copy of."""
    ours, released, originals = run.ids[Assignment], {}, {}
    for item, report in each(run.bundle.assignments, run.report.at("assignments")):
        when = read_time(item.grades_published_at, run.zone, report, "grades_published_at")
        says_so = item.grades_published and item.settings.moderated_grading
        if (when or says_so) and item.id not in released_before:
            released[ours[item.id]] = when or run.change.now
        if item.duplicate_of in ours:
            originals[ours[item.id]] = ours[item.duplicate_of]
    if not (released or originals):
        return
    rows = await run.change.db.by_id(Assignment, {*released, *originals})
    ended, copies = ([edit(rows[id]) for id in ids] for ids in (released, originals))
    for row in ended:
        row.grades_published_at = released[row.id]
    for row in copies:
        row.original_assignment_id, row.original_course_id = (
            str(originals[row.id]),
            str(run.course.id),
        )
    await run.change.update(ended)
    await run.change.update(copies, stamp=False)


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


def settings_from(
    run: BundleImport, item: work.Assignment, first_group_id: int, report: Report
) -> AssignmentSettings:
    group_id = run.ids[AssignmentGroup].get(item.assignment_group_id or "")
    if group_id is None and item.assignment_group_id is not None:
        report.warn(
            "The bundle has no such assignment group. The first is used.", "assignment_group_id"
        )
    for key, value in item.unknown_values:
        report.warn(f"Left out: {value!r} is not a value that this version knows.", key)
    settings = AssignmentSettings().model_copy(update=dict(item.settings))
    tidy(settings)
    settings.unlock_at = read_time(item.unlock_at, run.zone, report, "unlock_at") or None
    settings.due_at = read_time(item.due_at, run.zone, report, "due_at") or None
    settings.lock_at = read_time(item.lock_at, run.zone, report, "lock_at") or None
    settings.peer_reviews_assign_at = (
        read_time(item.peer_reviews_assign_at, run.zone, report, "peer_reviews_assign_at") or None
    )
    settings.assignment_group_id = group_id or first_group_id
    settings.grading_standard_id = standard_id(run, item.grading_standard_id, report)
    settings.group_set_id = run.optional_id(
        GroupSet, item.group_category_id, report, "group_category_id"
    )
    settings.final_grader_id = run.optional_id(
        User, item.final_grader_id, report, "final_grader_id"
    )
    if settings.submission_types == [SubmissionType.NOT_GRADED] and not settings.points_possible:
        settings.points_possible = None
    if not item.settings.says_how_to_post:
        withheld = settings.anonymous_grading or settings.moderated_grading or settings.muted
        settings.post_manually = withheld or run.course.post_manually
    drop_unsafe_addresses(settings, report)
    warn_of_removed_html(item.settings.description, report, "description")
    return settings


async def import_never_drop(run: BundleImport) -> None:
    """Last, because it names assignments, which in turn name their groups."""
    stored, ours = await run.imported(AssignmentGroup), run.ids[Assignment]
    edits = []
    async with run.last_import(AssignmentGroup, "never_drop") as last:
        for item in run.bundle.assignment_groups or ():
            wanted = blank(AssignmentGroup)
            wanted.never_drop = [ours[id] for id in item.rules.never_drop if id in ours]
            edits.append(last.edit_towards(item.id, stored[item.id], wanted))
    await run.change.update(filter(changed_columns, edits))
