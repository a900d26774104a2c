"""Creating, changing and deleting assignments, on either side."""

import pytest

from app.rules.sync.values import Side
from tests.support.client import at
from tests.support.linked import comments_there, edit_there, grade_there
from tests.support.marking import Marked
from tests.support.revisions import watch_revisions


def names_there(canvas):
    return [each["name"] for each in canvas.call("GET", "assignments")]


async def test_a_new_assignment_is_published_only_once_its_overrides_are_there(link, canvas):
    await link.pull()
    id = await link.assign(dueAt=at(3), onlyVisibleToOverrides=True, description="<p>Draw</p>")
    await link.prof.do("createOverride", assignmentId=id, courseSectionId=link["North"])
    await link.grade(id, "Ana", score=7)
    assert {*(await link.held()).values()} == {None}
    seen_by_ben = []
    canvas.mishap = lambda *_: seen_by_ben.extend(
        each["published"] and canvas.dates(each["id"], "Ben")
        for each in canvas.call("GET", "assignments")
    )
    await link.sync()
    [made] = canvas.call("GET", "assignments")
    assert (made["published"], made["description"], made["points_possible"]) == (
        True,
        "<p>Draw</p>",
        10,
    )
    assert (canvas.dates(made["id"], "Ana")["due_at"], canvas.work(made["id"], "Ana")["score"]) == (
        at(3),
        7,
    )
    assert not any(seen_by_ben)
    await link.assert_in_step()


async def test_what_is_new_in_canvas_arrives_with_its_overrides_rubric_and_grades(link, canvas):
    await link.pull()
    id = canvas.add_assignment()
    canvas.add_override(id, student_ids=[1, 2], title="Pair", due_at=at(8))
    canvas.add_rubric(id)
    grade_there(canvas, id, "Ana", 6)
    canvas.wait(hours=1)
    await link.sync()
    await link.learn_names()
    assert (await link.titles(link["Essay"]), await link.of("Ana", "score")) == (["Pair"], 6)
    assert await link.prof.value("Assignment", link["Essay"], "rubric { title }") == "Marking"
    await link.assert_in_step()


async def test_settings_merge_field_by_field_and_the_history_says_what_came_from_canvas(
    link, canvas, essay
):
    await link.pull()
    await link.prof.do("updateAssignment", id=link["Essay"], dueAt=at(7), allowedAttempts=2)
    edit_there(canvas, essay, lock_at=at(20), points_possible=12)
    await link.sync()
    there = canvas.assignment(essay)
    assert [there[key] for key in ("due_at", "allowed_attempts", "lock_at")] == [at(7), 2, at(20)]
    here = await link.prof.read("Assignment", link["Essay"], "lockAt pointsPossible")
    assert here == {"lockAt": at(20), "pointsPossible": 12}
    history = await link.prof.value(
        "Course", link.id, "historyConnection { nodes { cause actor { name } } }"
    )
    assert history == [{"cause": None, "actor": "Prof"}, {"cause": "canvas", "actor": None}]


async def test_importing_again_keeps_an_edit_and_sends_nothing(link, canvas, essay):
    await link.pull()
    await link.prof.do("updateAssignment", id=link["Essay"], dueAt=at(7))
    edit_there(canvas, essay, name="Essay 2")
    await link.pull()
    assert await link.prof.read("Assignment", link["Essay"], "name dueAt") == {
        "name": "Essay 2",
        "dueAt": at(7),
    }
    assert (canvas.writes, len(await link.held())) == ([], 1)


async def test_a_dry_run_says_what_would_change_and_changes_nothing(link, canvas, essay):
    await link.pull()
    await link.give("Ana", 4)
    edit_there(canvas, essay, due_at="2030-06-20T23:59:59-06:00")
    result = await link.sync(dry_run=True)
    assert link.last.outcome.taken == ["The due date of Essay: 15 June 06:00 to 20 June"]
    assert [each.description for each in result.items.pending] == [
        "Ana's grade for Essay: none to 4"
    ]
    assert (canvas.writes, await link.dates(link["Essay"], "Ana")) == ([], [at(5)])


@pytest.mark.parametrize(("side", "name"), [(Side.HERE, "Ours"), (Side.CANVAS, "Theirs")])
async def test_prefer_settles_conflicts_and_nothing_else(link, canvas, essay, side, name):
    await link.pull()
    await link.prof.do("updateAssignment", id=link["Essay"], name="Ours", dueAt=at(7))
    edit_there(canvas, essay, name="Theirs", lock_at=at(20))
    await link.sync(prefer=side)
    there = canvas.assignment(essay)
    assert (there["name"], there["due_at"], there["lock_at"]) == (name, at(7), at(20))
    await link.assert_in_step()


async def test_a_deletion_waits_for_its_flag(link, canvas, essay):
    await link.pull()
    await link.prof.do("deleteAssignment", id=link["Essay"])
    await link.sync()
    assert canvas.writes == []
    assert await link.held() == {
        "The assignment Essay: deleted": "Deleting it in Canvas needs --allow-deletes."
    }
    await link.sync(allow_deletes=True)
    assert names_there(canvas) == []
    await link.assert_in_step()


async def test_what_has_changed_in_canvas_is_not_deleted_there(link, canvas, essay):
    await link.pull()
    await link.prof.do("deleteAssignment", id=link["Essay"])
    edit_there(canvas, essay, due_at=at(9))
    await link.sync(allow_deletes=True)
    assert [*await link.conflicts()] == ["The assignment Essay: absent here, present in Canvas"]
    await link.resolve("canvas")
    assert await link.dates(link["Essay"], "Ana") == [at(9)]
    await link.assert_in_step()


