"""Rescoring the assessments that were made with a rubric, when its criteria change."""

from collections.abc import Sequence

from app.db.rows import changed_columns, edit
from app.db.tables import ProvisionalGrade, RubricAssessment, RubricAssociation, Submission
from app.engine.pacing import collected, over_input, paced
from app.engine.sets import among
from app.rules.grading import rescoring
from app.rules.grading.entered import set_entered
from app.rules.grading.marks import dump_marks
from app.rules.rubrics.events import CriteriaChanged
from app.rules.vocabulary import AssessmentType
from app.services.assignments.views import assignments_by_id
from app.services.change import Change
from app.services.grading import grading
from app.services.grading.scales import scale_of, with_grade
from app.services.grading.store import store_submissions
from app.services.rubrics.links import REVIVABLE
from app.services.rubrics.owners import require_may_change

Results = Sequence[tuple[RubricAssessment, rescoring.Rescored]]


async def rescore_rubrics(change: Change, events: Sequence[CriteriaChanged]) -> None:
    for event in events:
        of_rubric = RubricAssociation.rubric_id == event.rubric_id
        for association in await change.db.where(RubricAssociation, of_rubric, REVIVABLE):
            await _rescore_assessments(change, association, event)


async def _rescore_assessments(
    change: Change, association: RubricAssociation, event: CriteriaChanged
) -> None:
    before, after = event.before, event.after
    # Before any mark is read: even whether this edit changes one is not for everyone to learn.
    if await over_input(rescoring.could_alter_marks, before, after):
        await require_may_change(change, association, over_marks=True)
    rows = await change.db.where(
        RubricAssessment, RubricAssessment.association_id == association.id
    )
    results = await collected((row, rescoring.Rescored.of(row, before, after)) for row in rows)
    if altered_count := sum(result.is_altered for _, result in results):
        rescoring.require_agreement(altered_count, event.rescore, change.report)
        if rescoring.decides_grades(association):
            moved = [(row, result) for row, result in results if result.score != row.score]
            await _follow_with_grades(change, association, moved)

    edits = []
    async for row, result in paced(results):
        edited = edit(row)
        edited.marks, edited.score = dump_marks(result.marks), result.score
        edited.earlier_attempts = [
            rescoring.rescore_marking(each, before, after) for each in row.earlier_attempts
        ]
        if changed_columns(edited):
            edited.version += 1
            edits.append(edited)
    await change.update(edits)


async def _follow_with_grades(
    change: Change, association: RubricAssociation, results: Results
) -> None:
    db = change.db
    [assignment] = (
        await assignments_by_id(change, [association.assignment_id or 0], True)
    ).values()
    scale = await scale_of(db, assignment.row)
    submissions = await db.by_id(Submission, {row.submission_id for row, _ in results})
    provisional = {
        (row.submission_id, row.scorer_id): row
        for row in await db.where(
            ProvisionalGrade, among(ProvisionalGrade.submission_id, submissions)
        )
    }
    graded, provisionally_graded, kept = [], [], 0
    async for row, result in paced(results):
        submission, grade = submissions[row.submission_id], scale.from_score(result.score)
        if row.assessment_type is not AssessmentType.GRADING:
            own = provisional.get((row.submission_id, row.assessor_id))
            if own and own.score == row.score:
                provisionally_graded.append(with_grade(own, grade))
        elif rescoring.grade_follows(submission, row.score, result):
            set_entered(edited := edit(submission), grade)
            graded.append(edited)
        else:
            kept += 1
    await grading.require_open_period(change, assignment, graded)
    await store_submissions(change, graded)
    await change.update(provisionally_graded)
    rescoring.warn_of_kept_grades(kept, change.report)
