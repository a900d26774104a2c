"""Grades, marks, statuses and comments, in both directions."""

import pytest

from tests.support.client import at
from tests.support.linked import (
    at_write,
    comments_there,
    grade_there,
    mark_there,
    marks_there,
    put_work,
)

NAMES = ("Ana", "Ben", "Cho", "Dee")
TEN_A_DAY = {
    "late_submission_deduction_enabled": True,
    "late_submission_deduction": 10,
    "late_submission_interval": "day",
}


async def scores(link, id, name="Ana"):
    return await link.of(name, "score"), link.canvas.work(id, name)["score"]


async def test_marks_a_grade_over_them_and_a_comment_arrive(link, canvas, essay):
    canvas.add_rubric(essay)
    mark_there(canvas, essay, "Ana", claim=5, style=0)
    await link.pull()
    await link.mark("Ana", style=3)
    await link.give("Ana", 9)
    await link.comment("Ana", " Better than its parts ")
    await link.sync()
    assert marks_there(canvas, essay, "Ana") == {"claim": 5, "style": 3}
    assert await scores(link, essay) == (9, 9)
    assert (
        comments_there(canvas, essay, "Ana")
        == await link.comments("Ana")
        == ["Better than its parts"]
    )
    await link.assert_in_step()


async def test_a_class_is_marked_in_one_request(link, canvas, essay):
    canvas.add_rubric(essay)
    await link.pull()
    for points, name in enumerate(NAMES):
        await link.mark(name, claim=points, style=5)
    await link.sync()
    assert [path.rpartition("/")[2] for _, path in canvas.writes] == ["update_grades"]
    assert [canvas.work(essay, name)["score"] for name in NAMES] == [5, 6, 7, 8]
    await link.assert_in_step()


async def test_one_refused_grade_does_not_hold_up_the_class(link, canvas, essay):
    await link.pull()
    for name in NAMES:
        await link.give(name, 6)
    at_write(canvas, {1: "refuse", 3: "refuse"})
    await link.sync()
    assert [canvas.work(essay, name)["score"] for name in NAMES] == [6, None, 6, 6]
    assert "Ben's grade for Essay: none to 6" in await link.held()


async def test_marks_for_different_criteria_merge_and_the_grade_follows(link, canvas, essay):
    canvas.add_rubric(essay)
    await link.pull()
    await link.mark("Ana", claim=5)
    mark_there(canvas, essay, "Ana", style=3)
    await link.sync()
    assert await link.marks("Ana") == marks_there(canvas, essay, "Ana") == {"claim": 5, "style": 3}
    assert await scores(link, essay) == (8, 8)
    await link.assert_in_step()


@pytest.mark.parametrize(("keep", "points"), [("here", 5), ("canvas", 3)])
async def test_a_conflict_of_marks_takes_the_grade_with_it(link, canvas, essay, keep, points):
    canvas.add_rubric(essay)
    await link.pull()
    await link.mark("Ana", claim=5)
    mark_there(canvas, essay, "Ana", claim=3)
    await link.sync()
    assert [*await link.conflicts()] == ["Ana's mark for Claim in Essay: 5 here, 3 in Canvas"]
    assert await scores(link, essay) == (5, 3)
    await link.resolve(keep)
    await link.sync()
    assert await scores(link, essay) == (points, points)
    await link.assert_in_step()


async def test_marks_do_not_overwrite_a_grade_that_is_in_conflict(link, canvas, essay):
    canvas.add_rubric(essay)
    await link.pull()
    await link.mark("Ana", claim=5)
    grade_there(canvas, essay, "Ana", 9)
    await link.sync()
    assert (canvas.writes, await scores(link, essay)) == ([], (5, 9))
    await link.resolve("canvas")
    await link.sync()
    assert (marks_there(canvas, essay, "Ana"), await scores(link, essay)) == ({"claim": 5}, (9, 9))


async def test_deleting_marks_or_a_comment_on_either_side_reaches_the_other(link, canvas, essay):
    canvas.add_rubric(essay)
    theirs = canvas.add_comment(essay, "Ben", "Oops")
    await link.pull()
    marks, comment = await link.mark("Ana", claim=5), await link.comment("Ana", "Oops")
    await link.sync()
    await link.prof.do("deleteRubricAssessment", id=marks)
    await link.prof.do("deleteSubmissionComment", id=comment)
    canvas.call("DELETE", f"assignments/{essay}/submissions/2/comments/{theirs}")
    await link.sync()
    assert (marks_there(canvas, essay, "Ana"), await scores(link, essay)) == ({}, (5, 5))
    assert comments_there(canvas, essay, "Ana") == await link.comments("Ben") == []
    await link.assert_in_step()


