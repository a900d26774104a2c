"""Peer reviews, and the rubric assessments that are not the graders'. They only come from Canvas."""

from collections.abc import Container

from app.db.reads import select_columns
from app.db.tables import Assignment, Rubric, RubricAssessment, Submission, User
from app.engine.sets import among
from app.formats.bundle import rubrics
from app.rules.vocabulary import AssessmentType, AssociationPurpose
from app.services.imports.feedback import import_peer_reviews
from app.services.imports.rubric_assessments import import_assessments
from app.services.imports.run import BundleImport, each
from app.services.sync.course import LinkedCourse


async def import_peer_work(run: BundleImport, course: LinkedCourse) -> None:
    """From a reading that has every submission."""
    known = run.ids[Submission] = await _submission_ids(run, course)
    if reviews := run.bundle.peer_reviews:
        kept = [review for review in reviews if review.asset_id in known]
        run.bundle = run.bundle.model_copy(update={"peer_reviews": kept})
    await import_peer_reviews(run)
    items = [
        (_without_graders(item, known), report)
        for item, report in each(run.bundle.rubrics, run.report.at("rubrics"))
        if item.assessments is not None and item.id in run.ids[Rubric]
    ]
    associations = {
        (row.rubric_id, row.assignment_id, AssociationPurpose.GRADING): row.id
        for row in course.associations.values()
    }
    of_others = RubricAssessment.assessment_type != AssessmentType.GRADING
    await import_assessments(run, items, associations, of_others)


async def _submission_ids(run: BundleImport, course: LinkedCourse) -> dict[str, int]:
    """Ours, by Canvas's. A submission that was edited here no longer says which it came from."""
    columns = select_columns(Submission.assignment_id, Submission.user_id, Submission.id)
    rows = await course.db.fetch(columns, among(Submission.assignment_id, course.assignments))
    ours, found = {(assignment_id, user_id): id for assignment_id, user_id, id in rows}, {}
    for item in run.bundle.submissions or ():
        place = run.ids[Assignment].get(item.assignment_id), run.ids[User].get(item.user_id)
        if item.id and place in ours:
            found[item.id] = ours[place]
    return found


def _without_graders(rubric: rubrics.Rubric, submission_ids: Container[str]) -> rubrics.Rubric:
    kept = [
        item
        for item in rubric.assessments or ()
        if item.assessment_type is not AssessmentType.GRADING and item.artifact_id in submission_ids
    ]
    return rubric.model_copy(update={"assessments": kept})
