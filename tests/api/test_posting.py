"""Posting and hiding grades for a part of the class, and the record that it leaves."""

from tests.support.client import unwrap

JOB = "progress { id tag state completion message context { id } } sections { name }"


async def graded(school, **settings):
    id = await school.assign(postManually=True, **settings)
    for name in ("amy", "cy", "di"):
        await school.grade(id, name, score=5)
    return id


async def hidden_from(school, id):
    callers = {name: getattr(school, name) for name in ("amy", "cy", "di")}
    asked = "submission { gradeHidden }"
    return [name for name, caller in callers.items() if await caller.value("Assignment", id, asked)]


async def test_sections_are_posted_and_hidden_by_themselves(school):
    id = await graded(school)
    south = {"assignmentId": id, "sectionIds": school.many("South")}
    posted = await school.prof.do("postAssignmentGradesForSections", JOB, **south)
    assert (posted["sections"], await hidden_from(school, id)) == (["South"], ["amy"])
    assert await school.work(school.prof, id, "amy", "gradeHidden") is False
    await school.prof.do("postAssignmentGrades", assignmentId=id)
    await school.prof.do("hideAssignmentGradesForSections", **south)
    assert await hidden_from(school, id) == ["cy", "di"]


async def test_a_progress_is_fetched_again_by_staff(school):
    input = {"assignmentId": await graded(school), "skipStudentIds": school.many("cy")}
    posted = await school.prof.do("postAssignmentGrades", JOB, **input)
    assert (posted["sections"], await hidden_from(school, input["assignmentId"])) == (None, ["cy"])
    id, *rest = posted["progress"].values()
    assert rest == ["post_assignment_grades", "completed", 100, "Posted 2 submissions.", school.id]
    number = await school.tutor.value("Progress", id, "_id")
    query = f"{{ legacyNode(_id: {number}, type: Progress) {{ id }} }}"
    found = [unwrap(await each.ask(query)) for each in (school.prof, school.aide, school.amy)]
    assert found == [id, None, None]
    assert (
        await school.prof.do("updateAssignment", "progress { id }", id=input["assignmentId"])
        is None
    )


async def test_a_retry_gets_the_same_progress(school):
    id, prof = await graded(school), school.server.as_(school.prof, **{"Idempotency-Key": "k"})
    first, again = [await prof.do("postAssignmentGrades", JOB, assignmentId=id) for _ in "12"]
    assert first == again


async def test_anonymous_work_is_not_posted_in_part(school):
    work = {"assignmentId": await school.assign(anonymousGrading=True)}
    for mutation, part in (
        ("postAssignmentGradesForSections", {"sectionIds": school.many("North")}),
        ("postAssignmentGrades", {"skipStudentIds": school.many("cy")}),
    ):
        assert await school.prof.errors(mutation, **work, **part) == {"assignmentId": "FORBIDDEN"}
