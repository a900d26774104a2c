"""Whatever a script may send to Canvas under a name that we share, it may send to us.

The tables give Canvas's names and types, from its published schema. Each is tried as a variable of
Canvas's type, which is stricter than a literal.
"""

import re

import pytest
from graphql import parse, validate

from app.api.canvas_names import in_our_names
from tests.support.crawl import SCHEMA

ASSIGNMENT = """allowedAttempts:Int allowedExtensions:[String!] anonymousGrading:Boolean
    anonymousInstructorAnnotations:Boolean assignmentGroupId:ID description:String dueAt:DateTime
    assignmentOverrides:[AssignmentOverrideCreateOrUpdate!] forCheckpoints:Boolean groupSetId:ID
    gradeGroupStudentsIndividually:Boolean gradingStandardId:ID gradingType:GradingType position:Int
    groupCategoryId:ID lockAt:DateTime moderatedGrading:AssignmentModeratedGradingUpdate
    moduleIds:[ID!] omitFromFinalGrade:Boolean onlyVisibleToOverrides:Boolean pointsPossible:Float
    peerReviews:AssignmentPeerReviewsUpdate postToSis:Boolean state:AssignmentState
    submissionTypes:[SubmissionType!] suppressAssignment:Boolean unlockAt:DateTime"""
CHOSEN = "assignmentId:ID! onlyStudentIds:[ID!] sectionIds:[ID!] skipStudentIds:[ID!]"
POSTED = "assignment { _id } progress { _id state } sections { _id }"
TOTAL = "enrollmentId:ID! gradingPeriodId:ID"
# Each mutation's input fields, and a selection of its payload's.
MUTATIONS = {
    "createAssignment": (f"courseId:ID! name:String! {ASSIGNMENT}", "assignment { _id }"),
    "updateAssignment": (f"id:ID! name:String {ASSIGNMENT}", "assignment { _id }"),
    "createGroupInSet": ("groupSetId:ID! name:String! nonCollaborative:Boolean", "group { _id }"),
    "createGroupSet": (
        """contextId:ID! contextType:GroupSetContextType! name:String! assignAsync:Boolean
        assignUnassignedMembers:Boolean autoLeaderType:AutoLeaderType createGroupCount:Int
        createGroupMemberCount:Int enableAutoLeader:Boolean enableSelfSignup:Boolean groupLimit:Int
        groupBySection:Boolean nonCollaborative:Boolean restrictSelfSignup:Boolean selfSignup:Boolean""",
        "groupSet { _id }",
    ),
    "createSubmission": (
        """assignmentId:ID! submissionType:OnlineSubmissionType! annotatableAttachmentId:ID body:String
        fileIds:[ID!] mediaId:ID resourceLinkLookupUuid:String studentId:ID url:String""",
        "submission { _id }",
    ),
    "createSubmissionComment": (
        """submissionId:ID! comment:String! attempt:Int draftComment:Boolean fileIds:[ID!]
        groupComment:Boolean mediaObjectId:ID mediaObjectType:String reviewerSubmissionId:ID""",
        "submissionComment { _id }",
    ),
    "deleteSubmissionComment": ("submissionCommentId:ID!", "submissionComment { _id }"),
    "postAssignmentGrades": (f"{CHOSEN} gradedOnly:Boolean", POSTED),
    "hideAssignmentGrades": (CHOSEN, POSTED),
    "postAssignmentGradesForSections": (
        "assignmentId:ID! sectionIds:[ID!]! gradedOnly:Boolean",
        POSTED,
    ),
    "hideAssignmentGradesForSections": ("assignmentId:ID! sectionIds:[ID!]!", POSTED),
    "saveRubricAssessment": (
        """submissionId:ID! rubricAssociationId:ID! assessmentDetails:JSON! gradedAnonymously:Boolean!
        rubricAssessmentId:ID provisional:Boolean final:Boolean""",
        "rubricAssessment { _id } rubricAssociation { _id } submission { _id }",
    ),
    "selectProvisionalGrade": (
        "assignmentId:ID! provisionalGradeId:ID!",
        "provisionalGrade { _id }",
    ),
    "setOverrideScore": (f"{TOTAL} overrideScore:Float", "grades { overrideScore overrideGrade }"),
    "setOverrideStatus": (f"{TOTAL} customGradeStatusId:ID", "grades { customGradeStatusId }"),
    "updateSubmissionGrade": ("submissionId:ID! score:Int!", "submission { _id }"),
    "updateSubmissionGradeStatus": (
        "submissionId:ID! latePolicyStatus:String customGradeStatusId:ID checkpointTag:String",
        "submission { _id }",
    ),
    "upsertCustomGradeStatus": ("name:String! color:String! id:ID", "customGradeStatus { _id }"),
    "deleteCustomGradeStatus": ("id:ID!", "customGradeStatusId"),
}
PAGING = "first:Int last:Int after:String before:String"
TAGS = "includeNonCollaborative:Boolean"
BY_EITHER_ID = "id:ID sisId:String"


