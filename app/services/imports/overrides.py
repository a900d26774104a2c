"""Importing one assignment's overrides."""

from app.db.tables import Group, Section, User
from app.formats.bundle import assignments as work
from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.override_edits import check_exclusion, check_group, chosen_target
from app.rules.assignments.overrides import Override, read_dates
from app.rules.problems import Report
from app.rules.roster.permissions import active_students
from app.rules.text import check_length, counted
from app.rules.vocabulary import Target
from app.services.imports.last_import import LastImport
from app.services.imports.run import BundleImport, each


def import_overrides(
    run: BundleImport,
    draft: AssignmentDraft,
    assignment: work.Assignment,
    last: LastImport,
    report: Report,
) -> None:
    """Overrides that were made here stay, and keep their targets. The rest follow the bundle."""
    earlier = {o.source_id: o for o in draft.overrides.values() if o.source_id is not None}
    draft.overrides = {id: o for id, o in draft.overrides.items() if o.source_id is None}
    taken_here = {
        assignee for override in draft.overrides.values() for assignee in override.assignees()
    }
    name = f'an override of "{draft.settings.name}"'
    for index, (item, place) in enumerate(each(assignment.overrides, report)):
        override = _checked(run, draft, item, item.id or f"#{index}", place)
        if override and override.assignees() & taken_here:
            place.warn(
                "An override that was made here has this target, or part of it, and keeps it."
            )
            others = frozenset(
                id for id in override.student_ids if (Target.STUDENTS, id) not in taken_here
            )
            override = override._replace(student_ids=others) if others else None
        if override is None:
            continue
        outcome, old = "created", earlier.get(override.source_id or "")
        key = (assignment.id, override.source_id)
        if old and (old.target, old.target_id) == (override.target, override.target_id):
            del earlier[override.source_id or ""]
            title = override.title if override.target is Target.STUDENTS else old.title
            override = override._replace(
                id=old.id,
                title=title,
                created_at=old.created_at,
                updated_at=old.updated_at,
            )
            outcome = "unchanged" if override == old else "updated"
            was_updated = old.updated_at > old.created_at
            last.reconcile(key, name, _content(old), _content(override), was_updated=was_updated)
        elif not old:
            last.note_creation(key, name)
        last.remember(key, 0, _content(override))
        run.tally["override"][outcome] += 1
        draft.put(override, place.errors_as_warnings())
    for source_id, old in earlier.items():
        last.reconcile((assignment.id, source_id), name, _content(old), None)
    run.tally["override"]["removed"] += len(earlier)


def _content(override: Override) -> dict[str, object]:
    return {
        "title": override.title if override.target is Target.STUDENTS else None,
        "students": sorted(override.student_ids),
        "dates": dict(override.dates),
        "unassign_item": override.unassign_item,
    }


def override_from(
    run: BundleImport, assignment_id: int, item: work.Override, source_id: str, report: Report
) -> Override | None:
    """As yet with no id of its own."""
    if (target := chosen_target(item.named_targets(), report)) is None:
        report.warn("Left out: this override is for nobody.")
        return None
    override = Override(
        *(0, assignment_id, run.course.id, target),
        source_id=source_id,
        dates=read_dates(item.sent_dates(), run.zone, report),
        unassign_item=item.unassign_item,
        external_ids=item.external_ids(),
    )
    check_exclusion(override, report.errors_as_warnings())
    if target is Target.STUDENTS:
        return _with_students(run, item, override, report)
    if target is Target.COURSE:
        return override
    table, key = (Group, "group_id") if target is Target.GROUP else (Section, "course_section_id")
    target_id = run.our_id(table, item.group_id or item.course_section_id or "", report, key)
    return override._replace(target_id=target_id) if target_id else None


def _with_students(
    run: BundleImport, item: work.Override, override: Override, report: Report
) -> Override:
    listed = report.at("student_ids")
    ids = [run.our_id(User, id, listed, n) for n, id in enumerate(item.student_ids or ())]
    title = item.title
    if not title or not title.strip():
        title = counted(len(set(ids)), "student")
        report.warn(f'It has no title, so it is called "{title}".', "title")
    check_length(title, report.errors_as_warnings(), "title")
    return override._replace(title=title, student_ids=frozenset(filter(None, ids)))


def _checked(
    run: BundleImport, draft: AssignmentDraft, item: work.Override, source_id: str, report: Report
) -> Override | None:
    if (override := override_from(run, draft.id, item, source_id, report)) is None:
        return None
    setup, lenient = draft.setup, report.errors_as_warnings()
    ids = [run.ids[User].get(id, 0) for id in item.student_ids or ()]
    if override.target is Target.STUDENTS and all(ids):
        active_students(setup.students, setup.permissions, ids, lenient.at("student_ids"))
    elif override.target is Target.GROUP:
        check_group(draft, override.target_id or 0, lenient.at("group_id"))
    return override._replace(id=draft.new_override(override.target).id)
