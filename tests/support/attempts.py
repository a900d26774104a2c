"""Inputs for every mutation, over the secret course."""

from tests.support.assessments import file
from tests.support.client import at
from tests.support.marking import LINE
from tests.support.school import course_bundle
from tests.support.sheets import encoded

OF_ONESELF = ("createAccessToken", "createCalendarFeed", "revokeCalendarFeed")
FOR_SECTIONS = ("postAssignmentGradesForSections", "hideAssignmentGradesForSections")
OF_A_TOTAL = ("setOverrideScore", "setOverrideStatus")


def within_reach(c):
    """One for each mutation, which works for everyone who may use it. They concern North only."""
    course, essay = {"courseId": c.id}, {"assignmentId": c["essay"]}
    named, amy = course | {"name": "New"}, {"studentIds": c.many("amy")}
    override = essay | {"courseSectionId": c["North"], "dueAt": at(6)}
    moved = {"id": c["amy's override"], "dueAt": at(6)}
    scheme = [{"letterGrade": "A", "baseValue": 0}]
    renamed = {
        "Assignment": "spare",
        "AssignmentGroup": "folder",
        "Section": "East",
        "GroupSet": "Studios",
        "Group": "Larks",
    }
    deleted = renamed | {
        "Override": "amy's override",
        "StudentLabel": "label",
        "SubmissionComment": "remark",
        "PeerReview": "bo's review",
        "Rubric": "unused rubric",
        "RubricAssociation": "unused association",
        "RubricAssessment": "amy's marks",
        "GradingStandard": "scheme",
        "Assessment": "exam",
        "Enrollment": "enrollment",
        "GradingPeriod": "term",
        "Term": "spare semester",
        "CustomGradeStatus": "status",
        "GroupSet": "spare set",
    }
    renamed |= {"Account": "account", "User": "amy", "Term": "semester"}
    return {
        **{f"update{kind}": {"id": c[name], "name": "New"} for kind, name in renamed.items()},
        **{f"delete{kind}": {"id": c[name]} for kind, name in deleted.items()},
        **dict.fromkeys(("createAssignment", "createAssignmentGroup", "createSection"), named),
        **dict.fromkeys(("createGroupSet", "createStudentLabel"), named),
        **{
            name: {"name": "New"}
            for name in ("createAccount", "createUser", "createCourse", "createTerm")
        },
        **dict.fromkeys(("postAssignmentGrades", "hideAssignmentGrades"), essay),
        **dict.fromkeys(FOR_SECTIONS, essay | {"sectionIds": c.many("North")}),
        **{name: {"enrollmentId": c["amy's enrollment"]} for name in OF_A_TOTAL},
        "setCourseNickname": course | {"nickname": "New"},
        "upsertCustomGradeStatus": {"id": c["status"], "name": "New", "color": "#123"},
        "updateSubmissionGradeStatus": {
            "submissionId": c["amy's essay"],
            "customGradeStatusId": c["status"],
        },
        "createGroupInSet": {"groupSetId": c["Studios"], "name": "New"},
        "duplicateAssignment": {"id": c["essay"]},
        "resolveSyncConflict": {"id": c["conflict"], "keep": "canvas"},
        "bulkUpdateAssignmentDates": {
            "assignments": [{"id": c["essay"], "allDates": [{"base": True, "dueAt": at(2)}]}]
        },
        "grantExtension": {"assignmentIds": [c["essay"]], "days": 1} | amy,
        "setAccommodation": course | {"studentId": c["amy"], "extraDays": 1},
        "removeAccommodation": course | {"studentId": c["amy"]},
        "createOverride": override,
        "createOverrides": {"overrides": [override]},
        "updateOverride": moved,
        "updateOverrides": {"overrides": [moved]},
        "createSubmission": essay | {"submissionType": "online_text_entry", "body": "Again"},
        "deleteUpload": {"id": c["upload"]},
        "updateSubmissionGrade": {"submissionId": c["amy's essay"], "score": 10},
        "createSubmissionComment": {"submissionId": c["amy's essay"], "comment": "Hello"},
        "createPeerReview": {"submissionId": c["unreviewed"], "reviewerId": c["amy"]},
        "assignPeerReviews": {"assignmentId": c["draft"]},
        "saveProvisionalGrade": {"submissionId": c["bo's thesis"], "score": 1},
        "selectProvisionalGrade": {"id": c["aide's grade"]},
        "publishProvisionalGrades": {"assignmentId": c["thesis"]},
        "createRubric": course | {"criteria": [LINE]},
        "updateRubric": {"id": c["rubric"], "title": "New"},
        "createRubricAssociation": {"rubricId": c["rubric"], "assignmentId": c["spare"]},
        "updateRubricAssociation": {"id": c["association"], "hidePoints": True},
        "saveRubricAssessment": {
            "rubricAssociationId": c["association"],
            "submissionId": c["amy's essay"],
            "ratings": [{"criterionId": "line", "points": 10}],
        },
        "createGradingStandard": course | {"title": "New", "data": scheme},
        "updateGradingStandard": {"id": c["scheme"], "title": "New"},
        "saveAssessment": course | {"config": file(9)},
        "grantAssessmentExtension": {"assessmentIds": [c["exam"]], "days": 1} | amy,
        "migrateAccess": {"id": c["older exam"], "allowMinorChanges": True},
        "updateStudentLabel": {"id": c["label"], "addStudentIds": c.many("amy")},
        "importRubrics": course | {"file": encoded("Rubric Name")},
        "importRubricAssessments": essay | {"file": encoded("Student Id")},
        "updateSubmissionGrades": {"grades": [{"submissionId": c["amy's essay"], "score": 10}]},
        "importGrades": course | {"file": encoded("Login")},
        "updateLatePolicy": course | {"lateSubmissionDeduction": 5},
        "updateCourse": {"id": c.id, "name": "New"},
        "shiftCourseDates": course | {"days": 1},
        "createEnrollment": course
        | {"loginId": "di@ART-1", "type": "TeacherEnrollment", "sectionId": c["North"]},
        "updateEnrollment": {"id": c["enrollment"], "state": "inactive"},
        "createGroup": {"groupSetId": c["Studios"], "name": "New"},
        "createGradingPeriod": course | {"title": "New", "startDate": at(100), "endDate": at(200)},
        "updateGradingPeriod": {"id": c["term"], "title": "New"},
        "importCourse": {"bundle": course_bundle("NEW-1")},
        **{name: {} for name in OF_ONESELF},
    }


