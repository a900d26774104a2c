"""Importing rubric assessments."""

from collections.abc import Hashable, Mapping, Sequence

from app.db.columns import Condition
from app.db.reads import select_columns
from app.db.rows import new
from app.db.tables import ProvisionalGrade, Rubric, RubricAssessment, Submission, User
from app.engine.pacing import give_way, paced
from app.engine.sets import among
from app.formats.bundle import rubrics
from app.rules.grading.marks import NO_DETAILS, Mark, Marking, dump_marks, in_rubric_order, score_of
from app.rules.grading.rubric_assessments import set_marking
from app.rules.problems import ErrorCode, Report
from app.rules.rubrics.criteria import Criteria, load_criteria
from app.rules.rubrics.imports import AssociationKey
from app.rules.vocabulary import AssessmentType, AssociationPurpose
from app.services.imports.packed_rows import PackedRows
from app.services.imports.run import BundleImport, each
from app.services.imports.values import replace_children, stored_children

Key = tuple[Hashable, ...]
_KEY_COLUMNS = (
    RubricAssessment.association_id,
    RubricAssessment.assessment_type,
    RubricAssessment.assessor_id,
)


def _key(row: RubricAssessment) -> Key:
    """Graders share one assessment. Everyone else has their own."""
    assessor_id = None if row.assessment_type is AssessmentType.GRADING else row.assessor_id
    return row.association_id, row.submission_id, row.assessment_type, assessor_id


async def import_assessments(
    run: BundleImport,
    items: Sequence[tuple[rubrics.Rubric, Report]],
    associations: Mapping[AssociationKey, int],
    *chosen: Condition,
) -> None:
    """Stored assessments that do not meet `chosen` are left alone."""
    db = run.change.db
    items = [(item, report) for item, report in items if item.assessments is not None]
    stored_rubrics = await db.by_id(Rubric, [run.ids[Rubric][item.id] for item, _ in items])
    located = select_columns(Submission.id, Submission.assignment_id).where(
        among(Submission.id, run.ids[Submission].values())
    )
    assignment_ids = dict(map(tuple, await db.fetch(located)))
    provisional = {
        row.source_id: row.submission_id
        for row in await db.where(ProvisionalGrade, ProvisionalGrade.course_id == run.course.id)
    }

    wanted = PackedRows[Key, RubricAssessment](RubricAssessment)
    for rubric, rubric_report in run.progress.track("Reading rubric assessments", items):
        row = stored_rubrics[run.ids[Rubric][rubric.id]]
        criteria = load_criteria(row.criteria)
        await give_way(len(criteria))
        async for item, report in paced(each(rubric.assessments, rubric_report.at("assessments"))):
            if item.artifact_type == "Submission":
                kind, submission_id = (
                    item.assessment_type,
                    run.our_id(Submission, item.artifact_id, report, "artifact_id"),
                )
            else:
                kind, submission_id = (
                    AssessmentType.PROVISIONAL_GRADE,
                    provisional.get(item.artifact_id, 0),
                )
            association_id = associations.get(
                (row.id, assignment_ids.get(submission_id), AssociationPurpose.GRADING)
            )
            if association_id is None:
                report.warn("Left out: this rubric does not grade the work that it assesses.")
                continue
            assessment = new(RubricAssessment)(
                course_id=run.course.id,
                source_id=item.id or "",
                association_id=association_id,
                submission_id=submission_id,
                assessment_type=kind,
            )
            set_marking(assessment, marking_from(run, item, report, criteria))
            assessment.earlier_attempts = [
                marking_from(run, earlier, place, criteria)
                for earlier, place in each(item.earlier_attempts, report.at("earlier_attempts"))
            ]
            if (key := _key(assessment)) not in wanted:
                wanted[key] = assessment
            elif assessment.assessor_id is None and kind is not AssessmentType.GRADING:
                wanted[*key, assessment.source_id] = assessment  # one more from a withheld assessor
            else:
                message = "An earlier assessment of this kind is for the same work."
                report.error(ErrorCode.TAKEN, message, "artifact_id")

    ours = [id for (rubric_id, *_), id in associations.items() if rubric_id in stored_rubrics]
    stored: dict[Key, RubricAssessment] = {}
    of_ours = among(RubricAssessment.association_id, ours)
    async for each_row in paced(
        await stored_children(run, RubricAssessment, of_ours, *chosen, keyed_by=_KEY_COLUMNS)
    ):
        key = _key(each_row)
        stored[(*key, each_row.source_id) if key in stored else key] = each_row
    await replace_children(run, RubricAssessment, stored, wanted)


def marking_from(
    run: BundleImport, item: rubrics.Marking, report: Report, criteria: Criteria
) -> Marking:
    known, marks = {criterion.id: criterion for criterion in criteria}, []
    for index, row in enumerate(item.data):
        if (criterion := known.get(row.get("criterion_id", ""))) is None:
            report.warn("Left out: the rubric no longer has this row's criterion.", "data", index)
            continue
        rating = criterion.rating(row.get("id"))
        if rating is None and not run.bundle.exported_at:  # in our own, no rating means none
            rating = criterion.rating_for(row.get("points"))
        words = row.get("description")
        own_words = None if words in ("", NO_DETAILS, rating and rating.description) else words
        marks.append(
            Mark(
                criterion.id,
                rating.id if rating else None,
                row.get("points"),
                row.get("comments") or None,
                own_words,
            )
        )
    return {
        "assessor_id": run.ids[User].get(item.assessor_id or ""),
        "artifact_attempt": item.artifact_attempt or None,
        "score": score_of(marks, criteria) if item.score is None else item.score,
        "marks": dump_marks(in_rubric_order(marks, criteria)),
    }
