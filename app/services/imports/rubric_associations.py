"""Importing the associations that a bundle's rubrics list."""

from collections.abc import Iterable

from app.db.rows import new
from app.db.tables import Assignment, Rubric, RubricAssociation
from app.formats.bundle import rubrics
from app.rules.problems import Report
from app.rules.rubrics.associations import checked_options
from app.rules.rubrics.commands import AssociationOptions
from app.rules.rubrics.imports import (
    AssociationKey,
    GradedAssignments,
    dropped_associations,
    key_of,
)
from app.rules.vocabulary import AssociationState, AssociationType, RubricState
from app.services.imports.run import BundleImport, each
from app.services.rubrics.associations import set_options
from app.services.rubrics.store import end_associations

Items = list[tuple[rubrics.Rubric, Report]]


async def import_associations(
    run: BundleImport, items: Items, gone_rubric_ids: Iterable[int]
) -> dict[AssociationKey, int]:
    """Returns the ids of all the course's imported associations."""
    rows = await run.change.db.where(
        RubricAssociation, RubricAssociation.course_id == run.course.id
    )
    wanted, graded = dict[AssociationKey, RubricAssociation](), GradedAssignments(rows)
    for rubric, rubric_report in items:
        for item, report in each(rubric.associations, rubric_report.at("associations")):
            row = _association(run, rubric, item, report)
            row.state = graded.admit(row, report)
            wanted[key_of(row)] = row

    stored = {key_of(row): row for row in rows if row.source_id is not None}
    relisted = {run.ids[Rubric][item.id] for item, _ in items if item.associations is not None}
    dropped = dropped_associations(stored, wanted, relisted.union(gone_rubric_ids), graded)
    # An assignment has one active association at a time, so those that end go first.
    ending = [
        row
        for key, row in stored.items()
        if key in wanted and row.state is AssociationState.ACTIVE is not wanted[key].state
    ]
    await end_associations(run.change, dropped + ending)
    ids = await run.write_setup(RubricAssociation, stored, wanted)
    run.tally["rubric association"]["removed"] = len(dropped)
    return {key: row.id for key, row in stored.items()} | ids


def _association(
    run: BundleImport, rubric: rubrics.Rubric, item: rubrics.Association, report: Report
) -> RubricAssociation:
    is_deleted = RubricState.DELETED in (rubric.workflow_state, item.workflow_state)
    row = new(RubricAssociation)(
        course_id=run.course.id,
        source_id=item.id or "",
        rubric_id=run.ids[Rubric][rubric.id],
        assignment_id=None,
        association_type=AssociationType.COURSE,
        purpose=item.purpose,
        state=AssociationState.DELETED if is_deleted else AssociationState.ACTIVE,
    )
    if item.association_type is AssociationType.ASSIGNMENT:
        row.association_type = AssociationType.ASSIGNMENT
        row.assignment_id = run.our_id(
            Assignment, item.association_id or "", report, "association_id"
        )
    if run.bundle.exported_at:  # comments are saved here, so only our own export has any to bring
        row.saved_comments = item.saved_comments
    options = _options(rubric, item)
    return set_options(row, checked_options(row, options, report.errors_as_warnings()))


def _options(rubric: rubrics.Rubric, item: rubrics.Association) -> AssociationOptions:
    if (hide_score_total := item.hide_score_total) is None:
        hide_score_total = rubric.hide_score_total and not item.use_for_grading
    return AssociationOptions(
        title=item.title,
        bookmarked=item.bookmarked,
        use_for_grading=item.use_for_grading,
        hide_score_total=hide_score_total,
        hide_points=item.hide_points,
        hide_outcome_results=item.hide_outcome_results,
    )