def in_the_south(c):
    """For each mutation that a limited TA has only for their own students, one for another's."""
    cy, work = {"studentIds": c.many("cy")}, {"submissionId": c["cy's essay"]}
    essay, moved = {"assignmentId": c["essay"]}, {"id": c["cy's override"], "dueAt": at(6)}
    override = essay | {"courseSectionId": c["South"], "dueAt": at(6)}
    return {
        "createSubmissionComment": work | {"comment": "Hello"},
        "saveRubricAssessment": within_reach(c)["saveRubricAssessment"] | work,
        "createOverride": override,
        "createOverrides": {"overrides": [override]},
        "updateOverride": moved,
        "updateOverrides": {"overrides": [moved]},
        "deleteOverride": {"id": c["cy's override"]},
        "grantExtension": {"assignmentIds": [c["essay"]], "days": 1} | cy,
        "grantAssessmentExtension": {"assessmentIds": [c["exam"]], "days": 1} | cy,
        "setAccommodation": {"courseId": c.id, "studentId": c["cy"], "extraDays": 1},
        "removeAccommodation": {"courseId": c.id, "studentId": c["cy"]},
        "updateSubmissionGrade": work | {"score": 1},
        "updateSubmissionGrades": {"grades": [work | {"score": 1}]},
        "postAssignmentGrades": essay | {"onlyStudentIds": c.many("cy")},
        "hideAssignmentGrades": {"assignmentId": c["draft"], "sectionIds": c.many("South")},
        **dict.fromkeys(FOR_SECTIONS, essay | {"sectionIds": c.many("South")}),
        **{name: {"enrollmentId": c["cy's enrollment"]} for name in OF_A_TOTAL},
        "updateSubmissionGradeStatus": work,
        "saveProvisionalGrade": {"submissionId": c["cy's thesis"], "score": 1},
        "deleteRubricAssessment": {"id": c["cy's marks"]},
        "createPeerReview": {"submissionId": c["cy's draft"], "reviewerId": c["amy"]},
        "deletePeerReview": {"id": c["di's review"]},
        "deleteGroup": {"id": c["Owls"]},
        "deleteGroupSet": {"id": c["Studios"]},
        "updateStudentLabel": {"id": c["label"], "removeStudentIds": c.many("cy")},
        "createGroup": {"groupSetId": c["Studios"], "name": "New", "memberIds": c.many("di")},
        "updateGroup": {"id": c["Larks"], "memberIds": c.many("bo", "di")},
    }


def from_the_other_course(c):
    """What its teacher may do there, but with one id from here."""
    course, work = {"courseId": c["other"]}, {"assignmentId": c["other work"]}
    settings = [
        {"assignmentGroupId": c["folder"]},
        {"groupSetId": c["Studios"]},
        {"gradingStandardId": c["scheme"]},
        {"assignmentOverrides": [c.target("South")]},
        {"moderatedGrading": {"enabled": True, "graderCount": 1, "finalGraderId": c["prof"]}},
    ]
    return [
        *(("updateAssignment", {"id": c["other work"]} | each) for each in settings),
        *(("createOverride", work | c.target(who)) for who in ("cy", "South", "Owls")),
        ("createRubricAssociation", work | {"rubricId": c["rubric"]}),
        (
            "createRubric",
            course | {"criteria": [LINE], "association": {"assignmentId": c["spare"]}},
        ),
        ("createRubric", {"accountId": c["account"], "criteria": [LINE]}),
        ("updateRubric", course | {"id": c["rubric"], "title": "Mine"}),
        ("deleteRubric", course | {"id": c["rubric"]}),
        ("createStudentLabel", course | {"name": "New", "studentIds": c.many("cy")}),
        ("createGroup", {"groupSetId": c["other set"], "name": "New", "memberIds": c.many("cy")}),
        ("createEnrollment", course | {"userId": c["cy"], "type": "StudentEnrollment"}),
        (
            "createEnrollment",
            course | {"userId": c["amy"], "type": "TaEnrollment", "sectionId": c["North"]},
        ),
        ("updateCourse", {"id": c["other"], "termId": c["semester"]}),
        ("updateCourse", {"id": c["other"], "accountId": c["account"]}),
        (
            "importGrades",
            course | {"assignmentId": c["essay"], "file": encoded("Login,Score\namy,1")},
        ),
        *((name, {"userId": c["amy"]}) for name in OF_ONESELF),
    ]
