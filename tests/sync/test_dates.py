"""Dates and overrides, in both directions."""

import pytest

from tests.support.client import at
from tests.support.linked import at_write, edit_there

NAMES = ("Ana", "Ben", "Cho", "Dee")


def due_there(canvas, id):
    return [(canvas.dates(id, name) or {}).get("due_at", "unassigned") for name in NAMES]


async def due_here(link):
    return await link.dates(link["Essay"], " ".join(NAMES))


def titles(canvas, id):
    return {each["title"]: sorted(each.get("student_ids", ())) for each in canvas.overrides(id)}


async def override_ids(link):
    return await link.prof.value(
        "Assignment", link["Essay"], "assignmentOverrides { nodes { id } }"
    )


async def test_an_untouched_course_sends_nothing(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1, 3], title="Athletes", due_at=at(6), lock_at=None)
    canvas.add_override(essay, course_section_id=2, context_module_id=4)
    canvas.add_override(
        essay, group_id=canvas.add_tag("Slow", ["Dee"]), non_collaborative=True, due_at=at(9)
    )
    canvas.add_rubric(
        canvas.add_assignment(name="Poem", description="<iframe></iframe>Hi"), account=True
    )
    await link.pull()
    await link.assert_in_step()
    assert canvas.writes == []


async def test_an_extension_splits_a_shared_override_and_keeps_the_rest_of_it(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1, 3], title="Athletes", due_at=at(6), lock_at=at(8))
    await link.pull()
    await link.extend("Ana")
    assert await link.held() == {
        "Ana's due date for Essay: 16 June 06:00 to 18 June 06:00; lock date: 18 June 06:00 to 20 June 06:00": None
    }
    await link.sync()
    assert due_there(canvas, essay) == await due_here(link) == [at(8), at(5), at(6), at(5)]
    assert canvas.dates(essay, "Cho")["lock_at"] == at(8)
    assert titles(canvas, essay) == {"Athletes": [3], "Extension": [1]}
    await link.assert_in_step()


async def test_a_second_extension_edits_the_first_in_place(link, canvas, essay):
    await link.pull()
    for _ in range(2):
        await link.extend("Ana", "Ben")
        await link.sync()
    assert [method for method, _ in canvas.writes] == ["POST", "PUT"]
    assert due_there(canvas, essay) == [at(9), at(9), at(5), at(5)]


async def test_a_student_who_is_added_here_joins_the_same_override_there(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1], title="Athletes", due_at=at(6))
    await link.pull()
    [id] = await override_ids(link)
    await link.prof.do("updateOverride", id=id, studentIds=link.many("Ana", "Ben"), dueAt=at(6))
    await link.sync()
    assert (titles(canvas, essay), await override_ids(link)) == ({"Athletes": [1, 2]}, [id])
    await link.assert_in_step()


async def test_many_new_overrides_go_in_one_request(link, canvas, essay):
    await link.pull()
    for days, name in enumerate(NAMES, 1):
        await link.extend(name, days=days)
    await link.sync()
    assert (len(canvas.writes), due_there(canvas, essay)) == (1, [at(6), at(7), at(8), at(9)])


async def test_a_refused_extension_leaves_the_student_the_one_that_they_had(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1, 3], title="Athletes", due_at=at(6))
    await link.pull()
    await link.extend("Ana")
    at_write(canvas, {2: "refuse"})
    await link.sync()
    assert titles(canvas, essay) == {"Athletes": [1, 3]}
    [reason] = (await link.held()).values()
    assert reason.startswith("Canvas refused it:")
    await link.sync()
    assert canvas.dates(essay, "Ana")["due_at"] == at(8)


async def test_lifting_an_exclusion_takes_a_new_override(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1], title="Away", unassign_item=True)
    await link.pull()
    [id] = await override_ids(link)
    await link.prof.do("updateOverride", id=id, unassignItem=False, dueAt=at(7))
    await link.sync()
    assert canvas.dates(essay, "Ana")["due_at"] == at(7)
    await link.assert_in_step()


