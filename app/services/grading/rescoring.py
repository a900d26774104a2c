"""What an edit to a rubric does to the work that was already marked with it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

from app.db.tables import ProvisionalGrade, RubricAssessment, RubricAssociation, Submission
from app.engine.pacing import collected, over_input, paced
from app.engine.sets import among
from app.rules.grading.marks import (
    Mark,
    alters_result,
    could_alter_marks,
    dump_marks,
    load_marks,
    rescore,
    score_of,
)
from app.rules.problems import ErrorCode
from app.rules.rubrics.criteria import Criteria
from app.rules.rubrics.events import CriteriaChanged
from app.rules.text import counted
from app.rules.vocabulary import AssessmentType, AssociationState
from app.services.assignments.views import AssignmentView, assignments_by_id
from app.services.change import Change
from app.services.grading import grading
from app.services.rubrics.links import REVIVABLE
from app.services.rubrics.owners import require_may_change


@dataclass(frozen=True, slots=True)
class Rescored:
    row: RubricAssessment
    marks: list[Mark]
    score: float | None

    @classmethod
    def of(cls, row: RubricAssessment, before: Criteria, after: Criteria) -> Self:
        stored = load_marks(row.marks)
        marks = rescore(stored, before, after)
        # An imported score may not be the sum of its rows. It stays unless this edit moves the sum.
        moved = score_of(marks, after) != score_of(stored, before)
        return cls(row, marks, score_of(marks, after) if moved else row.score)

    @property
    def is_altered(self) -> bool:
        return self.score != self.row.score or alters_result(load_marks(self.row.marks), self.marks)

    def values(self) -> dict[str, Any]:
        return {"marks": dump_marks(self.marks), "score": self.score}


async def rescore_rubrics(change: Change, events: Sequence[CriteriaChanged]) -> None:
    for event in events:
        of_rubric = RubricAssociation.rubric_id == event.rubric_id
        for use in await change.db.where(RubricAssociation, of_rubric, REVIVABLE):
            await _rescore_assessments(change, use, event.before, event.after, agreed=event.rescore)


async def _rescore_assessments(
    change: Change, use: RubricAssociation, before: Criteria, after: Criteria, *, agreed: bool
) -> None:
    # Before any mark is read: even whether this edit changes one is not for everyone to learn.
    if await over_input(could_alter_marks, before, after):
        await require_may_change(change, use, over_marks=True)
    rows = await change.db.where(RubricAssessment, RubricAssessment.association_id == use.id)
    results = await collected(Rescored.of(row, before, after) for row in rows)
    if altered := [result async for result in paced(results) if result.is_altered]:
        if not agreed:
            message = (
                f"This edit changes {counted(len(altered), 'assessment')} already made."
                " Send `rescore: true` to change them, and the grades with them."
            )
            change.report.refuse(ErrorCode.CONFLICT, message, "criteria")
        if use.use_for_grading and use.state is AssociationState.ACTIVE:
            [assignment] = (
                await assignments_by_id(change, [use.assignment_id or 0], True)
            ).values()
            await _follow_with_grades(
                change, assignment, [each for each in altered if each.score != each.row.score]
            )
    updates = {}
    async for each in paced(results):
        row: Any = each.row
        earlier = [
            attempt | Rescored.of(row._replace(**attempt), before, after).values()
            for attempt in row.earlier_attempts
        ]
        values = each.values() | {"earlier_attempts": earlier}
        if any(getattr(row, key) != value for key, value in values.items()):
            updates[row.id] = values | {"version": row.version + 1}
    await change.db.update(RubricAssessment, updates)


async def _follow_with_grades(
    change: Change, assignment: AssignmentView, results: list[Rescored]
) -> None:
    """Only the number changes: who graded, and whether the grade is posted, stay as they were."""
    db, scale = change.db, await grading.scale_of(change, assignment)
    submissions = await db.by_id(Submission, {each.row.submission_id for each in results})
    provisional = {
        (row.submission_id, row.scorer_id): row
        for row in await db.where(
            ProvisionalGrade, among(ProvisionalGrade.submission_id, submissions)
        )
    }
    grades, provisional_grades, kept = {}, {}, 0
    for each in results:
        row, grade = each.row, scale.from_score(each.score)
        values = {"score": grade.score, "grade": grade.grade}
        if row.assessment_type is AssessmentType.GRADING:
            if (
                each.score is not None
                and submissions[row.submission_id].score == row.score is not None
            ):
                grades[row.submission_id] = values
            else:
                kept += 1
        elif (
            own := provisional.get((row.submission_id, row.assessor_id))
        ) and own.score == row.score:
            provisional_grades[own.id] = values
    await grading.require_open_period(change, assignment, [submissions[id] for id in grades])
    await db.update(Submission, grades)
    await db.update(ProvisionalGrade, provisional_grades)
    if kept:
        change.report.warn(
            f"Left alone: {counted(kept, 'grade')} that the rubric's points no longer decide."
        )
