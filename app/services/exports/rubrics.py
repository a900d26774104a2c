"""Exporting rubrics with their associations and assessments."""

from collections.abc import AsyncIterator, Sequence

from app.db.tables import Assignment, Rubric, RubricAssessment, RubricAssociation, Submission, User
from app.formats.json_writing import Batches
from app.rules.grading.marks import StoredMark
from app.rules.values import JsonObject
from app.services.exports.names import Export
from app.services.grouping import grouped
from app.services.rubrics.links import REVIVABLE


async def export_rubrics(out: Export) -> list[JsonObject]:
    """An association that another replaced is hidden for good, and stays behind."""
    rubrics = await out.rows(Rubric)
    associations = grouped(await out.rows(RubricAssociation, REVIVABLE), lambda row: row.rubric_id)
    shared = await out.db.by_id(Rubric, associations.keys() - {row.id for row in rubrics})
    for row in shared.values():
        out.register(Rubric, row, None)
    await out.ids(RubricAssessment)
    return [
        out.item(
            Rubric,
            row,
            title=row.title,
            free_form_criterion_comments=row.free_form_criterion_comments,
            rating_order=row.rating_order,
            reusable=row.reusable,
            workflow_state=row.state,
            belongs_to_account=row.id in shared or None,
            copied_from_id=out.name(Rubric, row.copied_from_id),
            data=row.criteria,
            associations=[_association(out, association) for association in associations[row.id]],
            assessments=Batches(_assessments(out, associations[row.id])),
        )
        for row in sorted([*rubrics, *shared.values()], key=lambda row: row.id)
    ]


async def _assessments(
    out: Export, associations: list[RubricAssociation]
) -> AsyncIterator[list[JsonObject]]:
    for association in associations:
        own = RubricAssessment.association_id == association.id
        ids = await out.db.values(RubricAssessment.id, own)
        async for rows in out.batches(RubricAssessment, ids):
            yield [_assessment(out, row) for row in rows]


def _association(out: Export, row: RubricAssociation) -> JsonObject:
    return out.item(
        RubricAssociation,
        row,
        title=row.title,
        bookmarked=row.bookmarked,
        use_for_grading=row.use_for_grading,
        hide_score_total=row.hide_score_total,
        hide_points=row.hide_points,
        hide_outcome_results=row.hide_outcome_results,
        association_type=row.association_type,
        purpose=row.purpose,
        saved_comments=row.saved_comments,
        workflow_state=row.state,
        association_id=out.name(Assignment, row.assignment_id),
    )


def _assessment(out: Export, row: RubricAssessment) -> JsonObject:
    earlier = [
        _marking(out, each["assessor_id"], each["artifact_attempt"], each["score"], each["marks"])
        for each in row.earlier_attempts
    ]
    return out.item(
        RubricAssessment,
        row,
        assessment_type=row.assessment_type,
        artifact_id=out.name(Submission, row.submission_id),
        earlier_attempts=earlier or None,
        **_marking(out, row.assessor_id, row.artifact_attempt, row.score, row.marks),
    )


def _marking(
    out: Export,
    assessor_id: int | None,
    attempt: int | None,
    score: float | None,
    marks: Sequence[StoredMark],
) -> JsonObject:
    return {
        "assessor_id": out.name(User, assessor_id),
        "artifact_attempt": attempt,
        "score": score,
        "data": [
            {"id": mark.get("rating_id")}
            | {key: value for key, value in mark.items() if key != "rating_id"}
            for mark in marks
        ],
    }
