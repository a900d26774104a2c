import asyncio

import pytest

from tests.support.client import at
from tests.support.marking import Marked

MARKS = """provisionalGrades { score scorer { name } } commentsConnection { nodes { author { name } } }
           rubricAssessmentsConnection { nodes { score assessor { name } } }"""


async def moderated(school, count=2, **options):
    settings = {"enabled": True, "graderCount": count, "finalGraderId": school["prof"], **options}
    drawing = await Marked.open(school, moderatedGrading=settings)
    return drawing, await school.hand_in(drawing.id, "amy")


async def test_from_provisional_grades_to_a_posted_one(school):
    drawing, work = await moderated(school)
    id = drawing.id
    assert await school.tutor.errors("updateSubmissionGrade", submissionId=work, score=1) == {
        None: "FORBIDDEN"
    }
    assert await school.tutor.errors("saveRubricAssessment", **drawing.marks(work, line=6)) == {
        None: "FORBIDDEN"
    }
    for caller, points in ((school.tutor, 6), (school.aide, 10)):
        assert (
            await caller.do(
                "saveRubricAssessment",
                "submission { score }",
                provisional=True,
                **drawing.marks(work, line=points),
            )
            is None
        )
        await caller.do("createSubmissionComment", submissionId=work, comment=f"Worth {points}")
    for mutation in ("postAssignmentGrades", "publishProvisionalGrades"):
        assert await school.prof.errors(mutation, assignmentId=id) == {"assignmentId": "CONFLICT"}

    chosen, _ = await school.prof.value("Submission", work, "provisionalGrades { id }")
    assert await school.tutor.errors("selectProvisionalGrade", id=chosen) == {None: "FORBIDDEN"}
    await school.prof.do("selectProvisionalGrade", id=chosen)
    await school.prof.do("publishProvisionalGrades", assignmentId=id)
    assert await school.amy.value("Submission", work, "score") is None
    await school.prof.do("postAssignmentGrades", assignmentId=id)
    ask = "score provisionalGrades { id } commentsConnection { nodes { comment } } rubricAssessmentsConnection { nodes { assessmentType } }"
    assert list((await school.amy.value("Submission", work, ask)).values()) == [
        6,
        None,
        ["Worth 6"],
        ["grading"],
    ]
    assert await school.amy.read("Node", chosen, "id") is None
    assert await school.tutor.errors("saveProvisionalGrade", submissionId=work, score=1) == {
        None: "CONFLICT"
    }


async def test_slots_are_limited_but_the_final_grader_needs_none(school):
    drawing, work = await moderated(school, count=1)
    tries = await asyncio.gather(
        *(
            each.attempt("saveProvisionalGrade", submissionId=work, score=1)
            for each in (school.tutor, school.aide)
        )
    )
    assert sorted(each["errors"][0]["code"] if each["errors"] else "" for each in tries) == [
        "",
        "FORBIDDEN",
    ]
    mine = await school.prof.do(
        "saveProvisionalGrade",
        "provisionalGrade { selected slot }",
        submissionId=work,
        grade="50%",
        final=True,
    )
    assert mine == {"selected": True, "slot": None}
    await school.prof.do("publishProvisionalGrades", assignmentId=drawing.id)
    assert await school.prof.value("Submission", work, "score") == 7


@pytest.mark.parametrize(
    ("options", "by_aide", "by_prof"),
    [
        ({}, ["tutor"], ["tutor"]),
        ({"graderCommentsVisibleToGraders": False}, [], ["tutor"]),
        ({"gradersAnonymousToGraders": True}, [None], ["tutor"]),
        ({"graderNamesVisibleToFinalGrader": False}, ["tutor"], [None]),
    ],
)
async def test_who_sees_whose_marks_and_names(school, options, by_aide, by_prof):
    drawing, work = await moderated(school, **options)
    await school.tutor.do(
        "saveRubricAssessment", assessmentType="provisional_grade", **drawing.marks(work, line=6)
    )
    await school.tutor.do("createSubmissionComment", submissionId=work, comment="Hm")
    for caller, names in (
        (school.aide, by_aide),
        (school.prof, by_prof),
        (school.tutor, ["tutor"]),
    ):
        grades, comments, assessments = (await caller.value("Submission", work, MARKS)).values()
        assert (
            [each["scorer"] for each in grades]
            == comments
            == [each["assessor"] for each in assessments]
            == names
        )


async def test_the_final_graders_last_decision_stands(school):
    drawing, work = await moderated(school)
    grade = {"submissionId": work, "score": 3}
    await school.prof.do(
        "selectProvisionalGrade",
        id=await school.tutor.do("saveProvisionalGrade", "provisionalGrade { id }", **grade),
    )
    assert await school.tutor.errors("saveProvisionalGrade", **grade | {"score": 14}) == {
        None: "CONFLICT"
    }
    await school.prof.do("updateAssignment", id=drawing.id, postManually=False)
    await school.prof.do("updateSubmissionGrade", submissionId=work, score=10)
    assert await school.amy.value("Submission", work, "score") is None
    await school.prof.do("publishProvisionalGrades", assignmentId=drawing.id)
    assert await school.prof.value("Submission", work, "score") == 10


async def test_a_grader_who_works_apart_sees_nothing_of_the_final_graders(school):
    drawing, work = await moderated(school, graderCommentsVisibleToGraders=False)
    marks = drawing.marks(work, line={"points": 6, "comments": "Mine", "saveComment": True})
    assert (
        "Not saved"
        in (await school.prof.warnings("saveRubricAssessment", **marks))["ratings.0.saveComment"]
    )
    await school.prof.do("createSubmissionComment", submissionId=work, comment="Mine")
    assert [*(await school.tutor.value("Submission", work, f"score {MARKS}")).values()] == [
        None,
        [],
        [],
        [],
    ]
    seen = await school.tutor.value(
        "Assignment", drawing.id, "scoreStatistic { mean } criterionStatistics { mean }"
    )
    assert set(seen.values()) == {None}


async def test_other_tas_cannot_change_the_rubric_of_moderated_work(school):
    drawing, _ = await moderated(school)
    for mutation, input in {
        "updateRubricAssociation": {"id": drawing.association, "useForGrading": False},
        "deleteRubricAssociation": {"id": drawing.association},
        "deleteRubric": {"id": drawing.rubric},
    }.items():
        assert await school.tutor.errors(mutation, **input) == {None: "FORBIDDEN"}


async def test_a_moderating_teacher_needs_no_slot_and_must_choose_between_feedback(school):
    drawing, work = await moderated(school, 1, finalGraderId=None)
    for caller in (school.tutor, school.prof):
        await caller.do(
            "saveRubricAssessment", provisional=True, **drawing.marks(work, line={"comments": "Hm"})
        )
    assert await school.prof.errors("publishProvisionalGrades", assignmentId=drawing.id) == {
        "assignmentId": "CONFLICT"
    }


async def test_an_extension_does_not_name_an_anonymous_student(school):
    id = await school.assign(anonymousGrading=True, dueAt=at(-1))
    await school.override(id, "amy", dueAt=at(1))
    for name in ("amy", "bo"):
        await school.hand_in(id, name)
    ask = "submissionsConnection { nodes { late } }"
    assert await school.prof.value("Assignment", id, ask) == [False, False]
    assert await school.prof.errors("postAssignmentGrades", assignmentId=id, gradedOnly=True) == {
        "gradedOnly": "INVALID"
    }
    assert "no grade" in (await school.prof.warnings("postAssignmentGrades", assignmentId=id))[None]
    assert sorted(await school.prof.value("Assignment", id, ask)) == [False, True]
