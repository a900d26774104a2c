"""Importing rubrics."""

from collections.abc import Mapping
from itertools import chain
from random import Random

from sqlmodel import col

from app.db.rows import changed_columns, edit, new
from app.db.tables import Rubric, RubricAssessment, RubricAssociation
from app.engine.sets import among
from app.formats.bundle import assignments as work
from app.formats.bundle import rubrics
from app.rules.grading.rescoring import Rescored
from app.rules.long_lists import PackedList
from app.rules.problems import Report
from app.rules.rubrics.commands import CriterionFields, RatingFields
from app.rules.rubrics.criteria import build_criteria, load_criteria
from app.rules.rubrics.owners import Owner
from app.rules.rubrics.rubrics import default_title
from app.rules.text import check_length
from app.rules.vocabulary import AssociationPurpose, RubricState
from app.services.imports.rubric_assessments import import_assessments
from app.services.imports.rubric_associations import Items, import_associations
from app.services.imports.run import BundleImport, each
from app.services.provenance import exported_as
from app.services.rubrics.links import REVIVABLE, associations_of
from app.services.rubrics.store import mark_deleted, new_bookmark, set_criteria


async def import_rubrics(run: BundleImport) -> None:
    # Copies, which `_add_embedded` extends: the import may be run again with the same bundle.
    items = [
        (item.model_copy(), at) for item, at in each(run.bundle.rubrics, run.report.at("rubrics"))
    ]
    _add_embedded(run, items)
    own = [(item, report) for item, report in items if not item.belongs_to_account]
    shared = [(item, report) for item, report in items if item.belongs_to_account]
    stored = await run.imported(Rubric)
    own_ids = await _import_own(run, own, stored)
    run.ids[Rubric] = own_ids | await _import_shared(run, shared)
    await _link_copies(run, own)

    has_list = run.bundle.rubrics is not None
    gone = {row.id: row for id, row in stored.items() if has_list and id not in own_ids}
    await import_assessments(run, items, await import_associations(run, items, gone.keys()))
    in_use = {row.rubric_id for row in await associations_of(run.change.db, gone)}
    unused = [
        row
        for row in gone.values()
        if row.id not in in_use and row.state is not RubricState.DELETED
    ]
    await mark_deleted(run.change, unused)
    run.tally["rubric"]["removed"] = len(unused)


async def _import_own(
    run: BundleImport, items: Items, stored: Mapping[str, Rubric]
) -> dict[str, int]:
    wanted = {item.id: rubric_from(run, item, report) for item, report in items}
    for item, report in items:
        row, old = wanted[item.id], stored.get(item.id)
        row.course_id, row.source_id = run.course.id, item.id
        if old and await _would_alter_marks_made_here(run, old, row):
            report.warn(
                "Its criteria are left alone: these would change marks that were given here."
            )
            row.criteria, row.points_possible = old.criteria, old.points_possible
    return await run.write_setup(Rubric, stored, wanted)


async def _import_shared(run: BundleImport, items: Items) -> dict[str, int]:
    """An account's rubric that is already here stays as it is, since other courses use it."""
    db, owner = run.change.db, Owner(account_id=run.course.account_id)
    wanted = {item.id: rubric_from(run, item, report) for item, report in items}
    found = await exported_as(db, Rubric, wanted.keys())
    if absent := wanted.keys() - found.keys():  # another course's import may be making them
        await db.lock_names(*(f"rubric {id}" for id in absent))
        found = await exported_as(db, Rubric, wanted.keys())
    kept = {id: row for id, row in found.items() if Owner.of(row) == owner}
    created = {id: row for id, row in wanted.items() if id not in kept}
    for id, row in created.items():
        row.account_id, row.export_id = owner.account_id, id
    ids = await run.change.insert([*created.values()])
    await run.change.insert([new_bookmark(owner, id) for id in ids])
    run.tally["rubric"].update(created=len(created), unchanged=len(wanted) - len(created))
    return {id: row.id for id, row in (kept | created).items()}