def on(kind, field):
    return f"query {{ node(id: 1) {{ ... on {kind} {{ {field} {{ __typename }} }} }} }}"


def in_assignment(part):
    return f"mutation {{ updateAssignment(input: {{id: 1, {part}}}) {{ __typename }} }}"


# Each place, with the arguments or input fields that may stand for its `…`.
PLACES = {
    **{
        f"query {{ {name}(…) {{ _id }} }}": BY_EITHER_ID
        for name in ("account", "assignment", "assignmentGroup", "course", "term")
    },
    "query { submission(…) { _id } }": "id:ID assignmentId:ID userId:ID anonymousId:ID",
    "query { courses(…) { _id } }": "ids:[ID!] sisIds:[String!]",
    "query { legacyNode(…) { id } }": "_id:ID! type:NodeType!",
    in_assignment(
        "assignmentOverrides: [{…}]"
    ): """id:ID title:String dueAt:DateTime lockAt:DateTime
        unlockAt:DateTime studentIds:[ID!] courseSectionId:ID groupId:ID courseId:ID noopId:ID
        unassignItem:Boolean""",
    in_assignment("peerReviews: {…}"): """enabled:Boolean count:Int dueAt:DateTime
        anonymousReviews:Boolean automaticReviews:Boolean intraReviews:Boolean""",
    in_assignment("moderatedGrading: {…}"): """enabled:Boolean finalGraderId:ID graderCount:Int
        graderCommentsVisibleToGraders:Boolean graderNamesVisibleToFinalGrader:Boolean
        gradersAnonymousToGraders:Boolean""",
    on("Course", "assignmentsConnection(…)"): f"{PAGING} filter:AssignmentFilter",
    on("Course", "assignmentsConnection(filter: {…})"): """gradingPeriodId:ID searchTerm:String
        userId:ID submissionTypes:[SubmissionType!]""",
    on("Course", "enrollmentsConnection(…)"): "filter:EnrollmentFilterInput",
    on("Course", "enrollmentsConnection(filter: {…})"): """associatedUserIds:[ID!] userIds:[ID!]
        states:[EnrollmentWorkflowState!] types:[EnrollmentType!]""",
    on("Course", "groupSets(…)"): TAGS,
    on("Course", "groupSetsConnection(…)"): f"{PAGING} {TAGS}",
    on("Course", "groupsConnection(…)"): f"{PAGING} {TAGS}",
    on("Course", "rubricsConnection(…)"): "id:ID",
    on("Course", "sectionsConnection(…)"): "filter:CourseSectionsFilter",
    on("Course", "sectionsConnection(filter: {…})"): "assignmentId:ID",
    on("Course", "submissionsConnection(…)"): """studentIds:[ID!] filter:SubmissionFilterInput
        orderBy:[SubmissionOrderCriteria!]""",
    on("Course", "submissionsConnection(filter: {…})"): """dueBetween:DateTimeRange sectionIds:[ID!]
        gradedSince:DateTime states:[SubmissionState!] submittedSince:DateTime updatedSince:DateTime
        includePeerReviewSubmissions:Boolean""",
    on(
        "Course", "submissionsConnection(orderBy: {…})"
    ): "field:SubmissionOrderField! direction:OrderDirection",
    on(
        "Course", "usersConnection(…)"
    ): "filter:CourseUsersFilter sort:CourseUsersSortInputType userIds:[ID!]",
    on(
        "Course", "usersConnection(filter: {…})"
    ): """enrollmentRoleIds:[ID!] excludeTestStudents:Boolean
        enrollmentStates:[CourseFilterableEnrollmentState!] searchTerm:String userIds:[ID!]
        enrollmentTypes:[CourseFilterableEnrollmentType!]""",
    on("Course", "usersConnection(sort: {…})"): """field:CourseUsersSortFieldType!
        direction:CourseUsersSortDirectionType""",
    on("User", "enrollments(…)"): "courseId:ID currentOnly:Boolean excludeConcluded:Boolean",
    on("Enrollment", "grades(…)"): "gradingPeriodId:ID",
    on("Group", "member(…)"): "userId:ID!",
    on("AssignmentGroup", "gradesConnection(…)"): "filter:GradesEnrollmentFilter",
    on("AssignmentGroup", "gradesConnection(filter: {…})"): "enrollmentIds:[ID!]",
    on("Assignment", "submissionsConnection(…)"): """filter:SubmissionSearchFilterInput
        orderBy:[SubmissionSearchOrder!]""",
    on("Assignment", "submissionsConnection(filter: {…})"): """gradingStatus:SubmissionGradingStatus
        includeUnsubmitted:Boolean late:Boolean scoredLessThan:Float scoredMoreThan:Float userId:ID
        sectionIds:[ID!] states:[SubmissionState!] userSearch:String anonymousId:ID
        enrollmentTypes:[EnrollmentType!] includeConcluded:Boolean includeDeactivated:Boolean
        representativesOnly:Boolean userRepresentativeId:ID applyGradebookGroupFilter:Boolean
        applyGradebookEnrollmentFilters:Boolean""",
    on("Assignment", "submissionsConnection(orderBy: {…})"): """field:SubmissionSearchOrderField!
        direction:OrderDirection""",
    on("Submission", "commentsConnection(…)"): """filter:SubmissionCommentFilterInput
        sortOrder:SubmissionCommentsSortOrderType includeDraftComments:Boolean
        includeDraftsFromOthers:Boolean includeProvisionalComments:Boolean""",
    on(
        "Submission", "commentsConnection(filter: {…})"
    ): "allComments:Boolean forAttempt:Int peerReview:Boolean",
    on(
        "Submission", "rubricAssessmentsConnection(…)"
    ): "filter:SubmissionRubricAssessmentFilterInput",
    on(
        "Submission", "rubricAssessmentsConnection(filter: {…})"
    ): """forAllAttempts:Boolean forAttempt:Int
        includeProvisionalAssessments:Boolean""",
    on("Submission", "submissionHistoriesConnection(…)"): """filter:SubmissionHistoryFilterInput
        orderBy:SubmissionHistoryOrder""",
    on("Submission", "submissionHistoriesConnection(filter: {…})"): """states:[SubmissionState!]
        includeCurrentSubmission:Boolean""",
    on("Submission", "submissionHistoriesConnection(orderBy: {…})"): """direction:OrderDirection!
        field:SubmissionHistoryOrderField!""",
}
# Types that are new to us or named otherwise here, with fields that Canvas gives them.
TYPES = {
    "AssessmentRequest": """_id anonymizedUser { _id } anonymousId assetId assetSubmissionType available
        createdAt updatedAt user { _id } workflowState""",
    "AssignmentGroupRules": "dropHighest dropLowest neverDrop { _id name }",
    "AssignmentOverride": "_id set { ... on AssignmentOverrideSet { __typename } }",
    "AssignmentScoreStatistic": "count lowerQ maximum mean median minimum upperQ",
    "CoursePermissions": "becomeUser manageGrades sendMessages viewAllGrades viewAnalytics",
    "CustomGradeStatus": "_id id color name",
    "DateHash": "id base title dueAt lockAt unlockAt set { ... on DateHashSet { id type } }",
    "Progress": """_id id completion createdAt message state tag updatedAt
        context { ... on ProgressContext { ... on Course { _id } ... on Assignment { _id } } }""",
    "RubricAssociation": "hideOutcomeResults hidePoints hideScoreTotal savedComments useForGrading",
    "RubricCriterion": "_id criterionUseRange ratings { _id }",
    "Term": "_id id name sisId sisTermId startAt endAt coursesConnection { nodes { _id } }",
}


