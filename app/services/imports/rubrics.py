"""Importing rubrics and their associations."""

from random import Random
from typing import Any

from sqlmodel import col

from app.db.tables import Assignment, Rubric, RubricAssessment, RubricAssociation
from app.engine.sets import among
from app.formats.bundle import rubrics
from app.rules.problems import ErrorCode, Report
from app.rules.rubrics.criteria import build_criteria, dump_criteria, load_criteria, points_possible
from app.rules.text import check_length
from app.rules.vocabulary import AssociationPurpose, AssociationState, AssociationType, RubricState
from app.services.grading.rescoring import Rescored
from app.services.imports.rubric_assessments import import_assessments
from app.services.imports.run import BundleImport, each
from app.services.provenance import exported_as
from app.services.rubrics.associations import OPTION_KEYS, checked_options
from app.services.rubrics.links import REVIVABLE, associations_of
from app.services.rubrics.owners import Owner

Items = list[tuple[rubrics.Rubric, Report]]
Key = tuple[int, int | None, AssociationPurpose]  # rubric, assignment, purpose


async def import_rubrics(run: BundleImport) -> None:
    # Copies, which `_add_embedded` extends: the import may be run again with the same bundle.
    items = [
        (item.model_copy(), at) for item, at in each(run.bundle.rubrics, run.report.at("rubrics"))
    ]
    _add_embedded(run, items)
    stored = await run.imported(Rubric)
    own = [(item, report) for item, report in items if not item.belongs_to_account]
    wanted = {item.id: _values(run, item, report) for item, report in own}
    for item, report in own:
        if (row := stored.get(item.id)) and await _would_alter_marks_made_here(
            run, row, wanted[item.id]
        ):
            report.warn(
                "Its criteria are left alone: these would change marks that were given here."
            )
            wanted[item.id] |= {"criteria": row.criteria, "points_possible": row.points_possible}
    ours = run.ids[Rubric] = await run.write_values(Rubric, stored, wanted) | await _import_shared(
        run, items
    )
    originals = {ours[item.id]: ours.get(item.copied_from_id or "") for item, _ in own}
    copies = {id: {"copied_from_id": original} for id, original in originals.items() if original}
    await run.change.db.update(Rubric, copies, stamp=False)
    gone = [
        row.id for id, row in stored.items() if id not in wanted and run.bundle.rubrics is not None
    ]

    await import_assessments(run, items, await _import_associations(run, items, gone))
    in_use = {row.rubric_id for row in await associations_of(run.change.db, gone)}
    unused = [
        row.id
        for row in stored.values()
        if row.id in set(gone) - in_use and row.state is not RubricState.DELETED
    ]
    await run.change.db.update(Rubric, {id: {"state": RubricState.DELETED} for id in unused})
    run.tally["rubric"]["removed"] = len(unused)


async def _import_shared(run: BundleImport, items: Items) -> dict[str, int]:
    """An account's rubric that is already here stays as it is, since other courses use it."""
    db, owner = run.change.db, Owner(None, run.course.account_id)
    shared = {
        item.id: _values(run, item, report) for item, report in items if item.belongs_to_account
    }
    found = await exported_as(db, Rubric, shared.keys())
    if absent := shared.keys() - found.keys():  # another course's import may be making them
        await db.lock_names(*(f"rubric {id}" for id in absent))
        found = await exported_as(db, Rubric, shared.keys())
    ids = {id: row.id for id, row in found.items() if Owner.of(row) == owner}
    new = [id for id in shared if id not in ids]
    rows = [shared[id] | owner.columns() | {"source_id": None, "export_id": id} for id in new]
    ids |= zip(new, await db.insert(Rubric, rows), strict=True)
    await db.insert(RubricAssociation, [owner.bookmark(ids[id]) for id in new])
    run.tally["rubric"].update(created=len(new), unchanged=len(shared) - len(new))
    return ids


async def _would_alter_marks_made_here(
    run: BundleImport, row: Rubric, values: dict[str, Any]
) -> bool:
    if row.criteria == values["criteria"]:
        return False
    db, before, after = (
        run.change.db,
        load_criteria(row.criteria),
        load_criteria(values["criteria"]),
    )
    uses = await db.values(RubricAssociation.id, RubricAssociation.rubric_id == row.id, REVIVABLE)
    made_here = (
        among(RubricAssessment.association_id, uses),
        col(RubricAssessment.source_id).is_(None),
    )
    return any(
        Rescored.of(each, before, after).is_altered
        for each in await db.where(RubricAssessment, *made_here)
    )


def _add_embedded(run: BundleImport, items: Items) -> None:
    """An assignment may carry its rubric itself, and older answers give that no id."""
    by_id = {item.id: item for item, _ in items}
    attached = {
        use.association_id: item
        for item in by_id.values()
        for use in item.associations or ()
        if use.purpose == "grading"
    }
    for index, assignment in enumerate(run.bundle.assignments or ()):
        if assignment.id in attached:
            _add_assessments(attached[assignment.id], assignment.rubric_assessments)
        if not assignment.rubric or assignment.id in attached:
            continue
        settings = assignment.rubric_settings
        id = settings.id or f"assignment:{assignment.id}"
        if id not in by_id:
            free_form = (
                settings.free_form_criterion_comments or assignment.free_form_criterion_comments
            )
            title = settings.title or f"{assignment.settings.name[:200]} Rubric"
            by_id[id] = rubrics.Rubric(
                id=id, title=title, data=assignment.rubric, free_form_criterion_comments=free_form
            )
            items.append((by_id[id], run.report.at("assignments", index, "rubric")))
        flags = settings.model_dump(include={"hide_points", "hide_score_total"})
        use = rubrics.Association(
            association_id=assignment.id, use_for_grading=assignment.use_rubric_for_grading, **flags
        )
        by_id[id].associations = [*(by_id[id].associations or ()), use]
        _add_assessments(by_id[id], assignment.rubric_assessments)