async def _link_copies(run: BundleImport, items: Items) -> None:
    """This comes last, because a copy may be listed before its original."""
    ids = run.ids[Rubric]
    originals = {
        ids[item.id]: ids[item.copied_from_id] for item, _ in items if item.copied_from_id in ids
    }
    if originals:
        copies = [*map(edit, await run.change.db.where(Rubric, among(Rubric.id, originals)))]
        for copy in copies:
            copy.copied_from_id = originals[copy.id]
        await run.change.update(filter(changed_columns, copies), stamp=False)


async def _would_alter_marks_made_here(run: BundleImport, old: Rubric, wanted: Rubric) -> bool:
    if old.criteria == wanted.criteria:
        return False
    db, before, after = run.change.db, load_criteria(old.criteria), load_criteria(wanted.criteria)
    of_rubric = RubricAssociation.rubric_id == old.id
    association_ids = await db.values(RubricAssociation.id, of_rubric, REVIVABLE)
    made_here = (
        among(RubricAssessment.association_id, association_ids),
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
        association.association_id: item
        for item in by_id.values()
        for association in item.associations or ()
        if association.purpose is AssociationPurpose.GRADING
    }
    for index, assignment in enumerate(run.bundle.assignments or ()):
        if assignment.id in attached:
            _add_assessments(attached[assignment.id], assignment.rubric_assessments)
        if not assignment.rubric or assignment.id in attached:
            continue
        settings = assignment.rubric_settings
        if (id := assignment.rubric_id or "") not in by_id:
            by_id[id] = embedded_rubric(assignment)
            items.append((by_id[id], run.report.at("assignments", index, "rubric")))
        association = rubrics.Association(
            association_id=assignment.id,
            use_for_grading=assignment.use_rubric_for_grading,
            hide_points=settings.hide_points,
            hide_score_total=settings.hide_score_total,
        )
        by_id[id].associations = [*(by_id[id].associations or ()), association]
        _add_assessments(by_id[id], assignment.rubric_assessments)


def embedded_rubric(assignment: work.Assignment) -> rubrics.Rubric:
    settings = assignment.rubric_settings
    return rubrics.Rubric(
        id=assignment.rubric_id or "",
        title=settings.title or default_title(assignment.settings.name[:200]),
        data=assignment.rubric or [],
        free_form_criterion_comments=settings.free_form_criterion_comments
        or assignment.free_form_criterion_comments,
    )


def _add_assessments(rubric: rubrics.Rubric, more: list[rubrics.RubricAssessment] | None) -> None:
    if more is not None:
        rubric.assessments = PackedList(chain(rubric.assessments or (), more))


def rubric_from(run: BundleImport, item: rubrics.Rubric, report: Report) -> Rubric:
    """A new row, which has no owner yet."""
    lenient, sent = report.errors_as_warnings(), [*map(_criterion, item.data)]
    # Seeded, so that any key which has to be made up is the same in the next import.
    criteria = build_criteria(sent, [], Random(item.id), lenient.at("data"))
    check_length(item.title, lenient, "title")
    rubric = new(Rubric)(
        title=(item.title or "").strip() or default_title(run.course.name[:200]),
        state=item.workflow_state,
        free_form_criterion_comments=item.free_form_criterion_comments,
        rating_order=item.rating_order,
        reusable=item.reusable,
    )
    set_criteria(rubric, criteria)
    return rubric


def _criterion(item: rubrics.Criterion) -> CriterionFields:
    ratings = [
        RatingFields(
            id=rating.id,
            description=rating.description,
            long_description=rating.long_description,
            points=rating.points,
        )
        for rating in item.ratings
    ]
    if item.points and not ratings:  # free-form rubrics may list none
        ratings = [RatingFields(description="Full marks", points=item.points)]
    return CriterionFields(
        id=item.id,
        description=item.description,
        long_description=item.long_description,
        criterion_use_range=item.criterion_use_range,
        ignore_for_scoring=item.ignore_for_scoring,
        learning_outcome_id=item.learning_outcome_id,
        vendor_guid=item.vendor_guid,
        mastery_points=item.mastery_points,
        ratings=ratings,
    )
