"""Grades that a teacher would not expect stand, and a warning names the student."""

import pytest

from tests.api.test_date_warnings import messages
from tests.support.marking import Marked
from tests.support.sheets import encoded


async def move_cy_to_the_larks(school):
    await school.prof.do("updateGroup", id=school["Owls"], memberIds=school.many("amy"))
    await school.prof.do("updateGroup", id=school["Larks"], memberIds=school.many("bo", "cy"))


@pytest.mark.parametrize("way", ["grade", "rubric", "sheet"])
async def test_grading_a_changed_group_names_whose_grade_is_replaced(school, way):
    essay = await Marked.open(school, groupSetId=school["Studios"])
    for name in ("amy", "bo"):
        await school.hand_in(essay.id, name, f"By {name}'s group")
    assert await messages(school.prof, "saveRubricAssessment", **essay.marks("amy", line=9)) == []
    await move_cy_to_the_larks(school)
    on, bo = {"assignmentId": essay.id}, await school.prof.value("User", school["bo"], "_id")
    mutation, input = {
        "grade": ("updateSubmissionGrade", on | {"userId": school["bo"], "score": 4}),
        "rubric": ("saveRubricAssessment", essay.marks("bo", line=4)),
        "sheet": (
            "importRubricAssessments",
            on | {"file": encoded(f"Student Id,line - Points\n{bo},4\n")},
        ),
    }[way]
    [message] = await messages(school.prof, mutation, **input)
    assert (
        "cy is now in bo's group and gets these marks too, but did other work, and had a score of 9."
        in message
    )
    assert await school.work(school.prof, essay.id, "cy", "score") == 4


async def test_a_student_who_left_before_the_grade_is_named_to_their_own_staff(school):
    essay = await school.assign(groupSetId=school["Studios"])
    await school.hand_in(essay, "amy")
    await move_cy_to_the_larks(school)
    input = {"assignmentId": essay, "userId": school["amy"], "score": 9}
    assert await messages(school.aide, "updateSubmissionGrade", **input) == []
    [message] = await messages(school.prof, "updateSubmissionGrade", **input)
    assert "do not reach cy, who handed in this work" in message


async def test_work_on_paper_is_told_apart_by_its_grade(server, school):
    essay = await school.assign(groupSetId=school["Studios"], submissionTypes=["on_paper"])
    for name, score in (("amy", 5), ("amy", 9), ("bo", 9)):
        server.wait(minutes=1)
        input = {"assignmentId": essay, "userId": school[name], "score": score}
        assert await messages(school.prof, "updateSubmissionGrade", **input) == []
    await move_cy_to_the_larks(school)
    [message] = await messages(school.prof, "updateSubmissionGrade", **input | {"score": 4})
    assert message.startswith("cy is now in bo's group")


@pytest.mark.parametrize("mutation", ["updateSubmissionGrade", "saveProvisionalGrade"])
async def test_a_typed_grade_beyond_the_points_warns_as_a_score_does(school, mutation):
    moderation = {"enabled": mutation == "saveProvisionalGrade", "graderCount": 1}
    essay = await school.assign(
        pointsPossible=20, gradingType="percent", moderatedGrading=moderation
    )

    def typed(grade):
        return school.prof.warnings(mutation, assignmentId=essay, userId=school["amy"], grade=grade)

    start = "Kept, though it is outside 0 to 20: amy gets"
    assert await typed("85") == {
        "grade": f'{start} 85 points, shown as 425%. For a percentage, add "%".'
    }
    assert await typed("150%") == {"grade": f"{start} 30 points, shown as 150%."}
    assert [await typed(grade) for grade in ("85%", "17", "")] == [{}] * 3


async def test_that_warning_does_not_name_an_anonymous_student(school):
    work = await school.hand_in(await school.assign(anonymousGrading=True), "amy")
    [message] = await messages(school.prof, "updateSubmissionGrade", submissionId=work, score=11)
    assert message == "Kept, though it is outside 0 to 10: this student gets 11 points."


async def test_a_rubric_worth_more_than_its_assignment_warns_too(school):
    essay = await Marked.open(school)
    await school.prof.do("updateAssignment", id=essay.id, pointsPossible=5)
    [message] = await messages(school.prof, "saveRubricAssessment", **essay.marks("amy", line=10))
    assert "outside 0 to 5: amy gets 10 points" in message
