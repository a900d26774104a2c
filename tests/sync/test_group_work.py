"""Canvas gives one member's grade to the whole group, as Canvas knows the group."""

import pytest

from tests.support.linked import at_write, grade_there


@pytest.fixture
async def lab(link, canvas):
    groups = canvas.add_group_set("Labs", {"Owls": ["Ana", "Cho"], "Larks": ["Ben", "Dee"]})
    grade_there(canvas, id := canvas.add_assignment(group_category_id=groups), "Ana", 5)
    await link.pull()
    return id


async def test_moving_a_student_here_does_not_move_them_in_canvas(link, canvas, lab):
    await link.prof.do("updateGroup", id=link["Owls"], memberIds=link.many("Ana"))
    await link.give("Ana", 9)
    await link.sync()
    assert (canvas.work(lab, "Cho")["score"], await link.of("Cho", "score")) == (5, 5)
    assert (await link.held())["Ana's grade for Essay: 5 to 9"]


async def test_an_individual_grade_waits_until_canvas_grades_individually(link, canvas, lab):
    await link.prof.do("updateAssignment", id=link["Essay"], gradeGroupStudentsIndividually=True)
    await link.give("Ana", 9)
    at_write(canvas, {1: (502, {}, {})})
    await link.sync()
    assert [canvas.work(lab, name)["score"] for name in ("Ana", "Cho")] == [5, 5]
    await link.sync()
    assert [canvas.work(lab, name)["score"] for name in ("Ana", "Cho")] == [9, 5]
    await link.assert_in_step()
