"""Exporting rubrics with their associations and assessments."""

from collections.abc import Mapping
from typing import Any

from app.db.rows import values_of
from app.db.tables import Assignment, Rubric, RubricAssessment, RubricAssociation, Submission, User
from app.rules.values import JsonObject
from app.services.exports.names import Export
from app.services.grouping import grouped
from app.services.rubrics.associations import OPTION_KEYS
from app.services.rubrics.links import REVIVABLE

_SETTINGS = ("title", "free_form_criterion_comments", "rating_order", "reusable")


async def export_rubrics(out: Export) -> list[JsonObject]:
    """An association that another replaced is hidden for good, and stays behind."""
    rubrics = await out.rows(Rubric)
    uses = grouped(await out.rows(RubricAssociation, REVIVABLE), lambda row: row.rubric_id)
    shared = await out.db.by_id(Rubric, uses.keys() - {row.id for row in rubrics})
    for row in shared.values():
        out.register(Rubric, row, None)
    assessments = grouped(await out.rows(RubricAssessment), lambda row: row.association_id)
    return [
        out.item(
            Rubric,
            row,
            *_SETTINGS,
            workflow_state=row.state,
            belongs_to_account=row.id in shared or None,
            copied_from_id=out.name(Rubric, row.copied_from_id),
            data=row.criteria,
            associations=[_association(out, use) for use in uses[row.id]],
            assessments=[
                _assessment(out, each) for use in uses[row.id] for each in assessments[use.id]
            ],
        )
        for row in sorted([*rubrics, *shared.values()], key=lambda row: row.id)
    ]


def _association(out: Export, row: RubricAssociation) -> JsonObject:
    return out.item(
        RubricAssociation,
        row,
        *OPTION_KEYS,
        "association_type",
        "purpose",
        "saved_comments",
        workflow_state=row.state,
        association_id=out.name(Assignment, row.assignment_id),
    )


def _assessment(out: Export, row: RubricAssessment) -> JsonObject:
    return out.item(
        RubricAssessment,
        row,
        "assessment_type",
        artifact_id=out.name(Submission, row.submission_id),
        earlier_attempts=[_marking(out, each) for each in row.earlier_attempts] or None,
        **_marking(out, values_of(row)),
    )


def _marking(out: Export, values: Mapping[str, Any]) -> JsonObject:
    return {
        "assessor_id": out.name(User, values["assessor_id"]),
        "artifact_attempt": values["artifact_attempt"],
        "score": values["score"],
        "data": [
            {"id": mark.get("rating_id")} | {key: mark[key] for key in mark if key != "rating_id"}
            for mark in values["marks"]
        ],
    }
