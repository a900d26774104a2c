from tests.support.assessments import controlled, dates, file, save
from tests.support.client import at
from tests.support.marking import Marked
from tests.support.school import course_bundle


async def history(school, selection, caller=None, **filter):
    query = f"""query ($id: ID!, $filter: HistoryFilter) {{ course(id: $id) {{
        historyConnection(filter: $filter) {{ nodes {{ {selection} }} }} }} }}"""
    page = (await (caller or school.prof).ask(query, id=school.id, filter=filter))["course"]
    return page["historyConnection"] and page["historyConnection"]["nodes"]


async def changes(school, key, caller=None, **filter):
    """Each entry's value under `key`, before and after."""
    return [
        tuple(terms and terms.get(key) for terms in entry.values())
        for entry in await history(school, "before after", caller, **filter)
    ]


async def test_a_changed_date_records_who_when_before_and_after(server, school):
    id = await school.assign(dueAt=at(1))
    server.wait(days=1)
    await school.tutor.do("updateAssignment", id=id, name="Only the name")
    await school.tutor.do("updateAssignment", id=id, dueAt=at(3))
    assert await changes(school, "dueAt") == [(None, at(1)), (at(1), at(3))]
    assert await history(school, "createdAt actor { name }", assignmentId=id) == [
        {"createdAt": at(0), "actor": None},
        {"createdAt": at(1), "actor": {"name": "tutor"}},
    ]


async def test_a_refused_change_leaves_no_history(school):
    id = await school.assign(dueAt=at(1))
    await school.prof.errors("updateAssignment", id=id, dueAt=at(5), lockAt=at(2))
    assert len(await history(school, "kind")) == 1


async def test_a_student_s_overrides_are_followed_whatever_changes_them(school):
    id, amy = await school.assign(dueAt=at(1)), school["amy"]
    override = await school.override(id, "amy bo", dueAt=at(2))
    await school.prof.do("grantExtension", assignmentIds=[id], studentIds=[amy], days=1)
    await school.prof.do("deleteOverride", id=override)
    await school.prof.do("deleteEnrollment", id=await school.enrollment("amy"))
    assert await changes(school, "dueAt", studentId=amy, kinds=["override"]) == [
        (None, at(2)),
        (at(2), at(3)),
        (at(3), None),
    ]
    assert await changes(school, "dueAt", studentId=school["bo"]) == [(None, at(2)), (at(2), None)]


async def test_a_grade_is_followed_whatever_changes_it(school):
    marked = await Marked.open(school)
    await school.hand_in(marked.id, "amy")
    await school.grade(marked.id, "amy", score=3)
    await marked.assess("amy", line=6, tone=4)
    await school.grade(marked.id, "amy", excused=True)
    assert await changes(school, "score", kinds=["grade"]) == [(None, 3), (3, 10), (10, None)]


async def test_importing_again_is_recorded_and_the_first_import_is_not(school):
    for day in (1, 1, 2):
        work = [{"id": 1, "name": "Essay", "due_at": at(day)}]
        await school.admin.do("importCourse", bundle=course_bundle(assignments=work))
    assert await changes(school, "dueAt") == [(None, at(1)), (at(1), at(2))]
    entries = "course { historyConnection { nodes { kind } } }"
    other = course_bundle("ART-2", assignments=work)
    assert await school.admin.do("importCourse", entries, bundle=other) == []


async def test_an_import_records_enrollments_in_their_own_order(school):
    bundle = course_bundle()
    bundle["enrollments"].reverse()
    for item in bundle["enrollments"]:
        if item["user_id"] in ("amy", "di"):
            item["enrollment_state"] = "completed"
    await school.admin.do("importCourse", bundle=bundle)
    entries = await history(school, "student { name }")
    assert [entry["student"]["name"] for entry in entries] == ["amy", "di"]


async def test_access_rules_and_accommodations_outlive_their_assessment(school):
    id, amy = await save(school, controlled(dates(1, 15))), school["amy"]
    await save(school, file(2))
    await save(school, controlled(dates(1, 16)))
    await school.prof.do("grantAssessmentExtension", assessmentIds=[id], studentIds=[amy], days=1)
    [_, (before, after), _] = await changes(
        school, "accessControl", assessmentId=id, kinds=["access_rules"]
    )
    assert (before, after) == ([dates(1, 15)], [dates(1, 16)])
    await school.prof.do("createStudentLabel", courseId=school.id, name="Time", studentIds=[amy])
    await school.prof.do("deleteAssessment", id=id)
    assert await history(school, "kind title assessment { id }", studentId=amy) == [
        {"kind": kind, "title": title, "assessment": None}
        for kind, title in [
            ("student_access", "Quiz 1"),
            ("label", "Time"),
            ("student_access", "Quiz 1"),
        ]
    ]


async def test_only_staff_read_it_and_only_for_their_own_students(school):
    id = await school.assign()
    await school.override(id, "South", dueAt=at(2))
    for name in ("amy", "cy"):
        await school.grade(id, name, score=5)
    assert await history(school, "kind", school.amy) is None
    assert await history(school, "kind", school.mum) is None
    assert await history(school, "kind student { name }", school.aide) == [
        {"kind": "dates", "student": None},
        {"kind": "grade", "student": {"name": "amy"}},
    ]


async def test_anonymous_grades_appear_once_they_are_posted(school):
    id = await school.assign(anonymousGrading=True)
    work = await school.hand_in(id, "amy")
    await school.prof.do("updateSubmissionGrade", submissionId=work, score=5)
    assert await changes(school, "score", studentId=school["amy"]) == []
    await school.prof.do("postAssignmentGrades", assignmentId=id)
    assert await changes(school, "score", studentId=school["amy"]) == [(None, 5)]
