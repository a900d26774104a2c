"""Linking a course that was here before, and a token that sees only part of it."""

from contextlib import closing

from app.formats.canvas.client import Canvas
from app.formats.canvas.fetching import fetch_bundle
from app.formats.progress import Progress
from app.rules.problems import Report
from tests.support import canvas as canned
from tests.support.client import at
from tests.support.contents import exported
from tests.support.linked import Linked, comments_there, edit_there, grade_there, mark_there
from tests.support.stand_in import TOKEN, stand_in


async def import_unlinked(link):
    """As a release without the sync did."""
    with closing(Canvas(link.canvas.url, TOKEN)) as site:
        bundle = fetch_bundle(site, "5", Report(), Progress())
    await link.admin.do("importCourse", bundle=bundle)
    await link.learn_names()
    link.server.wait(minutes=1)


async def test_a_bundle_makes_no_link_and_warns_of_one(link, essay):
    await import_unlinked(link)
    assert await link.state() is None
    await link.pull()
    warnings = await link.admin.warnings("importCourse", bundle=await exported(link.server))
    assert "sync --dry-run" in str(warnings)
    await link.assert_in_step()


async def test_what_was_done_here_before_the_link_is_sent_and_the_rest_follows_canvas(
    link, canvas, essay
):
    poem = canvas.add_assignment(name="Poem")
    canvas.hand_in(essay, "Ana")
    grade_there(canvas, essay, "Ben", 5)
    canvas.add_comment(essay, "Ben", "Imported")
    await import_unlinked(link)
    await link.extend("Cho")
    await link.give("Ana", 4)
    await link.comment("Ben", "Ours")
    await link.assign()
    edit_there(canvas, essay, lock_at=at(30))
    canvas.hand_in(essay, "Ana", "Second")
    grade_there(canvas, essay, "Ben", 6)
    canvas.call("DELETE", f"assignments/{poem}")

    await link.pull()
    assert (canvas.writes, await link.conflicts(), await link.listed(link.prof)) == (
        [],
        {},
        ["Essay", "Sketch"],
    )
    await link.sync()
    assert canvas.dates(essay, "Cho") == {"due_at": at(7), "lock_at": at(30), "unlock_at": None}
    assert (
        canvas.work(essay, "Ana")["score"],
        await link.of("Ana", "body"),
        await link.of("Ben", "score"),
    ) == (4, "Second", 6)
    assert comments_there(canvas, essay, "Ben") == ["Imported", "Ours"]
    assert [each["name"] for each in canvas.call("GET", "assignments")] == ["Essay", "Sketch"]
    await link.assert_in_step()


async def test_an_edit_with_no_known_past_is_a_conflict(link, canvas, essay):
    grade_there(canvas, essay, "Ana", 5)
    await import_unlinked(link)
    await link.prof.do("updateAssignment", id=link["Essay"], dueAt=at(7))
    await link.give("Ana", 4)
    await link.pull()
    await link.sync()
    assert [*await link.conflicts()] == [
        "The due date of Essay: 17 June 06:00 here, 15 June 06:00 in Canvas",
        "Ana's grade for Essay: 4 here, 5 in Canvas",
    ]
    await link.resolve("here")
    await link.sync()
    assert (canvas.dates(essay, "Ana")["due_at"], canvas.work(essay, "Ana")["score"]) == (at(7), 4)


async def test_what_was_sent_to_a_test_instance_is_not_erased_by_the_real_one(link, canvas, essay):
    await link.pull()
    await link.admin.do("updateCourse", id=link.id, sisId="BIO")
    await link.give("Ana", 4)
    await link.sync()
    with stand_in() as real:
        real.add_assignment()
        course = {"id": 5, "name": "Biology", "sis_course_id": "BIO", "time_zone": "America/Denver"}
        real.mishap = lambda _, path: (200, course, {}) if path.endswith("courses/5") else None
        moved = Linked(link.server, real)
        await moved.pull()
        assert await moved.prof.value("Course", link.id, "canvasSync { site }") == real.url
        assert [*await moved.conflicts()] == ["Ana's grade for Essay: 4 here, none in Canvas"]
        await moved.resolve("here")
        await moved.sync()
        await moved.assert_in_step()


async def test_absence_from_a_partial_view_is_never_a_deletion(link, canvas, essay):
    canvas.add_group_set("Labs", {"Owls": ["Ana", "Ben"]})
    canvas.add_rubric(essay)
    canvas.add_override(essay, course_section_id=2, due_at=at(6))
    canvas.add_override(essay, student_ids=[1, 4], title="Athletes", due_at=at(8))
    canvas.hand_in(essay, "Ben")
    mark_there(canvas, essay, "Ben", claim=5)
    canvas.add_comment(essay, "Ben", "Fine")
    await link.pull()
    before = await exported(link.server)
    canvas.limit_to_section(1)
    await link.pull()
    await link.sync(full=True)
    after = await exported(link.server)
    for each in (before, after):  # the teacher's own has changed
        each["enrollments"] = [row for row in each["enrollments"] if row["user_id"] != "99"]
        del each["history"]
    assert (after, canvas.writes) == (before, [])


async def test_a_partial_view_sends_only_what_it_can_check(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1, 4], title="Athletes", due_at=at(8))
    await link.pull()
    await link.extend("Ana", "Ben", "Cho")
    await link.give("Ben", 4)
    await link.give("Cho", 5)
    canvas.limit_to_section(1)
    await link.sync()
    assert [canvas.dates(essay, name)["due_at"] for name in ("Ana", "Ben", "Cho", "Dee")] == [
        at(8),
        at(5),
        at(7),
        at(8),
    ]
    assert [canvas.work(essay, name)["score"] for name in ("Ben", "Cho")] == [None, 5]
    canvas.limit_to_section(None)
    await link.sync()
    assert (canvas.dates(essay, "Ana")["due_at"], canvas.work(essay, "Ben")["score"]) == (at(10), 4)
    await link.assert_in_step()


async def test_a_new_student_arrives_with_the_work_that_they_bring(link, canvas, essay):
    poem = canvas.add_assignment(name="Poem")
    await link.pull()
    canvas.add_student("Eve")
    canvas.hand_in(poem, "Eve", "Old", submitted_at=at(-9))
    await link.sync()
    await link.learn_names()
    assert await link.of("Eve", "body", "Poem") == "Old"


async def test_peer_reviews_and_their_marks_follow_canvas_in_a_linked_course(server):
    with canned.stand_in() as canvas:
        canvas.wait = lambda seconds: None
        link = Linked(server, canvas, canned.TOKEN)
        await link.pull()
        await link.give("Student 1", 4)
        asked = "rubricAssessmentsConnection { nodes { assessmentType score } }"
        marks = {"id": 2, "artifact_id": 100, "assessor_id": 2, "assessment_type": "peer_review"}
        canvas.lists[f"{canned.HOME}/rubrics/3"]["assessments"].append(
            marks | {"data": [{"criterion_id": "_1", "points": 1}]}
        )
        canvas.lists[f"{canned.HOME}/assignments/10/peer_reviews"].append(
            {"id": 2, "asset_id": 100, "assessor_id": 3}
        )
        await link.pull()
        assert [[*each.values()] for each in await link.of("Student 1", asked)] == [
            ["grading", 5],
            ["peer_review", 1],
        ]
        assert link.last.outcome.tally["peer review"]["created"] == 1
        assert await link.of("Student 1", "score") == 4
