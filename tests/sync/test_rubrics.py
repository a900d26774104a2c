"""Rubrics and their use, in both directions."""

import pytest

from tests.support.linked import CLAIM, STYLE, at_write, mark_there, marks_there
from tests.support.marking import CARE, LINE, TONE, criterion


def rubric_there(canvas, id):
    assignment = canvas.assignment(id)
    return assignment.get("rubric") and (
        assignment["rubric_settings"]["title"],
        [each["id"] for each in assignment["rubric"]],
    )


def edit_rubric_there(canvas, id, title, *criteria, **body):
    rows = {
        str(n): each | {"ratings": {str(m): r for m, r in enumerate(each["ratings"])}}
        for n, each in enumerate(criteria)
    }
    return canvas.call(
        "PUT", f"rubrics/{id}", {"rubric": {"title": title, "criteria": rows}, **body}
    )


async def test_a_new_rubric_arrives_with_its_use_its_marks_and_our_points(link, canvas, essay):
    await link.pull()
    criteria = [LINE | {"longDescription": "Tom & Jerry\nx < 5"}, TONE]
    use = {"assignmentId": link["Essay"], "useForGrading": True}
    await link.prof.do(
        "createRubric", courseId=link.id, title="Drawing", criteria=criteria, association=use
    )
    await link.prof.do("updateAssignment", id=link["Essay"], pointsPossible=20)
    await link.mark("Ana", line=7, tone=4)
    assert {*(await link.held()).values()} == {None}
    await link.sync()
    assert rubric_there(canvas, essay) == ("Drawing", ["line", "tone"])
    assert (marks_there(canvas, essay, "Ana"), canvas.work(essay, "Ana")["score"]) == (
        {"line": 7, "tone": 4},
        11,
    )
    assert (canvas.assignment(essay)["points_possible"], link.last.outcome.taken) == (20, [])
    await link.assert_in_step()


async def test_an_edit_keeps_the_marks_and_merges_with_one_in_canvas(link, canvas, essay):
    id = canvas.add_rubric(essay)
    mark_there(canvas, essay, "Ana", claim=5)
    await link.pull()
    await link.prof.do("updateRubric", id=(await link.rubric_use())["rubric"], title="Revised")
    edit_rubric_there(canvas, id, "Marking", CLAIM, STYLE, TONE)
    await link.sync()
    assert rubric_there(canvas, essay) == ("Revised", ["claim", "style", "tone"])
    assert await link.marks("Ana") == marks_there(canvas, essay, "Ana") == {"claim": 5}
    await link.assert_in_step()


@pytest.mark.parametrize("mishap", [None, "drop"])
@pytest.mark.parametrize("has_marks", [True, False])
async def test_editing_a_shared_rubric_for_one_assignment_leaves_the_other(
    link, canvas, essay, mishap, has_marks
):
    poem = canvas.add_assignment(name="Poem")
    canvas.add_rubric(essay, poem)
    mark_there(canvas, essay if has_marks else poem, "Ana", claim=5)
    await link.pull()
    use = await link.rubric_use()
    edit = {"title": "Longer", "criteria": [CLAIM, STYLE, TONE], "rubricAssociationId": use["id"]}
    await link.prof.do("updateRubric", id=use["rubric"], **edit)
    at_write(canvas, {1: mishap})
    await link.sync()
    assert rubric_there(canvas, essay) == ("Longer", ["claim", "style", "tone"])
    assert (rubric_there(canvas, poem), len(canvas.rubrics())) == (
        ("Marking", ["claim", "style"]),
        2,
    )
    assert marks_there(canvas, essay if has_marks else poem, "Ana") == {"claim": 5}
    await link.assert_in_step()


@pytest.mark.parametrize("mishap", [None, "drop"])
async def test_canvas_copies_an_accounts_rubric_and_ours_becomes_the_copy(
    link, canvas, essay, mishap
):
    canvas.add_rubric(essay, account=True)
    mark_there(canvas, essay, "Ana", claim=5)
    await link.pull()
    use = await link.rubric_use()
    await link.prof.do("updateRubric", id=use["rubric"], title="Ours")
    at_write(canvas, {1: mishap})
    await link.sync()
    assert (rubric_there(canvas, essay)[0], len(canvas.rubrics()), await link.rubric_use()) == (
        "Ours",
        1,
        use,
    )
    assert await link.marks("Ana") == marks_there(canvas, essay, "Ana") == {"claim": 5}
    await link.assert_in_step()


