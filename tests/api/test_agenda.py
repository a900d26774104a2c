from tests.support.assessments import controlled, dates, file, june, save
from tests.support.client import at, unwrap
from tests.support.school import School, course_bundle


async def agenda(caller, arguments="first: 100", selection="title kind"):
    answer = await caller.ask(f"{{ agenda({arguments}) {{ nodes {{ {selection} }} }} }}")
    return [" ".join(map(str, each.values())) for each in unwrap(answer)]


async def test_one_list_in_time_order_across_kinds_and_courses(server, school):
    essay = await school.assign(name="Essay", dueAt=at(1), lockAt=at(9))
    await school.override(essay, "amy", dueAt=at(4))
    await school.assign(name="Past", dueAt=at(-1))
    await school.assign(name="Draft", dueAt=at(1), state="unpublished")
    await save(school, controlled(dates(1, 13, {9: 110}, {16: 80})))
    await save(school, controlled(dates(11, 12) | {"beforeRelease": {"listed": True}}, number=2))
    older = file(3, allowAccess=[{"endDate": june(15), "credit": 100}])
    other = course_bundle("ART-2", users=course_bundle()["users"], assessments=[{"config": older}])
    await server.admin.do("importCourse", bundle=other)

    whole = ["Quiz 1 credit_drop", "Essay due", "Quiz 3 close", "Quiz 1 close", "Essay lock"]
    assert await agenda(school.amy) == await agenda(school.mum) == whole
    assert await agenda(school.prof, f'userId: "{school["amy"]}"') == whole
    assert await agenda(school.amy, 'until: "2030-06-14"') == whole[:2]
    assert await agenda(school.amy, "first: 1", "at credit creditAfter") == [
        "2030-06-13T10:00:00Z 100 80"
    ]
    cursor = unwrap(await school.amy.ask("{ agenda(first: 3) { pageInfo { endCursor } } }"))
    assert await agenda(school.amy, f'after: "{cursor}"') == whole[3:]


async def test_nobody_reads_the_agenda_of_a_student_whom_they_do_not_follow(school):
    await school.assign(dueAt=at(1), lockAt=at(1))
    await save(school, controlled(dates(1, 20)))
    of_cy = f'userId: "{school["cy"]}"'
    assert await agenda(school.tutor, of_cy) == ["Sketch due", "Quiz 1 close"]
    for caller in (school.amy, school.mum, school.aide):
        assert await agenda(caller, of_cy) == []
    assert await agenda(school.prof) == await agenda(school.away) == []


async def test_5_assessments_or_100_take_as_many_statements(server):
    counts = []
    for size in (5, 100):
        assessments = [{"config": controlled(dates(1, 20), number=n)} for n in range(size)]
        school = await School.open(server, course_bundle(f"SIZE-{size}", assessments=assessments))
        each = f'access(userId: "{school["amy"]}") {{ credit }} studentOverrides {{ uids }}'
        with server.statements() as sent:
            assert len(await agenda(school.amy, selection="at assessment { title }")) == size
            await school.aide.read(
                "Course", school.id, f"assessmentsConnection {{ nodes {{ {each} }} }}"
            )
        counts.append(len(sent))
    assert counts[0] == counts[1]


async def test_a_range_of_dates_may_begin_in_the_past(school):
    for day in (-3, -1, 1, 3):
        await school.assign(name=str(day), dueAt=at(day))
    assert await agenda(school.amy, 'since: "2030-06-09", until: "2030-06-11"') == [
        "-1 due",
        "1 due",
    ]
    assert await agenda(school.amy, f'since: "{at(3)}"') == ["3 due"]
    answer = await school.amy.send('{ agenda(since: "soon") { nodes { at } } }')
    assert "not a time" in answer["errors"][0]["message"]


async def test_to_do_leaves_out_what_is_done_or_can_no_longer_be(school):
    await school.assign(name="Locked", dueAt=at(-3), lockAt=at(-2))
    await school.assign(name="On paper", dueAt=at(-2), submissionTypes=["on_paper"])
    await school.assign(name="Overdue", dueAt=at(-1))
    await school.hand_in(await school.assign(name="Handed in", dueAt=at(1)), "amy")
    await school.grade(await school.assign(name="Graded", dueAt=at(2)), "amy", score=5)
    await school.assign(name="Coming", dueAt=at(3))
    await save(school, controlled(dates(1, 9, late={20: 50})))
    await save(school, controlled(dates(1, 9), number=2))

    ahead = ["Coming due", "Quiz 1 close"]
    assert await agenda(school.amy, "toDoOnly: true") == ahead
    assert await agenda(school.mum, "toDoOnly: true") == ahead
    assert await agenda(school.amy, f'toDoOnly: true, since: "{at(-9)}"') == [
        "Quiz 1 credit_drop",
        "Overdue due",
        *ahead,
    ]
    first = "{ agenda(toDoOnly: true, first: 1) { pageInfo { endCursor } } }"
    cursor = unwrap(await school.amy.ask(first))
    assert await agenda(school.amy, f'toDoOnly: true, after: "{cursor}"') == ahead[1:]


async def test_to_do_tells_of_no_hidden_grade_and_names_no_anonymous_student(school):
    graded = await school.assign(name="Graded", dueAt=at(1), postManually=True)
    excused = await school.assign(name="Excused", dueAt=at(2), postManually=True)
    await school.grade(graded, "amy", score=5)
    await school.grade(excused, "amy", excused=True)
    await school.hand_in(
        await school.assign(name="Blind", dueAt=at(3), anonymousGrading=True), "amy"
    )

    of_amy = f'toDoOnly: true, userId: "{school["amy"]}"'
    for caller in (school.amy, school.mum):
        assert await agenda(caller, of_amy) == ["Graded due", "Excused due"]
    assert await agenda(school.prof, of_amy) == ["Graded due", "Excused due", "Blind due"]
    await school.prof.do("postAssignmentGrades", assignmentId=graded)
    assert await agenda(school.amy, of_amy) == ["Excused due"]
