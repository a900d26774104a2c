"""Queries in the style of scripts that were written for Canvas."""

from tests.support.client import at, unwrap
from tests.support.marking import Marked


async def canvas(caller, query, **variables):
    body = {"query": query, "variables": variables}
    answer = (await caller.http.post("/api/graphql", json=body, headers=caller.headers)).json()
    assert "errors" not in answer, answer["errors"]
    return unwrap(answer["data"])


async def test_canvas_type_names_are_understood_at_its_path(school):
    drawing = await Marked.open(school)
    override = await school.prof.value(
        "Override", await school.override(drawing.id, "North"), "_id"
    )
    query = """query ($id: ID!) { legacyNode(_id: $id, type: AssignmentOverride) { ...override } }
        fragment override on AssignmentOverride {
          set { ... on Noop { _id } ... on Section { name } }
          assignment { rubric { criteria { ... on RubricCriterion { points } } } } }"""
    assert await canvas(school.prof, query, id=override) == {
        "set": "North",
        "assignment": [10, 4, 3],
    }
    assert "errors" in await school.prof.send(query, id=override)


async def test_a_score_may_be_an_int_variable(school):
    work = await school.hand_in(await school.assign(), "amy")
    query = """mutation ($id: ID!, $score: Int!) { updateSubmissionGrade(input: {submissionId: $id, score: $score}) {
        submission { enteredScore deductedPoints } } }"""
    assert await canvas(school.prof, query, id=work, score=7) == {
        "enteredScore": 7,
        "deductedPoints": None,
    }


async def test_a_form_post_as_in_canvas_own_examples(school):
    form = {"query": "query ($id: ID!) { course(id: $id) { name } }", "variables[id]": school.id}
    answers = [
        await school.amy.http.post(path, data=form, headers=school.amy.headers)
        for path in ("/api/graphql", "/graphql")
    ]
    assert (unwrap(answers[0].json()), answers[1].status_code) == ("ART-1", 415)


async def test_a_form_may_nest_its_variables_and_leave_one_blank(school):
    id = await school.assign(description="Old")
    query = """mutation ($input: UpdateAssignmentInput!) { updateAssignment(input: $input) { ...saved } }
        fragment saved on UpdateAssignmentPayload { assignment { description submissionTypes } }"""
    form = {
        "query": query,
        "variables[input][id]": id,
        "variables[input][description]": "",
        "variables[input][submissionTypes][]": ["online_url", "online_text_entry"],
    }

    async def post(form):
        return await school.prof.http.post("/api/graphql", data=form, headers=school.prof.headers)

    saved = unwrap((await post(form)).json())
    assert not saved["description"]
    assert set(saved["submissionTypes"]) == {"online_url", "online_text_entry"}
    for unreadable in ("[input]", "[input][]", "[input][id][x]", "[input][id][x][y]", "[a][][b]"):
        answer = await post(form | {f"variables{unreadable}": "1"})
        assert (answer.status_code, unreadable in answer.text) == (400, True)


async def test_anonymous_history_names_nobody(school):
    work = await school.hand_in(await school.assign(anonymousGrading=True), "amy")
    query = """query ($id: ID!, $type: NodeType!) { legacyNode(_id: $id, type: $type) {
        ... on SubmissionInterface { submissionHistoriesConnection { nodes { user { name } } } } } }"""
    assert await canvas(school.prof, query, id=work, type="Submission") == [None]
    assert await canvas(school.amy, query, id=work, type="Submission") == ["amy"]
    assert await canvas(school.amy, query, id=work, type="AssignmentOverride") is None


async def test_the_roster_with_canvas_sorts_and_filters(school):
    id = await school.assign(onlyVisibleToOverrides=True)
    await school.override(id, "South", dueAt=at(1))
    query = """query ($course: ID, $work: ID, $types: [CourseFilterableEnrollmentType!]) { course(id: $course) {
        usersConnection(first: 3, after: "", sort: {field: login_id, direction: desc}, filter: {enrollmentTypes: $types}) { nodes { name } }
        sectionsConnection(filter: {assignmentId: $work}) { nodes { name } }
        assignmentGroups { state }
        groupSets { selfSignup groups { membersConnection(first: 1) { nodes { state } } } } } }"""
    variables = {"course": school.id, "work": id, "types": ["StudentEnrollment"]}
    assert [*(await canvas(school.prof, query, **variables)).values()] == [
        ["di", "cy", "bo"],
        ["South"],
        ["available"],
        [{"selfSignup": "disabled", "groups": [["accepted"], ["accepted"]]}],
    ]
    # Sorting by logins that she may not read tells her nothing of them.
    assert (await canvas(school.amy, query, **variables))["usersConnection"] == ["amy", "bo", "cy"]