async def test_a_copy_that_canvas_makes_keeps_our_unsent_marks(link, canvas, essay):
    id = canvas.add_rubric(essay, canvas.add_assignment(name="Poem"))
    await link.pull()
    await link.mark("Ana", claim=5)
    uses = canvas.call("GET", f"rubrics/{id}?include[]=associations")["associations"]
    [use] = [each["id"] for each in uses if each["association_id"] == essay]
    described = [each | {"description": each["id"].title()} for each in (CLAIM, STYLE)]
    edit_rubric_there(canvas, id, "Copy", *described, TONE, rubric_association_id=use)
    await link.sync()
    assert marks_there(canvas, essay, "Ana") == {"claim": 5}
    await link.assert_in_step()


async def test_a_criterion_that_canvas_removes_does_not_take_unsent_marks_with_it(
    link, canvas, essay
):
    id = canvas.add_rubric(essay, use_for_grading=False)
    await link.pull()
    await link.mark("Ana", style=3)
    edit_rubric_there(canvas, id, "Marking", CLAIM)
    await link.sync()
    assert (len(await link.conflicts()), await link.marks("Ana")) == (1, {"style": 3})
    await link.resolve("here")
    await link.sync()
    assert marks_there(canvas, essay, "Ana") == {"style": 3}
    await link.assert_in_step()


async def test_detaching_and_attaching_again_sends_the_marks_that_canvas_dropped(
    link, canvas, essay
):
    canvas.add_rubric(essay, canvas.add_assignment(name="Poem"))
    mark_there(canvas, essay, "Ana", claim=5)
    await link.pull()
    use = await link.rubric_use()
    await link.prof.do("deleteRubricAssociation", id=use["id"])
    await link.sync()
    assert rubric_there(canvas, essay) is None
    await link.prof.do(
        "createRubricAssociation", rubricId=use["rubric"], assignmentId=link["Essay"]
    )
    await link.sync()
    assert await link.marks("Ana") == marks_there(canvas, essay, "Ana") == {"claim": 5}
    await link.assert_in_step()


async def test_deleting_a_rubric_waits_for_its_flag(link, canvas, essay):
    canvas.add_rubric(essay)
    await link.pull()
    await link.prof.do("deleteRubric", id=(await link.rubric_use())["rubric"])
    await link.sync()
    assert (canvas.writes, {*(await link.held()).values()}) == (
        [],
        {"Deleting it in Canvas needs --allow-deletes."},
    )
    await link.sync(allow_deletes=True)
    assert canvas.rubrics() == []
    await link.assert_in_step()


async def test_a_rubric_that_is_replaced_or_deleted_in_canvas_follows(link, canvas, essay):
    first = canvas.add_rubric(essay)
    mark_there(canvas, essay, "Ana", claim=5)
    await link.pull()
    second = canvas.add_rubric(title="Second")
    edit_rubric_there(canvas, second, "Second", criterion("idea", 2, 0))
    use = {
        "rubric_id": second,
        "association_id": essay,
        "association_type": "Assignment",
        "purpose": "grading",
    }
    canvas.call("POST", "rubric_associations", {"rubric_association": use})
    canvas.call("DELETE", f"rubrics/{first}")
    mark_there(canvas, essay, "Ana", idea=2)
    await link.sync()
    assert await link.prof.value("Course", link.id, "rubricsConnection { nodes { title } }") == [
        "Second"
    ]
    assert (await link.marks("Ana"), canvas.writes) == ({"idea": 2}, [])
    await link.assert_in_step()


async def test_a_criterion_that_canvas_would_count_is_held(link, canvas):
    await link.pull()
    await link.prof.do("createRubric", courseId=link.id, title="Drawing", criteria=[LINE, CARE])
    await link.sync()
    assert (canvas.writes, len([*filter(None, (await link.held()).values())])) == ([], 1)


async def test_rescored_marks_arrive_without_a_conflict(link, canvas, essay):
    canvas.add_rubric(essay)
    mark_there(canvas, essay, "Ana", claim=5, style=3)
    await link.pull()
    doubled = {"id": "claim", "ratings": [{"id": f"claim_{n}", "points": 2 * n} for n in (5, 3, 0)]}
    id = (await link.rubric_use())["rubric"]
    await link.prof.do("updateRubric", id=id, criteria=[doubled, STYLE], rescore=True)
    await link.sync()
    assert marks_there(canvas, essay, "Ana") == {"claim": 10, "style": 3}
    await link.assert_in_step()
