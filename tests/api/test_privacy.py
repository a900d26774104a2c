"""Ways in which a secret could be worked out, or read without a trace."""

import pytest

from tests.support.assessments import controlled, dates, file, june, save, uuid
from tests.support.client import at
from tests.support.contents import exported
from tests.support.marking import CARE, LINE, TONE, Marked, criterion
from tests.support.school import School, course_bundle

EXAM_ROOM = {"mode": "Exam", "examUuid": uuid(9), "password": "sesame"}
GUARDED = {
    "open": controlled(dates(1, 20, password="sesame")),
    "closed": controlled(dates(1, 5, password="sesame")),
    "rule ended": file(allowAccess=[{"endDate": june(5), "password": "sesame"}, {"active": False}]),
    "rule to come": file(
        allowAccess=[{"startDate": june(15), "password": "sesame", "credit": 100}, {}]
    ),
    "exam room": file(allowAccess=[EXAM_ROOM, {}]),
}


@pytest.mark.parametrize("state", ["active", "invited", "completed"])
@pytest.mark.parametrize("case", GUARDED)
async def test_an_exams_text_stays_behind_its_password(school, case, state):
    exam = await save(school, GUARDED[case] | {"text": "Secret"})
    await school.prof.do("updateEnrollment", id=await school.enrollment("amy"), state=state)
    texts = [
        await who.value("Assessment", exam, "text") for who in (school.amy, school.mum, school.prof)
    ]
    assert texts == [None, None, "Secret"]


async def test_someone_elses_password_hides_nothing(school):
    rules = [{"uids": ["bo@ART-1"], "password": "sesame"}, {}]
    exam = await save(school, file(allowAccess=rules, text="Welcome"))
    assert [await who.value("Assessment", exam, "text") for who in (school.amy, school.bo)] == [
        "Welcome",
        None,
    ]


async def test_statistics_need_five_groups_and_not_five_students(server):
    names = [f"s{n}" for n in range(10)]
    school = await School.open(server, course_bundle(
        users=[{"id": name, "name": name} for name in ("prof", *names)],
        enrollments=[{"user_id": name, "course_section_id": "North", "type": "StudentEnrollment"} for name in names]
        + [{"user_id": "prof", "course_section_id": "North", "type": "TeacherEnrollment"}],
        groups=[{"id": n, "name": f"g{n}", "group_category_id": 1, "user_ids": names[2 * n : 2 * n + 2]} for n in range(5)],
    ))  # fmt: skip
    project = await school.assign(groupSetId=school["Studios"])

    async def count_after_grading(*students):
        for name in students:
            server.wait(seconds=1)
            await school.grade(project, name, score=7)
        return await school.s0.value("Assignment", project, "scoreStatistic { count }")

    assert await count_after_grading("s0", "s2", "s4", "s6") is None
    await school.prof.do("deleteGroup", id=school["g1"])  # its two members still share one grade
    assert await count_after_grading() is None
    assert await count_after_grading("s8") == 10


async def anonymity(caller, school, key):
    ask = "historyConnection(filter: {kinds: [anonymity]}) { nodes { actor { name } after } }"
    entries = (await caller.read("Course", school.id, ask))["historyConnection"]["nodes"]
    return [
        (each["actor"] and each["actor"]["name"], each["after"][key])
        for each in entries
        if key in each["after"]
    ]


@pytest.mark.parametrize(
    ("key", "setting"),
    [
        ("anonymousGrading", lambda on: {"anonymousGrading": on}),
        ("anonymousPeerReviews", lambda on: {"peerReviews": {"enabled": True, "anonymousReviews": on}}),
        ("moderatedGrading", lambda on: {"anonymousGrading": True, "moderatedGrading": {"enabled": on, "graderCount": 1}}),
        ("gradersAnonymousToGraders", lambda on: {"moderatedGrading": {"enabled": on, "graderCount": 1, "gradersAnonymousToGraders": on}}),
    ],
)  # fmt: skip
async def test_only_staff_of_the_whole_course_lift_anonymity_and_it_is_recorded(
    school, key, setting
):
    essay = await school.assign(**setting(True))
    assert [
        *(await school.aide.errors("updateAssignment", id=essay, **setting(False))).values()
    ] == ["FORBIDDEN"]
    await school.tutor.do("updateAssignment", id=essay, **setting(False))
    await school.prof.do("updateAssignment", id=essay, **setting(True))
    await school.aide.do("updateAssignment", id=essay, name="Renamed")
    for caller in (school.prof, school.aide):
        assert await anonymity(caller, school, key) == [
            (None, True),
            ("tutor", False),
            ("prof", True),
        ]


