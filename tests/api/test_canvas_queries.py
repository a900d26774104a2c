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
