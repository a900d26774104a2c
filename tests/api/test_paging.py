"""In every order, a page goes on where the last ended, whatever happened to the rows in between."""

from itertools import product

import pytest

from tests.support.marking import Marked

NAMES = ["amy", "bo", "cy", "di"]


async def walk(caller, kind, id, call, selection, between):
    """One item a page. `between` gets the items so far after each page."""
    found, after = [], ""
    for _ in range(20):
        ask = f'{call[:-1]} first: 1 after: "{after}") {{ nodes {{ {selection} }} pageInfo {{ endCursor hasNextPage }} }}'
        page = await caller.value(kind, id, ask)
        found += page["nodes"]
        if not page["pageInfo"]["hasNextPage"]:
            break
        after = page["pageInfo"]["endCursor"]
        await between(found)
    return found


@pytest.mark.parametrize("direction", ["ascending", "descending"])
@pytest.mark.parametrize("kind", ["Assignment", "Course"])
async def test_submissions_by_name_while_those_read_leave_the_list(school, kind, direction):
    essay = await school.assign()
    for name in NAMES:
        await school.hand_in(essay, name)
    call = f"submissionsConnection(filter: {{states: [submitted]}} orderBy: [{{field: username, direction: {direction}}}])"
    id = essay if kind == "Assignment" else school.id
    found = await walk(
        school.prof,
        kind,
        id,
        call,
        "user { name }",
        lambda read: school.grade(essay, read[-1], score=1),
    )
    assert found == sorted(NAMES, reverse=direction == "descending")


async def test_a_courses_list_outlives_its_last_anonymous_item(school):
    blind, open_ = await school.assign(anonymousGrading=True), await school.assign()
    ids = [await school.hand_in(*each) for each in ((blind, "amy"), (open_, "bo"), (open_, "cy"))]
    call = "submissionsConnection(filter: {states: [submitted]} orderBy: [{field: _id}])"

    def grade(read):
        return school.prof.do("updateSubmissionGrade", submissionId=read[-1], score=1)

    assert await walk(school.prof, "Course", school.id, call, "id", grade) == ids


@pytest.mark.parametrize("order", ["position", "name", "due_at"])
async def test_assignments_while_others_are_put_in_before_them(school, order):
    ids = [await school.assign() for _ in range(3)]
    call = f"assignmentsConnection(orderBy: {order})"
    assert (
        await walk(
            school.prof, "Course", school.id, call, "id", lambda _: school.assign(position=1)
        )
        == ids
    )


@pytest.mark.parametrize("backwards", [False, True])
async def test_moving_any_one_assignment_makes_no_other_skip_or_repeat(school, backwards):
    ids = [await school.assign() for _ in range(5)]
    size, cursor, side = (
        ("last", "startCursor", "before") if backwards else ("first", "endCursor", "after")
    )

    def page(arguments):
        ask = f"assignmentsConnection({arguments}) {{ nodes {{ id }} pageInfo {{ {cursor} }} }}"
        return school.prof.value("Course", school.id, ask)

    for count, moved, position in product((1, 2, 4), range(5), (1, 3, 5)):
        if abs(moved + 1 - position) == 1:
            continue  # of two neighbours that swap, either could be the one that was moved
        first = await page(f"{size}: {count}")
        await school.prof.do("updateAssignment", id=ids[moved], position=position)
        rest = await page(f'{side}: "{first["pageInfo"]}"')
        others = sorted(id for id in first["nodes"] + rest["nodes"] if id != ids[moved])
        assert others == sorted({*ids} - {ids[moved]}), (count, moved, position)
        await school.prof.do("updateAssignment", id=ids[moved], position=moved + 1)


async def test_assignment_groups_while_others_are_put_in_before_them(school):
    def add(name, **place):
        return school.prof.do("createAssignmentGroup", courseId=school.id, name=name, **place)

    await add("Exams")
    call = "assignmentGroupsConnection()"
    found = await walk(
        school.prof, "Course", school.id, call, "name", lambda _: add("New", position=1)
    )
    assert found == ["Assignments", "Exams"]


async def test_assessments_when_only_one_is_left(school):
    essay = await Marked.open(school, peerReviews={"enabled": True})
    work, ids = await school.hand_in(essay.id, "amy"), []
    for name in ("bo", "cy"):
        await school.prof.do("createPeerReview", submissionId=work, reviewerId=school[name])
        review = essay.marks(work, line=2) | {"assessmentType": "peer_review"}
        ids.append(
            await getattr(school, name).do(
                "saveRubricAssessment", "rubricAssessment { id }", **review
            )
        )

    def delete(read):
        return school.prof.do("deleteRubricAssessment", id=read[-1])

    assert (
        await walk(school.prof, "Submission", work, "rubricAssessmentsConnection()", "id", delete)
        == ids
    )