def problems(query):
    return [error.message for error in validate(SCHEMA, in_our_names(parse(query)))]


def with_variables(place, fields):
    """Once with all the fields, and once with only those that Canvas requires."""
    typed = dict(each.split(":") for each in fields.split())
    for chosen in (typed, {name: kind for name, kind in typed.items() if kind.endswith("!")}):
        if chosen:
            head = " ".join(f"${name}: {kind}" for name, kind in chosen.items())
            uses = " ".join(f"{name}: ${name}" for name in chosen)
            yield place.replace("{", f"({head}) {{", 1).replace("…", uses)


@pytest.mark.parametrize("name", MUTATIONS)
def test_a_mutation_takes_canvas_input_and_gives_its_payload(name):
    fields, selection = MUTATIONS[name]
    stem = re.sub("^UpdateSubmission", "UpdateSubmissions", name[0].upper() + name[1:])
    payload = f"{{ ... on {stem}Payload {{ {selection} errors {{ attribute message }} }} }}"
    for query in with_variables(f"mutation {{ {name}(input: {{…}}) {payload} }}", fields):
        assert problems(query) == []
    assert problems(f"mutation ($in: {stem}Input!) {{ {name}(input: $in) {payload} }}") == []


def test_every_shared_argument_and_filter_takes_canvas_types():
    queries = [query for each in PLACES.items() for query in with_variables(*each)]
    assert {query: found for query in queries if (found := problems(query))} == {}


@pytest.mark.parametrize("name", TYPES)
def test_a_fragment_may_be_on_canvas_type(name):
    found = problems(f"fragment it on {name} {{ {TYPES[name]} }}")
    assert found == ["Fragment 'it' is never used."]