async def test_a_modules_override_is_never_edited(link, canvas, essay):
    canvas.add_override(essay, course_section_id=1, context_module_id=4)
    canvas.add_override(essay, course_section_id=2, context_module_id=4)
    await link.pull()
    north, south = await override_ids(link)
    await link.prof.do("updateOverride", id=north, dueAt=at(7))
    await link.prof.do("deleteOverride", id=south)
    await link.sync()
    assert [
        each.get("due_at") for each in canvas.overrides(essay) if "context_module_id" in each
    ] == [None, None]
    assert due_there(canvas, essay) == [at(7), at(5), at(7), at(5)]
    assert await link.held() == {
        "South's override for Essay: deleted": "It comes from a module or a tag. Remove it in Canvas."
    }


async def test_a_tagged_students_extension_leaves_the_tag_alone(link, canvas, essay):
    tag = canvas.add_tag("Slow", ["Ana", "Ben"])
    canvas.add_override(essay, group_id=tag, non_collaborative=True, due_at=at(6))
    await link.pull()
    await link.extend("Ana")
    await link.sync()
    assert due_there(canvas, essay) == await due_here(link) == [at(8), at(6), at(5), at(5)]
    await link.assert_in_step()


async def test_a_new_due_date_does_not_open_restricted_work(link, canvas, essay):
    canvas.add_override(essay, course_section_id=1)
    edit_there(canvas, essay, only_visible_to_overrides=True)
    await link.pull()
    await link.prof.do("updateAssignment", id=link["Essay"], dueAt=at(7), name="Essay 2")
    await link.sync()
    assert due_there(canvas, essay) == [at(7), "unassigned", at(7), "unassigned"]
    await link.assert_in_step()


@pytest.mark.parametrize("mishap", [None, "drop"])
async def test_a_time_that_canvas_adjusts_is_taken_back(link, canvas, essay, mishap):
    await link.pull()
    await link.prof.do("updateAssignment", id=link["Essay"], dueAt="2030-06-20T23:59")
    at_write(canvas, {1: mishap})
    await link.sync()
    assert (await due_here(link))[0] == due_there(canvas, essay)[0] == "2030-06-21T05:59:59Z"
    await link.assert_in_step()


async def test_different_dates_of_one_override_merge(link, canvas, essay):
    id = canvas.add_override(essay, course_section_id=1, due_at=at(6), lock_at=at(9))
    await link.pull()
    await link.prof.do(
        "updateOverride", id=(await override_ids(link))[0], dueAt=at(7), lockAt=at(9)
    )
    moved = {"assignment_override": {"due_at": at(6), "lock_at": at(12)}}
    canvas.call("PUT", f"assignments/{essay}/overrides/{id}", moved)
    await link.sync()
    assert canvas.dates(essay, "Ana") == {"due_at": at(7), "lock_at": at(12), "unlock_at": None}
    await link.assert_in_step()


@pytest.mark.parametrize(("keep", "days"), [("here", 7), ("canvas", 9)])
async def test_two_extensions_for_one_student_are_one_conflict(link, canvas, essay, keep, days):
    await link.pull()
    await link.extend("Ana", "Ben")
    canvas.add_override(essay, student_ids=[1], title="Ill", due_at=at(9))
    await link.sync()
    [conflict] = (await link.state())["conflicts"]
    assert (
        conflict["description"]
        == "Ana's due date for Essay: 17 June 06:00 here, 19 June 06:00 in Canvas"
    )
    assert (conflict["here"]["dueAt"], conflict["canvas"]["dueAt"]) == (at(7), at(9))
    assert (due_there(canvas, essay)[:2], (await due_here(link))[:2]) == (
        [at(9), at(7)],
        [at(7), at(7)],
    )
    await link.resolve(keep)
    assert (await due_here(link))[:2] == [at(days), at(7)]
    await link.sync()
    assert due_there(canvas, essay)[:2] == [at(days), at(7)]
    await link.assert_in_step()


