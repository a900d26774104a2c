import pytest

from tests.support.client import at


@pytest.fixture
async def work(school):
    ids = {
        "late": await school.assign(name="late", dueAt=at(-2)),
        "Shut": await school.assign(name="Shut", dueAt=at(-3), lockAt=at(-1)),
        "Étude 10": await school.assign(name="Étude 10", dueAt=at(7), postToSis=True),
        "Étude 9": await school.assign(name="Étude 9", dueAt=at(8), submissionTypes=["on_paper"]),
        "50%": await school.assign(name="50%"),
    }
    await school.override(ids["late"], "cy", dueAt=at(9))
    return ids


@pytest.mark.usefixtures("work")
async def test_filters_and_orders(school):
    for who, arguments, expected in [
        ("amy", "filter: {bucket: past}", ["late", "Shut"]),
        ("cy", "filter: {bucket: past}", ["Shut"]),
        ("amy", "filter: {bucket: overdue}", ["late"]),
        ("amy", "filter: {bucket: upcoming}", ["Étude 10"]),
        ("amy", "filter: {bucket: future}", ["Étude 10", "Étude 9", "50%"]),
        ("amy", "filter: {bucket: undated}", ["50%"]),
        ("amy", "filter: {bucket: unsubmitted}", ["late", "Shut", "Étude 10", "50%"]),
        ("prof", "filter: {bucket: future}", ["late", "Étude 10", "Étude 9", "50%"]),
        ("aide", "filter: {bucket: future}", ["Étude 10", "Étude 9", "50%"]),
        ("amy", 'filter: {searchTerm: "éTU", gradingPeriodId: null}', ["Étude 10", "Étude 9"]),
        ("amy", 'filter: {searchTerm: "_"}', []),
        ("amy", "filter: {postToSis: true}", ["Étude 10"]),
        ("amy", "filter: {submissionTypes: [on_paper]}", ["Étude 9"]),
        ("amy", "filter: {newQuizzes: true}", []),
        ("amy", "orderBy: name", ["50%", "Étude 9", "Étude 10", "late", "Shut"]),
        ("amy", "orderBy: due_at", ["Shut", "late", "Étude 10", "Étude 9", "50%"]),
        ("prof", "orderBy: due_at", ["Shut", "Étude 10", "Étude 9", "late", "50%"]),
        ("prof", f'filter: {{userId: "{school["cy"]}", bucket: past}}', ["Shut"]),
        ("mum", f'filter: {{userId: "{school["amy"]}", bucket: past}}', ["late", "Shut"]),
        ("amy", f'filter: {{userId: "{school["cy"]}"}}', []),
        ("aide", f'filter: {{userId: "{school["prof"]}"}}', []),
    ]:
        assert await school.listed(getattr(school, who), arguments) == expected, (who, arguments)


async def test_an_id_that_is_not_in_the_list_fails_it(school, work):
    assert await school.listed(school.amy, f'filter: {{ids: ["{work["Shut"]}"]}}') == ["Shut"]
    draft = await school.assign(state="unpublished")
    answer = await school.amy.send(
        f'{{ allCourses {{ assignmentsConnection(filter: {{ids: ["{draft}"]}}) {{ nodes {{ id }} }} }} }}'
    )
    assert answer["errors"][0]["extensions"]["code"] == "NOT_FOUND"


async def page(school, arguments):
    ask = f"assignmentsConnection({arguments}) {{ edges {{ node {{ name }} }} pageInfo {{ startCursor endCursor hasNextPage hasPreviousPage }} }}"
    found = await school.prof.value("Course", school.id, ask)
    return found["edges"], found["pageInfo"]


async def test_a_cursor_outlives_its_item(school, work):
    names, info = await page(school, 'orderBy: name, first: 2, after: ""')
    assert (names, info["hasPreviousPage"], info["hasNextPage"]) == (
        ["50%", "Étude 9"],
        False,
        True,
    )
    await school.prof.do("deleteAssignment", id=work["Étude 9"])
    names, info = await page(school, f'orderBy: name, after: "{info["endCursor"]}"')
    assert (names, info["hasPreviousPage"], info["hasNextPage"]) == (
        ["Étude 10", "late", "Shut"],
        True,
        False,
    )
    assert (await page(school, f'orderBy: name, last: 2, before: "{info["endCursor"]}"'))[0] == [
        "Étude 10",
        "late",
    ]


@pytest.mark.usefixtures("work")
async def test_bad_paging_arguments_are_named(school):
    _, info = await page(school, "orderBy: name")
    for arguments in ("first: -1", 'after: "é"', 'after: "e30="', f'after: "{info["endCursor"]}"'):
        answer = await school.prof.send(
            f"{{ allCourses {{ assignmentsConnection({arguments}) {{ nodes {{ id }} }} }} }}"
        )
        assert answer["errors"][0]["extensions"]["code"] == "INVALID"


@pytest.mark.usefixtures("work")
async def test_a_cut_list_warns_unless_page_info_is_selected(school):
    query = "{ allCourses { assignmentsConnection(first: 2) { nodes { id } %s } } }"
    [warning] = (await school.amy.send(query % ""))["extensions"]["warnings"]
    assert warning["path"] == ["allCourses", "assignmentsConnection"]
    fragment = "fragment More on AssignmentConnection { pageInfo { hasNextPage } }"
    assert "extensions" not in await school.amy.send(query % "...More" + fragment)


async def test_assignment_groups_order_and_hold_assignments(school):
    first = await school.assign(name="First")
    exams = await school.prof.do(
        "createAssignmentGroup",
        "assignmentGroup { id }",
        courseId=school.id,
        name="Exams",
        position=1,
    )
    final = await school.assign(name="Final", assignmentGroupId=exams)
    assert await school.listed(school.amy) == ["Final", "First"]
    assert await school.prof.errors("updateAssignmentGroup", id=exams, neverDrop=[first]) == {
        "neverDrop": "NOT_FOUND"
    }
    ask = "assignmentGroup { rules { neverDrop { nodes { name } } } }"
    assert await school.prof.do("updateAssignmentGroup", ask, id=exams, neverDrop=[final]) == [
        "Final"
    ]

    assert await school.prof.errors("deleteAssignmentGroup", id=exams) == {
        "moveToAssignmentGroupId": "REQUIRED"
    }
    other = await school.prof.value("Assignment", first, "assignmentGroup { id }")
    await school.prof.do("deleteAssignmentGroup", id=exams, moveToAssignmentGroupId=other)
    ask = "assignmentGroups { position assignmentsConnection { nodes { name } } }"
    assert await school.amy.value("Course", school.id, ask) == [
        {"position": 2, "assignmentsConnection": ["First", "Final"]}
    ]
    assert await school.prof.errors("deleteAssignmentGroup", id=other) == {"id": "CONFLICT"}


async def test_paging_by_position_survives_deleting_what_was_read(school, work):
    names, info = await page(school, "first: 2")
    for name in names:
        await school.prof.do("deleteAssignment", id=work[name])
    await school.assign(name="New")
    assert (await page(school, f'after: "{info["endCursor"]}"'))[0] == [
        "Étude 10",
        "Étude 9",
        "50%",
        "New",
    ]
