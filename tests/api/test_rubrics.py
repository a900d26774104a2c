from functools import partial

import pytest

from tests.support.client import at
from tests.support.marking import CARE, LINE, ROWS, TONE, Marked, criterion
from tests.support.school import School, course_bundle

TITLES = "rubricsConnection { nodes { title } }"


@pytest.fixture
async def drawing(school):
    return await Marked.open(school)


async def test_a_rubric_is_tidied_and_its_points_derived(school):
    tenths = [{"ratings": [{"points": points, "description": " "}]} for points in (0.1, 0.2)]
    ask = "rubric { title pointsPossible criteria { _id description ratings { _id } } }"
    made = await school.prof.do(
        "createRubric", ask, courseId=school.id, criteria=[*tenths, CARE, CARE]
    )
    assert (made["title"], made["pointsPossible"], made["criteria"][0]["description"]) == (
        "ART-1 Rubric",
        0.3,
        "No Description",
    )
    assert len({key for each in made["criteria"] for key in (each["_id"], *each["ratings"])}) == 8
    assert (
        await school.prof.do("createRubric", "rubric { title }", courseId=school.id, criteria=[])
        == "ART-1 Rubric (1)"
    )
    linked = [
        LINE | {"learningOutcomeId": "7"},
        criterion("big", 1e308) | {"learningOutcomeId": "7"},
    ]
    assert await school.prof.errors("createRubric", courseId=school.id, criteria=linked) == {
        "criteria.1.ratings.0.points": "INVALID",
        "criteria.1.learningOutcomeId": "INVALID",
    }


async def test_an_edit_keeps_what_it_leaves_out(school, drawing):
    [line, *_] = await school.prof.value("Rubric", drawing.rubric, "criteria { id }")
    edit = {
        "id": drawing.rubric,
        "criteria": [{"id": line, "ratings": [{"id": "line10", "points": 12}]}],
    }
    ask = "rubric { version criteria { _id criterionUseRange ratings { description } } }"
    assert await school.prof.do("updateRubric", ask, expectedVersion=1, **edit) == {
        "version": 2,
        "criteria": [{"_id": "line", "criterionUseRange": True, "ratings": ["line 10"]}],
    }
    assert await school.amy.value("Assignment", drawing.id, "pointsPossible") == 12
    assert await school.prof.errors("updateRubric", expectedVersion=1, **edit) == {
        "expectedVersion": "CONFLICT"
    }


async def test_rescoring(school, drawing):
    await drawing.assess("amy", line=10, tone=4)
    await drawing.assess("bo", line=7)
    await drawing.assess("cy", line=10)
    await school.grade(drawing.id, "cy", score=1)
    await school.prof.do(
        "updateRubric", id=drawing.rubric, criteria=[LINE, TONE, CARE, criterion("new", 1)]
    )

    richer = LINE | {"ratings": [{"id": "line10", "points": 20}, {"id": "line6", "points": 8}]}
    [error] = (await school.prof.attempt("updateRubric", id=drawing.rubric, criteria=[richer]))[
        "errors"
    ]
    assert (error["code"], "2 assessments" in error["message"]) == ("CONFLICT", True)
    assert await school.aide.errors(
        "updateRubric", id=drawing.rubric, criteria=[richer], rescore=True
    ) == {None: "FORBIDDEN"}
    assert (
        "1 grade"
        in (
            await school.prof.warnings(
                "updateRubric", id=drawing.rubric, criteria=[richer], rescore=True
            )
        )[None]
    )
    assert [
        await school.work(school.prof, drawing.id, name, "score") for name in ("amy", "bo", "cy")
    ] == [20, 7, 1]
    assert await drawing.assessments(school.prof, "bo", ROWS) == [
        [{"_id": "line6", "points": 7, "comments": None}]
    ]


async def test_a_shared_rubric_is_copied_and_its_assessments_move_along(school, drawing):
    await drawing.assess("amy", line=6)
    copy = await school.prof.do(
        "duplicateAssignment", "assignment { id rubric { readOnly } }", id=drawing.id
    )
    assert copy["rubric"] is True
    locations = await school.prof.value(
        "Rubric", drawing.rubric, "usedLocations { assignments { name } }"
    )
    assert locations == [["Sketch", "Sketch Copy"]]
    edit = {"id": drawing.rubric, "rubricAssociationId": drawing.association}
    assert (
        await school.prof.do("updateRubric", "rubric { id }", title="Drawing", **edit)
        == drawing.rubric
    )
    made = await school.prof.do(
        "updateRubric", "rubric { title copiedFrom { id } }", criteria=[LINE], **edit
    )
    assert made == {"title": "Drawing (1)", "copiedFrom": drawing.rubric}
    assert [
        await school.prof.value("Assignment", id, "rubric { pointsPossible }")
        for id in (drawing.id, copy["id"])
    ] == [10, 14]
    assert await drawing.assessments(school.amy, "amy", "score") == [6]