async def test_a_look_at_the_names_by_any_other_way_is_recorded_too(school):
    essay = await school.assign(anonymousGrading=True)
    for mutation in ("postAssignmentGrades", "hideAssignmentGrades"):
        await school.tutor.do(mutation, assignmentId=essay)
    for name, index in (("amy", 0), ("bo", 0), ("bo", 1), ("cy", 0), ("di", 0)):
        await school.prof.do(
            "updateEnrollment", id=await school.enrollment(name, index), state="completed"
        )
    await school.admin.do("importCourse", bundle=course_bundle())
    looks = [("tutor", False), ("tutor", True), ("prof", False), (None, True)]
    assert await anonymity(school.prof, school, "anonymizeStudents") == looks


async def test_a_limited_tas_edit_has_the_same_result_whatever_the_other_sections_dates(school):
    async def results(hidden_due):
        essay = await school.assign(dueAt=at(2), lockAt=at(20))
        await school.override(essay, "di", dueAt=at(hidden_due))
        edits = [
            {"lockAt": at(10)},
            {"lockAt": at(10), "name": " "},
            {"unlockAt": at(1.5)},
            {"lockAt": at(30), "dueAt": at(9)},
        ]
        return [await school.aide.attempt("updateAssignment", id=essay, **edit) for edit in edits]

    early, late = await results(1), await results(15)
    assert early == late
    codes = [[error["code"] for error in each["errors"] or ()] for each in late]
    assert codes == [["DATE_ORDER"], ["REQUIRED"], ["DATE_ORDER"], []]


async def test_a_limited_tas_rubric_edit_has_the_same_result_whatever_the_other_sections_marks(
    school,
):
    async def results(*points):
        essay = await Marked.open(school)
        for name, each in zip(("cy", "di"), points, strict=True):
            await essay.assess(name, tone=each)
        dearer = criterion("tone", 4, 0)
        dearer["ratings"][0]["points"] = 5
        edits = ([LINE, dearer, CARE], [LINE, CARE], [LINE, TONE | {"description": "Shade"}, CARE])
        return [
            await school.aide.attempt("updateRubric", id=essay.rubric, criteria=each)
            for each in edits
        ]

    top, bottom = await results(4, 4), await results(0, 0)
    assert top == bottom
    assert [each["errors"] and each["errors"][0]["code"] for each in top] == [
        "FORBIDDEN",
        "FORBIDDEN",
        None,
    ]


async def test_a_teacher_cannot_read_a_strangers_email_unseen(server, school):
    stranger = await server.admin.do(
        "createUser", "user { id }", name="Zed", loginId="zed", email="z@example.org", sisId="Z"
    )
    enrollment = {
        "courseId": school.id,
        "sectionId": school["South"],
        "type": "StudentEnrollment",
        "loginId": "zed",
    }
    id = await school.prof.do(
        "createEnrollment", "enrollment { id }", state="inactive", **enrollment
    )

    async def known():
        search = 'usersConnection(filter: {searchTerm: "z@"}) { nodes { name } }'
        return [
            *(await school.prof.read("User", stranger, "email sisId")).values(),
            await school.prof.value("Course", school.id, search),
        ]

    assert await known() == [None, None, []]
    assert [each.get("never_admitted") for each in (await exported(server))["enrollments"]][
        -2:
    ] == [None, True]
    for state in ("invited", "inactive"):
        await school.prof.do("updateEnrollment", id=id, state=state)
        assert await known() == ["z@example.org", "Z", ["Zed"]]
    await school.prof.do("deleteEnrollment", id=id)
    ask = "historyConnection { nodes { kind title actor { name } after } }"
    entries = (await school.tutor.read("Course", school.id, ask))["historyConnection"]["nodes"]
    assert {(each["kind"], each["title"], each["actor"]["name"]) for each in entries} == {
        ("enrollment", "Zed", "prof")
    }
    assert [each["after"] and each["after"]["state"] for each in entries] == [
        "inactive",
        "invited",
        "inactive",
        None,
    ]
    assert await school.aide.value("Course", school.id, ask) == []