async def test_a_deletion_in_canvas_arrives(link, canvas, essay):
    await link.pull()
    canvas.call("DELETE", f"assignments/{essay}")
    await link.sync()
    assert await link.listed(link.prof) == []
    await link.assert_in_step()


async def test_a_deletion_in_canvas_does_not_take_unsent_work_with_it(link, canvas, essay):
    canvas.add_comment(essay, "Ben", "Earlier")
    await link.pull()
    await link.give("Ana", 4)
    await link.extend("Ben")
    canvas.call("DELETE", f"assignments/{essay}")
    for _ in range(2):
        await link.sync()
        assert [*await link.conflicts()] == ["The assignment Essay: present here, absent in Canvas"]
    await link.resolve("here")
    await link.sync()
    [id] = [each["id"] for each in canvas.call("GET", "assignments")]
    assert (canvas.work(id, "Ana")["score"], canvas.dates(id, "Ben")["due_at"]) == (4, at(7))
    assert comments_there(canvas, id, "Ben") == await link.comments("Ben") == ["Earlier"]
    await link.assert_in_step()


async def test_a_description_is_not_sent_over_an_embedded_video(link, canvas):
    id = canvas.add_assignment(description='<p>Watch</p><iframe src="https://video.test"></iframe>')
    await link.pull()
    await link.prof.do("updateAssignment", id=link["Essay"], description="<p>See</p>", name="Film")
    await link.sync()
    assert (canvas.assignment(id)["name"], "iframe" in canvas.assignment(id)["description"]) == (
        "Film",
        True,
    )
    assert [*(await link.held()).values()] == [
        "Sending it would remove what only Canvas's copy has: iframe."
    ]


async def test_what_cannot_be_sent_stays_here_and_is_listed(link, canvas, essay):
    await link.pull()
    link.server.wait(minutes=1)
    [group] = await link.prof.value("Course", link.id, "assignmentGroups { id }")
    await link.prof.do("updateAssignment", id=link["Essay"], postManually=True)
    await link.prof.do("updateAssignmentGroup", id=group, groupWeight=30)
    await link.prof.do("createSection", courseId=link.id, name="Evening")
    await link.prof.do("updateLatePolicy", courseId=link.id, lateSubmissionDeduction=5)
    await link.sync(full=True)
    held = await link.held()
    assert [*held] == [
        'The setting "manual posting" of Essay: no to yes',
        'The section "Evening": created',
        'The assignment group "Assignments", group weight: 0 to 30',
        "The late policy: created",
    ]
    assert (canvas.writes, all(held.values())) == ([], True)


async def test_canvas_wins_where_it_changes_what_only_comes_from_it(link, canvas, essay):
    canvas.late_policy = {
        "late_submission_deduction_enabled": True,
        "late_submission_deduction": 10,
    }
    await link.pull()
    await link.prof.do(
        "updateLatePolicy",
        courseId=link.id,
        lateSubmissionDeduction=5,
        missingSubmissionDeduction=50,
    )
    canvas.late_policy["late_submission_deduction"] = 20
    await link.sync()
    asked = "latePolicy { lateSubmissionDeduction missingSubmissionDeduction }"
    assert [*(await link.prof.value("Course", link.id, asked)).values()] == [20, 50]
    assert "This replaces an edit that was made here: late submission deduction" in str(
        link.last.report.warnings
    )
    assert [*await link.held()] == ["The late policy, missing submission deduction: 0 to 50"]


async def test_an_enrollment_made_on_both_sides_is_no_longer_listed(link, canvas, essay):
    await link.pull()
    link.server.wait(minutes=1)
    eve = await link.admin.do("createUser", "user { id }", name="Eve", loginId="eve")
    await link.admin.do(
        "createEnrollment",
        courseId=link.id,
        userId=eve,
        sectionId=link["North"],
        type="StudentEnrollment",
    )
    assert [*await link.held()] == ["Eve's enrollment: created"]
    canvas.add_student("Eve")
    await link.sync()
    await link.assert_in_step()


async def test_an_sis_id_that_is_taken_here_does_not_stop_a_pull(link, canvas):
    await link.pull()
    await link.assign(sisId="A1")
    canvas.add_assignment(sis_assignment_id="A1")
    await link.pull()
    assert sorted(await link.listed(link.prof)) == ["Essay", "Sketch"]
    assert "the SIS id A1" in str(link.last.report.warnings)


async def test_one_that_is_restored_in_canvas_comes_back_as_it_is_there(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1], due_at=at(8))
    grade_there(canvas, essay, "Ben", 5)
    await link.pull()
    deleted = canvas.course.assignments.pop(essay)
    await link.sync()
    canvas.course.assignments[essay] = deleted
    deleted.overrides.clear()
    grade_there(canvas, essay, "Ben", "")
    await link.sync()
    assert (canvas.writes, await link.of("Ben", "score")) == ([], None)
    await link.assert_in_step()


async def test_making_work_ungraded_leaves_no_points_to_send(link, canvas, essay):
    await link.pull()
    await link.prof.do("updateAssignment", id=link["Essay"], gradingType="not_graded")
    await link.sync()
    assert canvas.assignment(essay)["grading_type"] == "not_graded"
    await link.assert_in_step()


async def test_noting_canvas_ids_gives_the_set_up_a_new_revision(link, monkeypatch):
    await link.pull()
    await Marked.open(link)
    outcomes = watch_revisions(link.server.database, monkeypatch)
    await link.sync()
    assert outcomes - {(False, True)} == {(True, True), (False, False)}