async def test_an_accounts_rubric_is_shared_and_another_courses_is_copied(server, school, drawing):
    account = await school.admin.value("Course", school.id, "account { id }")
    assert await school.prof.errors("createRubric", accountId=account, criteria=[]) == {
        "accountId": "FORBIDDEN"
    }
    shared = await school.admin.do(
        "createRubric", "rubric { id }", accountId=account, title="House", criteria=[TONE]
    )
    assert [
        await caller.value("Account", account, TITLES) for caller in (school.prof, school.amy)
    ] == [["House"], []]
    id = await school.assign()
    assert (
        await school.prof.do(
            "createRubricAssociation", "rubric { id }", rubricId=shared, assignmentId=id
        )
        == shared
    )
    assert await school.prof.errors("updateRubric", id=shared, title="Mine") == {"id": "FORBIDDEN"}
    assert (
        await school.prof.do(
            "updateRubric", "rubric { course { id } }", id=shared, courseId=school.id, title="Mine"
        )
        == school.id
    )
    await school.admin.do("deleteRubric", id=shared)
    assert await school.admin.value("Account", account, TITLES) == []
    assert await school.amy.value("Assignment", id, "rubric { title }") == "House"

    other = await School.open(server, course_bundle("ART-2"))
    link = {"rubricId": drawing.rubric, "assignmentId": await other.assign()}
    assert await other.prof.errors("createRubricAssociation", **link) == {"rubricId": "NOT_FOUND"}
    assert (
        await server.admin.do("createRubricAssociation", "rubric { course { id } }", **link)
        == other.id
    )


async def test_archiving_replacing_and_detaching(school, drawing):
    await drawing.assess("amy", line=6)
    await school.prof.do("updateRubric", id=drawing.rubric, state="archived")
    assert await school.prof.value("Course", school.id, TITLES) == []
    assert await drawing.assessments(school.amy, "amy", "score") == [6]

    kept = await school.prof.do(
        "createRubric", "rubric { id }", courseId=school.id, title="Kept", criteria=[TONE]
    )
    link = await school.prof.do(
        "createRubricAssociation",
        "rubricAssociation { id }",
        rubricId=kept,
        assignmentId=drawing.id,
    )
    assert await school.work(
        school.amy, drawing.id, "amy", "score rubricAssessmentsConnection { nodes { id } }"
    ) == {"score": 6, "rubricAssessmentsConnection": []}
    assert await school.prof.value(
        "Rubric", kept, "associationsConnection(types: [Course]) { nodes { purpose title } }"
    ) == [{"purpose": "bookmark", "title": "ART-1"}]
    assert await school.prof.do("deleteRubricAssociation", "rubric { state }", id=link) == "active"
    alone = await Marked.open(school)
    assert (
        await school.prof.do("deleteRubricAssociation", "rubric { state }", id=alone.association)
        == "deleted"
    )
    assert await school.prof.read("Rubric", alone.rubric, "id") is None


async def test_the_hide_flags_withhold_points_from_students(school, drawing):
    assert await school.prof.errors(
        "updateRubricAssociation", id=drawing.association, hideScoreTotal=True
    ) == {"hideScoreTotal": "INVALID"}
    await school.prof.do(
        "updateRubricAssociation", id=drawing.association, hideScoreTotal=True, useForGrading=False
    )
    await drawing.assess("amy", line=6)
    ask = "score assessmentRatings { description points criterion { points } }"
    row = {"description": "line 6", "points": 6, "criterion": 10}
    assert await drawing.assessments(school.amy, "amy", ask) == [
        {"score": None, "assessmentRatings": [row]}
    ]
    await school.prof.do("updateRubricAssociation", id=drawing.association, hidePoints=True)
    assert await drawing.assessments(school.mum, "amy", ask) == [
        {"score": None, "assessmentRatings": [row | {"points": None, "criterion": 0}]}
    ]
    assert await drawing.assessments(school.prof, "amy", ask) == [
        {"score": 6, "assessmentRatings": [row]}
    ]
    assert await school.amy.value(
        "Rubric", drawing.rubric, "pointsPossible criteria { ratings { points } }"
    ) == {
        "pointsPossible": 0,
        "criteria": [[0, 0, 0], [0, 0], [0]],
    }