async def test_excusals_and_late_statuses_go_both_ways(link, canvas, essay):
    put_work(canvas, essay, "Dee", submission={"excuse": True})
    await link.pull()
    await link.give("Ana", excused=True)
    await link.give("Ben", latePolicyStatus="late", secondsLateOverride=7200)
    await link.give("Dee", excused=False)
    put_work(canvas, essay, "Cho", submission={"late_policy_status": "missing"})
    await link.sync()
    there = [canvas.work(essay, name) for name in NAMES]
    assert [bool(each["excused"]) for each in there] == [True, False, False, False]
    assert (there[1]["seconds_late"], await link.of("Cho", "latePolicyStatus")) == (7200, "missing")
    await link.assert_in_step()


@pytest.mark.parametrize(
    ("keys", "grade"),
    [({"grading_type": "pass_fail"}, "complete"), ({"grading_type": "percent"}, "85%"), ({"grading_type": "letter_grade"}, "B+")],
)  # fmt: skip
async def test_every_grading_type_arrives_as_it_was_given(link, canvas, keys, grade):
    id = canvas.add_assignment(**keys)
    await link.pull()
    for name in NAMES:
        await link.give(name, grade=grade)
    await link.sync()
    assert {canvas.work(id, name)["grade"] for name in NAMES} == {grade}
    await link.assert_in_step()


async def test_a_late_penalty_is_taken_once_and_an_extension_refunds_it(link, canvas):
    canvas.late_policy, id = TEN_A_DAY, canvas.add_assignment(due_at=at(-5))
    canvas.hand_in(id, "Ana", submitted_at=at(-3))
    await link.pull()
    await link.give("Ana", 9)
    await link.sync()
    assert await scores(link, id) == (7, 7)
    await link.extend("Ana")
    await link.pull()
    assert await scores(link, id) == (9, 7)
    await link.sync()
    assert await scores(link, id) == (9, 9)
    await link.assert_in_step()


async def test_an_automatic_zero_is_nobodys_grade(link, canvas):
    canvas.late_policy = {
        "missing_submission_deduction_enabled": True,
        "missing_submission_deduction": 100,
    }
    id = canvas.add_assignment(due_at=at(-1))
    await link.pull()
    await link.assert_in_step()
    assert (canvas.writes, await scores(link, id)) == ([], (0, 0))
    await link.give("Ana", 6)
    grade_there(canvas, id, "Ben", 5)
    await link.sync()
    assert (
        await scores(link, id),
        await link.Ben.value("Assignment", link["Essay"], "submission { score }"),
    ) == ((6, 6), 5)
    await link.assert_in_step()


async def test_a_later_attempt_arrives_beside_a_grade_given_here(link, canvas, essay):
    canvas.hand_in(essay, "Ana", "First")
    await link.pull()
    await link.give("Ana", 4)
    await link.sync()
    canvas.hand_in(essay, "Ana", "Second")
    await link.sync()
    asked = "attempt body score state submissionHistoriesConnection { nodes { body } }"
    assert [*(await link.of("Ana", asked)).values()][:4] == [2, "Second", 4, "submitted"]
    assert "First" in str(await link.of("Ana", asked))
    await link.give("Ana", 4)
    await link.sync()
    assert canvas.work(essay, "Ana")["workflow_state"] == "graded"
    await link.assert_in_step()


async def test_work_that_is_handed_in_here_is_kept_and_listed(link, canvas, essay):
    await link.pull()
    await link.hand_in(link["Essay"], "Ana", "Here")
    await link.comment("Ana", "Sorry", author="Ana")
    await link.sync(full=True)
    assert (canvas.writes, len([*filter(None, (await link.held()).values())])) == ([], 2)
    canvas.hand_in(essay, "Ana", "There")
    await link.sync()
    assert (await link.of("Ana", "body"), len(await link.conflicts())) == ("Here", 1)
    await link.resolve("canvas")
    await link.sync()
    assert await link.of("Ana", "body") == "There"


async def test_what_is_hidden_here_is_not_shown_by_canvas(link, canvas, essay):
    await link.pull()
    await link.give("Ana", 4)
    await link.comment("Ana", "Weak")
    await link.prof.do("hideAssignmentGrades", assignmentId=link["Essay"])
    canvas.add_comment(essay, "Ana", "Which posts it there")
    await link.sync()
    assert (
        canvas.writes,
        await link.Ana.value("Assignment", link["Essay"], "submission { score }"),
    ) == ([], None)
    assert {*(await link.held()).values()} == {
        "It is hidden here, and Canvas would show it. Post it here first."
    }
    await link.prof.do("postAssignmentGrades", assignmentId=link["Essay"])
    await link.sync()
    assert await scores(link, essay) == (4, 4)
    await link.assert_in_step()