async def test_never_drop_has_both_shapes_at_canvas_path(school):
    id = await school.assign()
    group = await school.prof.value("Assignment", id, "assignmentGroup { id }")
    await school.prof.do("updateAssignmentGroup", id=group, neverDrop=[id])
    query = """query ($id: ID) { assignmentGroup(id: $id) { rules {
        neverDrop { name }  spread: neverDrop { ...item }  inline: neverDrop { ... { name } }
        ours: neverDrop(first: 1) { nodes { name } }  paged: neverDrop { ...page } } } }
        fragment item on Assignment { name }
        fragment page on AssignmentConnection { edges { node { name } } }"""
    keys = ("neverDrop", "spread", "inline", "ours", "paged")
    assert await canvas(school.amy, query, id=group) == {key: ["Sketch"] for key in keys}


async def test_saved_comments_have_both_shapes_at_canvas_path(school):
    drawing = await Marked.open(school)
    await drawing.assess("amy", line={"points": 6, "comments": "Bolder", "saveComment": True})
    query = """query ($id: ID) { assignment(id: $id) { rubricAssociation {
        savedComments  ours: savedComments { comments } } } }"""
    assert await canvas(school.prof, query, id=drawing.id) == {
        "savedComments": '{"line":["Bolder"]}',
        "ours": [["Bolder"]],
    }
    assert not any((await canvas(school.amy, query, id=drawing.id)).values())


async def test_a_comment_is_deleted_under_either_name(school):
    work = await school.hand_in(await school.assign(), "amy")
    for key in ("id", "submissionCommentId"):
        id = await school.prof.do(
            "createSubmissionComment", "submissionComment { id }", submissionId=work, comment=key
        )
        shown = "submissionComment { comment } rubricAssessment { id } deletedNodeId"
        deleted = await school.prof.do("deleteSubmissionComment", shown, **{key: id})
        assert [*deleted.values()] == [key, None, id]
    assert await school.prof.value("Submission", work, "commentsConnection { nodes { id } }") == []
    assert await school.prof.errors("deleteSubmissionComment") == {"id": "REQUIRED"}


async def test_a_provisional_grade_is_selected_as_in_canvas(school):
    id = await school.assign(moderatedGrading={"enabled": True, "graderCount": 1})
    work = await school.hand_in(id, "amy")
    grade = await school.tutor.do(
        "saveProvisionalGrade", "provisionalGrade { id }", submissionId=work, score=4
    )
    select, named = "selectProvisionalGrade", {"provisionalGradeId": grade}
    other = await school.assign()
    assert await school.prof.errors(select, assignmentId=other, **named) == {"id": "NOT_FOUND"}
    assert await school.prof.do(select, "provisionalGrade { selected }", assignmentId=id, **named)


async def test_what_only_canvas_can_do_is_refused_unless_it_is_empty(school):
    id = await school.assign(moduleIds=[], forCheckpoints=False)
    asked = {"moduleIds": ["1"], "assignmentOverrides": [{"noopId": "1"}]}
    assert await school.prof.errors("updateAssignment", id=id, **asked) == {
        "moduleIds": "INVALID",
        "assignmentOverrides.0.noopId": "INVALID",
    }
    comment = {"submissionId": await school.hand_in(id, "amy"), "comment": "Not yet"}
    errors = await school.prof.errors("createSubmissionComment", draftComment=True, **comment)
    assert errors == {"draftComment": "INVALID"}
    await school.prof.do("createSubmissionComment", draftComment=False, fileIds=[], **comment)
    query = "{ allCourses { usersConnection(filter: {enrollmentRoleIds: [3]}) { nodes { id } } } }"
    [error] = (await school.prof.send(query))["errors"]
    assert "no custom roles" in error["message"]


async def test_comments_and_attempts_in_canvas_orders(school):
    id = await school.assign()
    for body in ("First", "Second"):
        work = await school.hand_in(id, "amy", body)
    for caller, text, attempt in (
        (school.prof, "a", 1),
        (school.amy, "b", None),
        (school.prof, "c", 2),
    ):
        await caller.do("createSubmissionComment", submissionId=work, comment=text, attempt=attempt)
    too_late = {"submissionId": work, "comment": "d", "attempt": 3}
    assert await school.amy.errors("createSubmissionComment", **too_late) == {"attempt": "INVALID"}

    async def listed(field, arguments, selection):
        return await school.amy.value("Submission", work, f"{field}({arguments}) {{ {selection} }}")

    comments, texts = "commentsConnection", "nodes { comment }"
    cursor = await listed(comments, "sortOrder: desc, first: 1", "pageInfo { endCursor }")
    assert await listed(comments, f'sortOrder: desc, after: "{cursor}"', texts) == ["b", "a"]
    assert await listed(comments, "sortOrder: asc, filter: {forAttempt: 2}", texts) == ["b", "c"]
    assert await listed(comments, "filter: {peerReview: true}", texts) == ["b"]
    attempts, newest = "submissionHistoriesConnection", "{field: attempt, direction: descending}"
    assert await listed(attempts, f"orderBy: {newest}", "nodes { body }") == ["Second", "First"]
    await school.grade(id, "amy", score=1)
    assert await listed(attempts, "filter: {states: [graded]}", "nodes { body }") == ["Second"]


