import json

import pytest

from tests.support.marking import ROWS, Marked


@pytest.fixture
async def drawing(school):
    return await Marked.open(school)


async def test_points_are_matched_to_ratings(drawing):
    for points, rating in [
        (10, "line10"),
        (6.5, "line10"),
        (6, "line6"),
        (1, "line2"),
        (0, None),
        (11, None),
    ]:
        assert await drawing.assess(
            "amy", "rubricAssessment { assessmentRatings { _id } }", line=points
        ) == [rating]
    assert await drawing.assess(
        "bo", "rubricAssessment { assessmentRatings { description } }", tone=3
    ) == ["No details"]


async def test_saving_merges_and_null_clears(school, drawing):
    ask = f"rubricAssessment {{ {ROWS} }} submission {{ score }}"
    await drawing.assess("amy", tone={"ratingId": "tone4", "comments": "Rich"}, care=3)
    saved = await drawing.assess("amy", ask, line=0.1, tone={"points": 0.2}, care={"points": None})
    rows = [
        {"_id": "line2", "points": 0.1, "comments": None},
        {"_id": None, "points": 0.2, "comments": "Rich"},
    ]
    assert saved == {"rubricAssessment": rows, "submission": 0.3}
    warnings = await school.prof.warnings(
        "saveRubricAssessment", **drawing.marks("amy", line={"points": None}, tone={"points": None})
    )
    assert "gives no points" in warnings[None]
    assert await school.work(school.amy, drawing.id, "amy", "score") == 0.3
    assert "ratings.0.points" in await school.prof.warnings(
        "saveRubricAssessment", **drawing.marks("amy", line=11)
    )


async def test_canvas_form(school, drawing):
    work = drawing.marks("amy") | {"ratings": None}
    details = {
        "assessment_type": "grading",
        "criterion_line": {"points": "6", "comments": "Bold", "save_comment": "1"},
        "criterion_tone": {"points": ""},
    }
    ask = "submission { score } rubricAssociation { savedComments { comments } }"
    assert await school.prof.do(
        "saveRubricAssessment", ask, assessmentDetails=json.dumps(details), **work
    ) == {"submission": 6, "rubricAssociation": [["Bold"]]}
    assert (
        await school.amy.value(
            "RubricAssociation", drawing.association, "savedComments { comments }"
        )
        is None
    )
    for details, expected in [
        ("{", {"assessmentDetails": "INVALID"}),
        (
            {"criterion_line": {"points": "NaN"}},
            {"assessmentDetails.criterion_line.points": "INVALID"},
        ),
        (
            {"criterion_line": 5, "assessment_type": []},
            dict.fromkeys(
                ("assessmentDetails.criterion_line", "assessmentDetails.assessment_type"), "INVALID"
            ),
        ),
        (
            {"criterion_gone": {"points": 1}},
            {"assessmentDetails.criterion_gone.criterion_id": "NOT_FOUND"},
        ),
    ]:
        assert (
            await school.prof.errors("saveRubricAssessment", assessmentDetails=details, **work)
            == expected
        )


async def test_graders_share_one_assessment_and_a_stale_save_is_refused(school, drawing):
    await school.prof.do("saveRubricAssessment", expectedVersion=0, **drawing.marks("amy", line=2))
    assert await school.tutor.errors(
        "saveRubricAssessment", expectedVersion=0, **drawing.marks("amy", line=6)
    ) == {"expectedVersion": "CONFLICT"}
    await school.tutor.do("saveRubricAssessment", expectedVersion=1, **drawing.marks("amy", tone=4))
    [only] = await drawing.assessments(school.amy, "amy", "id score assessor { name }")
    assert (only["score"], only["assessor"]) == (6, "tutor")
    assert await school.amy.errors("deleteRubricAssessment", id=only["id"]) == {"id": "FORBIDDEN"}
    await school.prof.do("deleteRubricAssessment", id=only["id"])
    assert await school.work(school.amy, drawing.id, "amy", "score") == 6


