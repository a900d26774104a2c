"""Values that fit together, for the mutations whose rules chance alone would seldom meet."""

from tests.support.assessments import file, save
from tests.support.client import at
from tests.support.marking import CARE, LINE, TONE


async def good_inputs(course):
    """For each such mutation, the fields to send, at whatever depth they are. `...` is any value."""
    school, admin = course.school, course.admin
    name, other = course.names[3:5]
    plain = await school.assign(peerReviews={"enabled": True, "count": 1})
    moderated = await school.assign(moderatedGrading={"enabled": True, "graderCount": 1})
    _, work = [await school.hand_in(plain, each) for each in (other, name)]
    waiting = await school.hand_in(moderated, name)
    rubric = {"criteria": [LINE, TONE, CARE], "association": {"assignmentId": plain}}
    use = await admin.do("createRubric", "rubricAssociation { id }", courseId=school.id, **rubric)
    draft = await course.teacher.do(
        "saveProvisionalGrade", "provisionalGrade { id }", submissionId=waiting, score=3
    )
    newcomer = await admin.do("createUser", "user { id }", name="Newcomer")
    older = await save(school, file(7, allowAccess=[{"credit": 100}]), admin)
    on, text = {"assignmentId": plain}, {"submissionType": "online_text_entry", "body": "Mine"}
    marks = {"criterionId": "line", "points": 2, "ratings": ...}
    return {
        "assignPeerReviews": on | {"count": 1},
        "bulkUpdateAssignmentDates": {"id": plain, "base": True, "dueAt": at(3)},
        "createEnrollment": {"userId": newcomer, "sectionId": ..., "type": "TaEnrollment"},
        "createGradingPeriod": {"startDate": at(900), "endDate": at(990)},
        "createGradingStandard": {"baseValue": 0},
        "createPeerReview": {"submissionId": work, "reviewerId": school[course.names[5]]},
        "createSubmission": on | text,
        "importRubricAssessments": on,
        "migrateAccess": {"id": older},
        "saveProvisionalGrade": {"submissionId": waiting, "score": 2},
        "saveRubricAssessment": {"submissionId": work, "rubricAssociationId": use} | marks,
        "selectProvisionalGrade": {"id": draft},
        "publishProvisionalGrades": {"assignmentId": moderated},
        "updateSubmissionGrade": {"submissionId": work, "grade": "7"},
        "updateSubmissionGrades": {"grades": ..., "submissionId": work, "grade": "7"},
    }