async def test_students_reach_only_the_rubrics_of_their_own_assignments(school):
    draft = await Marked.open(school, state="unpublished")
    assert [
        await school.amy.read("Node", id, "id") for id in (draft.rubric, draft.association)
    ] == [None, None]
    assert await school.amy.errors("deleteRubric", id=draft.rubric) == {"id": "NOT_FOUND"}
    await school.prof.do("updateAssignment", id=draft.id, state="published")
    assert await school.amy.errors("deleteRubric", id=draft.rubric) == {"id": "FORBIDDEN"}
    ask = "usedLocations { course { id } } assessmentsConnection { nodes { id } } associationsConnection { nodes { id } }"
    assert list((await school.amy.value("Rubric", draft.rubric, ask)).values()) == [[], [], []]


async def test_rescoring_reaches_deleted_assignments_and_earlier_attempts(school):
    drawing = await Marked.open(school)
    for _ in range(2):
        await school.hand_in(drawing.id, "amy")
        await drawing.assess("amy", line=10, tone=4)
    await school.prof.do("deleteAssignment", id=drawing.id)
    edit = {"id": drawing.rubric, "criteria": [TONE]}
    assert await school.prof.errors("updateRubric", **edit) == {"criteria": "CONFLICT"}
    await school.prof.do("updateRubric", rescore=True, **edit)
    await school.prof.do("updateAssignment", id=drawing.id, state="published")
    assert await drawing.assessments(
        school.amy, "amy", "score", "filter: {forAllAttempts: true}"
    ) == [4, 4]


async def test_a_bookmarked_account_rubric_appears_in_the_course(server, school):
    other = await School.open(server, course_bundle("ART-2"))
    account = await school.admin.value("Course", school.id, "account { id }")
    rubric = await school.admin.do(
        "createRubric", "rubric { id }", accountId=account, title="House", criteria=[TONE]
    )

    async def titles():
        return [
            await who.value("Course", id, TITLES)
            for who, id in (
                (school.prof, school.id),
                (school.amy, school.id),
                (other.prof, other.id),
            )
        ]

    attach = partial(
        school.prof.do, "createRubricAssociation", "rubricAssociation { id }", rubricId=rubric
    )
    await attach(assignmentId=await school.assign(), bookmarked=False)
    assert await titles() == [[], [], []]
    bookmark = await attach(courseId=school.id, purpose="bookmark")
    assert await titles() == [["House"], [], []]
    assert "House" in await school.prof.value("Course", school.id, "rubricsCsv")
    await school.prof.do("deleteRubricAssociation", id=bookmark)
    assert await titles() == [[], [], []]


async def test_ab_guid_covers_the_rubric(school):
    essay = await school.assign(abGuid=["OWN", "BOTH"])
    criteria = [LINE | {"vendorGuid": "BOTH"}, TONE | {"vendorGuid": "TONE"}, CARE]
    await school.prof.do(
        "createRubric", courseId=school.id, criteria=criteria, association={"assignmentId": essay}
    )
    assert await school.prof.value(
        "Course", school.id, "assignmentsConnection { nodes { abGuid } }"
    ) == [["OWN", "BOTH", "TONE"]]


async def test_fields_that_canvas_documents(school):
    essay = await Marked.open(
        school, lockAt=at(-1), moderatedGrading={"enabled": True, "graderCount": 1}
    )
    lock = await school.amy.value(
        "Assignment", essay.id, "lockInfo { isLocked manuallyLocked contextModule }"
    )
    assert lock == {"isLocked": True, "manuallyLocked": False, "contextModule": None}
    owners = [["line"] * 3, ["tone"] * 2, ["care"]]
    for ask in (
        "rubric { criteria { ratings { criterionId } } }",
        "criterionStatistics { ratings { rating { criterionId } } }",
    ):
        assert await school.prof.value("Assignment", essay.id, ask) == owners
    types = [
        await school.prof.do(
            "saveRubricAssessment",
            "rubricAssessment { artifactType }",
            provisional=each,
            **essay.marks("amy", line=2),
        )
        for each in (True, False)
    ]
    assert types == ["ModeratedGrading::ProvisionalGrade", "Submission"]