async def test_how_an_assignment_is_handed_in_and_graded(school):
    asked = "title gradeAsGroup nonDigitalSubmission expectsExternalSubmission"
    together = {"groupSetId": school["Studios"]}
    for settings, expected in (
        (together, [True, False, False]),
        (together | {"gradeGroupStudentsIndividually": True}, [False, False, False]),
        ({"submissionTypes": ["on_paper"]}, [False, True, True]),
        ({"submissionTypes": ["none"]}, [False, True, False]),
    ):
        found = await school.amy.read("Assignment", await school.assign(**settings), asked)
        assert [*found.values()] == ["Sketch", *expected]
    titles = "assignmentsConnection(first: 1) { nodes { title } }"
    assert await school.amy.value("Course", school.id, titles) == ["Sketch"]


async def test_a_group_and_enrollments_name_no_anonymous_student(school):
    id = await school.assign(groupSetId=school["Studios"])
    asked = "groupId enrollmentsConnection { nodes { section { name } } }"
    larks, work = (
        await school.prof.value("Group", school["Larks"], "_id"),
        await school.hand_in(id, "bo"),
    )
    for caller, sections in ((school.prof, ["North", "South"]), (school.aide, ["North"])):
        assert [*(await caller.value("Submission", work, asked)).values()] == [larks, sections]
    assert await school.work(school.prof, id, "di", "groupId") is None

    reviews = {"enabled": True, "anonymousReviews": True}
    id = await school.assign(groupSetId=school["Studios"], peerReviews=reviews)
    work = await school.hand_in(id, "bo")
    await school.prof.do("createPeerReview", submissionId=work, reviewerId=school["amy"])
    assert not any((await school.amy.read("Submission", work, asked)).values())
    work = await school.hand_in(await school.assign(anonymousGrading=True), "bo")
    assert not any((await school.prof.read("Submission", work, asked)).values())


async def test_a_reviewer_lists_their_requests(school):
    asked = """assessmentRequestsForCurrentUser {
        user { name } anonymizedUser { name } workflowState available assetSubmissionType anonymousId }"""
    for anonymous, name in ((False, "bo"), (True, None)):
        id = await school.assign(peerReviews={"enabled": True, "anonymousReviews": anonymous})
        work = await school.hand_in(id, "bo")
        await school.prof.do("createPeerReview", submissionId=work, reviewerId=school["amy"])
        [request] = await school.amy.value("Assignment", id, asked)
        assert bool(request.pop("anonymousId")) == anonymous
        assert [*request.values()] == [name, name, "assigned", True, "online_text_entry"]
        for other in (school.bo, school.mum, school.prof, school.admin):
            assert await other.value("Assignment", id, asked) == []
    await school.amy.do("createSubmissionComment", submissionId=work, comment="Good")
    assert (await school.amy.value("Assignment", id, asked))[0]["workflowState"] == "completed"


async def test_submissions_by_enrollment_group_and_anonymous_id(school):
    shared = await school.assign(groupSetId=school["Studios"])
    blind = await school.assign(anonymousGrading=True)
    for id in (shared, blind):
        for name in ("amy", "di"):
            work = await school.hand_in(id, name)
    code = await school.prof.value("Submission", work, "anonymousId")

    async def listed(id, conditions, selection="user { name }"):
        asked = f"submissionsConnection(filter: {{{conditions}}}) {{ nodes {{ {selection} }} }}"
        return await school.prof.value("Assignment", id, asked)

    assert await listed(shared, "enrollmentTypes: [StudentEnrollment]") == ["amy", "cy", "di"]
    assert await listed(shared, "enrollmentTypes: [TaEnrollment]") == []
    assert await listed(shared, "representativesOnly: true") == ["amy", "di"]
    for name, state in (("amy", "completed"), ("di", "inactive")):
        await school.prof.do("updateEnrollment", id=await school.enrollment(name), state=state)
    assert await listed(shared, "includeConcluded: false") == ["cy", "di"]
    assert await listed(shared, "includeDeactivated: false") == ["amy", "cy"]
    assert await listed(blind, "includeConcluded: false, includeDeactivated: false") == [None, None]
    assert await listed(blind, f'anonymousId: "{code}"', "id") == [work]