async def test_the_same_extension_on_both_sides_is_agreed(link, canvas, essay):
    await link.pull()
    await link.extend("Ana")
    canvas.add_override(essay, student_ids=[1], title="Ill", due_at=at(7))
    await link.sync()
    assert canvas.writes == []
    await link.assert_in_step()


async def test_a_student_who_is_removed_here_comes_back_with_their_extension(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1], title="Ill", due_at=at(9))
    await link.pull()
    await link.prof.do("deleteEnrollment", id=await link.enrollment("Ana"))
    await link.sync()
    assert (canvas.writes, (await due_here(link))[0]) == ([], at(9))
    assert "which was deleted here" in str(link.last.report.warnings)


async def test_closed_dates_are_held_and_the_rest_goes(link, canvas, essay):
    await link.pull()
    await link.prof.do("updateAssignment", id=link["Essay"], dueAt=at(7), name="Essay 2")
    canvas.closed.add(essay)
    await link.sync()
    assert (canvas.assignment(essay)["name"], link.last.outcome.failures) == ("Essay 2", [])
    [(what, why)] = (await link.held()).items()
    assert (what, "closed" in why) == (
        "The due date of Essay 2: 15 June 06:00 to 17 June 06:00",
        True,
    )


async def test_work_is_not_published_without_its_exclusion(link, canvas):
    await link.pull()
    excluded = {"studentIds": link.many("Ana"), "title": "Excused", "unassignItem": True}
    await link.prof.do("createOverride", assignmentId=await link.assign(), **excluded)
    refusal = (400, {}, {"errors": ["no"]})
    canvas.mishap = lambda method, path: (
        refusal if "overrides" in path and method != "GET" else None
    )
    await link.sync()
    [made] = canvas.call("GET", "assignments")
    assert not made["published"]
    canvas.mishap = lambda method, path: None
    await link.sync()
    assert canvas.assignment(made["id"])["published"]
    assert due_there(canvas, made["id"])[0] == "unassigned"


async def test_work_is_not_restricted_to_an_override_that_is_held(link, canvas, essay):
    await link.pull()
    resit = await link.admin.do("createSection", "section { id }", courseId=link.id, name="Resit")
    await link.prof.do("createOverride", assignmentId=link["Essay"], courseSectionId=resit)
    await link.prof.do("updateAssignment", id=link["Essay"], onlyVisibleToOverrides=True)
    await link.sync()
    assert (canvas.writes, len([*filter(None, (await link.held()).values())])) == ([], 2)


async def test_nobody_loses_work_while_it_is_opened_to_everyone(link, canvas, essay):
    canvas.add_override(essay, course_section_id=1, due_at=at(8))
    canvas.set_assignment(essay, only_visible_to_overrides=True)
    await link.pull()
    opened = {"assignmentOverrides": [], "onlyVisibleToOverrides": False}
    await link.prof.do("updateAssignment", id=link["Essay"], **opened)
    seen = set()
    canvas.mishap = lambda *_: seen.add(due_there(canvas, essay)[0])
    await link.sync()
    assert seen == {at(8), at(5)}


async def test_an_extension_that_canvas_has_overtaken_is_sent_with_a_warning(link, canvas, essay):
    await link.pull()
    await link.extend("Ana")
    edit_there(canvas, essay, due_at=at(12))
    await link.sync()
    assert due_there(canvas, essay)[:2] == [at(7), at(12)]
    assert "Without its override it would be later" in str(link.last.report.warnings[0])


async def test_an_override_can_be_changed_after_one_of_its_students_has_left(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1, 3], title="Athletes", due_at=at(8))
    await link.pull()
    del canvas.course.students[canvas.user_id("Ana")]
    await link.sync()
    await link.extend("Cho")
    await link.sync()
    assert canvas.dates(essay, "Cho")["due_at"] == at(10)
    await link.assert_in_step()