async def test_each_attempt_keeps_its_marks(school, drawing):
    for points in (2, 10):
        await school.hand_in(drawing.id, "amy")
        await drawing.assess("amy", line=points)
    for arguments, expected in [
        ("first: 9", [(2, 10)]),
        ("filter: {forAttempt: 1}", [(1, 2)]),
        ("filter: {forAllAttempts: true}", [(1, 2), (2, 10)]),
    ]:
        found = await drawing.assessments(school.amy, "amy", "artifactAttempt score", arguments)
        assert [tuple(each.values()) for each in found] == expected


async def test_history_shows_each_attempt_with_its_marks_once_posted(school):
    drawing = await Marked.open(school, postManually=True)
    for points in (2, 10):
        await school.hand_in(drawing.id, "amy")
        await drawing.assess("amy", line=points)

    async def marks(caller, current):
        history = f"""submissionHistoriesConnection(filter: {{includeCurrentSubmission: {current}}}) {{
            nodes {{ rubricAssessmentsConnection {{ nodes {{ score }} }} }} }}"""
        return await school.work(caller, drawing.id, "amy", history)

    assert await marks(school.prof, "true") == [[2], [10]]
    assert await marks(school.prof, "false") == [[2]]
    assert await marks(school.amy, "true") == [[], []]


async def test_a_blank_assessment_id_is_none_as_in_canvas(school, drawing):
    given = drawing.marks("amy", line=6) | {"rubricAssessmentId": ""}
    assert await school.prof.do("saveRubricAssessment", "submission { score }", **given) == 6


async def test_a_group_gets_one_and_the_same_assessment(school):
    drawing = await Marked.open(school, groupSetId=school["Studios"])
    await drawing.assess("amy", line={"points": 6, "comments": "Both"})
    assert (
        await drawing.assessments(school.cy, "cy", ROWS)
        == await drawing.assessments(school.amy, "amy", ROWS)
        != []
    )
    assert await drawing.assessments(school.bo, "bo", ROWS) == []


async def test_where_the_class_struggled(school, drawing):
    for name, points in {"amy": 10, "bo": 7, "cy": 2, "di": 0}.items():
        await drawing.assess(name, line=points)
    ask = "criterionStatistics { count mean unratedCount ratings { count } }"
    line, tone, _ = await school.prof.value("Assignment", drawing.id, ask)
    assert (line, tone["mean"]) == (
        {"count": 4, "mean": 4.75, "unratedCount": 1, "ratings": [2, 0, 1]},
        None,
    )
    assert (await school.aide.value("Assignment", drawing.id, ask))[0]["mean"] == 8.5
    assert await school.amy.value("Assignment", drawing.id, ask) is None


async def test_a_save_with_no_points_leaves_a_grade_that_was_set_by_hand(school):
    drawing = await Marked.open(school)
    await drawing.assess("amy", line=6)
    await school.grade(drawing.id, "amy", score=12)
    assert await drawing.assess("amy", tone={"comments": "Warm"}) == 12


async def test_canvas_form_may_name_the_student_and_leave_points_blank(school):
    drawing = await Marked.open(school)
    details = {
        "user_id": await school.prof.value("User", school["amy"], "_id"),
        "criterion_line": {"rating_id": "line6", "points": ""},
    }
    input = {"rubricAssociationId": drawing.association, "assessmentDetails": details}
    assert await school.prof.do("saveRubricAssessment", "submission { score }", **input) == 6


async def test_deleting_an_assessment_returns_it(school):
    essay = await Marked.open(school)
    ask = f"rubricAssessment {{ id _id score assessor {{ name }} user {{ name }} {ROWS} }}"
    saved = await essay.assess("amy", ask, line={"points": 6, "comments": "Firm"})
    deleted = await school.prof.do("deleteRubricAssessment", f"deletedId {ask}", id=saved["id"])
    assert deleted == {"deletedId": saved["_id"], "rubricAssessment": saved}
    assert await school.prof.read("RubricAssessment", saved["id"], "id") is None
    assert await school.prof.do("deleteGroup", ask, id=school["Larks"]) is None