def _add_assessments(rubric: rubrics.Rubric, more: list[rubrics.Assessment] | None) -> None:
    if more is not None:
        rubric.assessments = [*(rubric.assessments or ()), *more]


def _values(run: BundleImport, item: rubrics.Rubric, report: Report) -> dict[str, Any]:
    given = [criterion.model_dump() for criterion in item.data]
    for criterion in given:
        if criterion["points"] and not criterion["ratings"]:  # free-form rubrics may list none
            criterion["ratings"] = [{"description": "Full marks", "points": criterion["points"]}]
    # Seeded, so that any key which has to be made up is the same in the next import.
    criteria = build_criteria(given, [], Random(item.id), report.at("data").errors_as_warnings())
    check_length(item.title, report.errors_as_warnings(), "title")
    return item.model_dump(include={"free_form_criterion_comments", "rating_order", "reusable"}) | {
        "course_id": run.course.id,
        "source_id": item.id,
        "title": (item.title or "").strip() or f"{run.course.name[:200]} Rubric",
        "state": item.workflow_state,
        "criteria": dump_criteria(criteria),
        "points_possible": points_possible(criteria),
    }


async def _import_associations(run: BundleImport, items: Items, gone: list[int]) -> dict[Key, int]:
    db = run.change.db
    rows = await db.where(RubricAssociation, RubricAssociation.course_id == run.course.id)
    active = [row for row in rows if row.state is AssociationState.ACTIVE]
    graded_here = {
        row.assignment_id for row in active if row.source_id is None and row.purpose == "grading"
    }
    wanted, graded = dict[Key, dict[str, Any]](), set[int | None]()
    for item, item_report in items:
        for use, report in each(item.associations, item_report.at("associations")):
            values = _association(run, item, use, report)
            if (
                use.purpose is AssociationPurpose.GRADING
                and values["state"] is AssociationState.ACTIVE
            ):
                if values["assignment_id"] in graded - {0}:
                    report.error(
                        ErrorCode.TAKEN,
                        "Another rubric already grades this assignment.",
                        "association_id",
                    )
                elif values["assignment_id"] in graded_here:
                    report.warn("A rubric was attached to this assignment here, and stays.")
                    values["state"] = AssociationState.REPLACED
                graded.add(values["assignment_id"])
            wanted[values["rubric_id"], values["assignment_id"], use.purpose] = values

    stored = {
        (row.rubric_id, row.assignment_id, row.purpose): row
        for row in rows
        if row.source_id is not None
    }
    relisted = {
        run.ids[Rubric][item.id] for item, _ in items if item.associations is not None
    }.union(gone)
    stale = [
        row.id
        for key, row in stored.items()
        if key not in wanted and row.state is AssociationState.ACTIVE
        if row.rubric_id in relisted or (row.purpose == "grading" and row.assignment_id in graded)
    ]
    # An assignment has one active association at a time, so those that end go first.
    ending = [
        row.id
        for key, row in stored.items()
        if key in wanted and row.state is AssociationState.ACTIVE is not wanted[key]["state"]
    ]
    await db.update(
        RubricAssociation, {id: {"state": AssociationState.DELETED} for id in stale + ending}
    )
    ids = await run.write_values(RubricAssociation, stored, wanted)
    run.tally["rubric association"]["removed"] = len(stale)
    return {key: row.id for key, row in stored.items()} | ids


def _association(
    run: BundleImport, item: rubrics.Rubric, use: rubrics.Association, report: Report
) -> dict[str, Any]:
    on_assignment = use.association_type is AssociationType.ASSIGNMENT
    target = {
        "course_id": run.course.id,
        "rubric_id": run.ids[Rubric][item.id],
        "assignment_id": run.our_id(Assignment, use.association_id or "", report, "association_id")
        if on_assignment
        else None,
        "association_type": AssociationType.ASSIGNMENT if on_assignment else AssociationType.COURSE,
        "purpose": use.purpose,
    }
    given = use.model_dump(include=set(OPTION_KEYS))
    if "hide_score_total" not in use.model_fields_set:
        given["hide_score_total"] = item.hide_score_total and not use.use_for_grading
    options = checked_options(
        RubricAssociation(purpose=use.purpose), given, report.errors_as_warnings()
    )
    state = (
        AssociationState.DELETED
        if "deleted" in (item.workflow_state, use.workflow_state)
        else AssociationState.ACTIVE
    )
    # Comments are saved here, so only our own export has any to bring.
    comments = {"saved_comments": use.saved_comments} if run.bundle.exported_at else {}
    return {**target, **options, **comments, "source_id": use.id or "", "state": state}