async def test_with_manual_posting_a_grade_goes_hidden_and_is_posted_from_canvas(link, canvas):
    id = canvas.add_assignment(post_manually=True)
    await link.pull()
    await link.give("Ana", 4)
    await link.sync()
    assert (canvas.work(id, "Ana")["score"], canvas.work(id, "Ana")["posted_at"]) == (4, None)
    canvas.post(id)
    await link.sync()
    assert await link.Ana.value("Assignment", link["Essay"], "submission { score }") == 4
    await link.assert_in_step()


async def test_a_grade_that_is_hidden_in_canvas_arrives_hidden(link, canvas, essay):
    await link.pull()
    await link.give("Ana", 4)
    grade_there(canvas, essay, "Ana", 6)
    canvas.hide(essay)
    await link.sync()
    await link.resolve("canvas")
    assert await link.Ana.value("Assignment", link["Essay"], "submission { score }") is None
    await link.assert_in_step()


async def test_a_write_that_would_reach_a_teammate_wrongly_is_held(link, canvas):
    id = canvas.add_assignment(
        group_category_id=canvas.add_group_set("Labs", {"Owls": ["Ana", "Cho"]})
    )
    await link.pull()
    await link.give("Ana", 7)
    await link.give("Ana", latePolicyStatus="late")
    await link.sync()
    assert [
        (w["score"], w["late_policy_status"])
        for w in (canvas.work(id, "Ana"), canvas.work(id, "Cho"))
    ] == [(7, None)] * 2
    [why] = (await link.held()).values()
    assert "whole group" in why
    await link.give("Cho", latePolicyStatus="late")
    await link.sync()
    await link.assert_in_step()


async def test_an_edit_in_canvas_just_before_a_write_is_not_overwritten(link, canvas, essay):
    poem = canvas.add_assignment(name="Poem")
    await link.pull()
    await link.give("Ana", 4)
    await link.give("Ana", 5, "Poem")
    at_write(canvas, {1: lambda: grade_there(canvas, poem, "Ana", 6)})
    await link.sync()
    assert [*await link.conflicts()] == ["Ana's grade for Poem: 5 here, 6 in Canvas"]
    assert canvas.work(poem, "Ana")["score"] == 6


async def test_a_write_that_canvas_ignores_is_held_and_a_comment_is_not_sent_again(
    link, canvas, essay
):
    await link.pull()
    await link.give("Ana", 4)
    await link.comment("Ana", "Once")
    at_write(canvas, dict.fromkeys(range(1, 9), (200, {}, {})))
    for _ in range(2):
        await link.sync()
    assert (len(canvas.writes), await link.of("Ana", "score")) == (3, 4)
    assert {*(await link.held()).values()} == {"Canvas accepted the change, but did not keep it."}


async def test_a_comment_does_not_post_a_hidden_grade_that_is_in_conflict(link, canvas, essay):
    await link.pull()
    await link.give("Ana", 4)
    await link.comment("Ana", "Well done")
    grade_there(canvas, essay, "Ana", 6)
    canvas.hide(essay)
    await link.sync()
    assert (canvas.writes, canvas.work(essay, "Ana")["posted_at"]) == ([], None)


async def test_posting_here_does_not_show_a_comment_that_canvas_hides(link, canvas):
    id = canvas.add_assignment(post_manually=True)
    await link.pull()
    await link.give("Ana", 4)
    await link.sync()
    await link.prof.do("postAssignmentGrades", assignmentId=link["Essay"])
    canvas.add_comment(id, "Ana", "Not yet")
    await link.sync(full=True)
    asked = "submission { commentsConnection { nodes { comment } } }"
    assert await link.Ana.value("Assignment", link["Essay"], asked) == []


async def test_a_new_grading_type_and_a_grade_on_it_go_together(link, canvas):
    grade_there(canvas, id := canvas.add_assignment(grading_type="pass_fail"), "Ana", "complete")
    await link.pull()
    await link.prof.do("updateAssignment", id=link["Essay"], gradingType="points")
    await link.give("Ana", 7)
    await link.sync()
    assert await scores(link, id) == (7, 7)
    await link.assert_in_step()
