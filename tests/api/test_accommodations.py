"""Student labels, and extensions on assessments."""

from tests.support.assessments import controlled, dates, file, june, save, uuid
from tests.support.school import course_bundle

EXTRA = {"labels": ["Extra time"]}


async def label(school, *names, name="Extra time"):
    return await school.prof.do(
        "createStudentLabel",
        "studentLabel { id }",
        courseId=school.id,
        name=name,
        studentIds=school.many(*names),
    )


async def limit(caller, id):
    return await caller.value("Assessment", id, "access { timeLimitMin }")


async def deadlines(school, id, name):
    """The day on which each credit ends."""
    ask = f'access(userId: "{school[name]}") {{ timeline {{ endsAt credit canSubmit }} }}'
    periods = await school.prof.value("Assessment", id, ask)
    return {p["credit"]: p["endsAt"] and int(p["endsAt"][8:10]) for p in periods if p["canSubmit"]}


def extension(school, ids, *names, **terms):
    return {"assessmentIds": ids, "studentIds": school.many(*names), **terms}


async def test_a_label_brings_its_override_through_a_renaming_until_it_is_taken_away(school):
    id = await save(
        school, controlled(dates(1, durationMinutes=50), EXTRA | dates(durationMinutes=75))
    )
    extra = await label(school, "amy")
    assert [await limit(each, id) for each in (school.amy, school.mum, school.bo)] == [75, 75, 50]
    assert "name" in await school.prof.warnings("updateStudentLabel", id=extra, name="1.5x")
    assert await limit(school.amy, id) == 75
    swap = {"addStudentIds": school.many("bo"), "removeStudentIds": school.many("amy")}
    await school.aide.do("updateStudentLabel", id=extra, **swap)
    assert [await limit(each, id) for each in (school.amy, school.bo)] == [50, 75]
    assert "1 assessment" in (await school.prof.warnings("deleteStudentLabel", id=extra))[None]
    assert await limit(school.bo, id) == 50


async def test_labels_are_for_staff_and_within_their_sections(school):
    extra = await label(school, "amy", "cy")
    ask = "studentLabelsConnection { nodes { studentsConnection { nodes { name } } } }"
    seen = [
        await each.value("Course", school.id, ask)
        for each in (school.prof, school.aide, school.amy)
    ]
    assert seen == [[["amy", "cy"]], [["amy"]], []]
    assert await school.amy.errors("deleteStudentLabel", id=extra) == {"id": "NOT_FOUND"}
    assert await school.aide.errors("updateStudentLabel", id=extra, name="x") == {"id": "FORBIDDEN"}
    assert await school.aide.errors(
        "updateStudentLabel", id=extra, removeStudentIds=school.many("cy")
    ) == {"removeStudentIds": "NOT_FOUND"}
    assert await school.prof.errors(
        "createStudentLabel", courseId=school.id, name="Extra time"
    ) == {"name": "TAKEN"}
    await school.prof.do("deleteEnrollment", id=await school.enrollment("cy"))
    await school.prof.do(
        "createEnrollment",
        courseId=school.id,
        loginId="cy@ART-1",
        sectionId=school["South"],
        type="StudentEnrollment",
    )
    assert await school.prof.value("Course", school.id, ask) == [["amy"]]


async def test_an_unknown_label_warns_only_where_the_course_has_labels(school):
    input = {"courseId": school.id, "config": controlled(dates(1), EXTRA)}
    assert await school.prof.warnings("saveAssessment", **input) == {}
    await label(school, name="extra time")
    assert [*await school.prof.warnings("saveAssessment", **input)] == [
        "config.accessControl.1.labels.0"
    ]


async def test_an_extension_moves_each_students_own_deadlines_and_nobody_elses(school):
    config = controlled(
        dates(1, 12, {11: 110}, {14: 80}, after=10), EXTRA | dates(due=16, after=20)
    )
    ids = [await save(school, config), await save(school, controlled(dates(1, 20), number=2))]
    await label(school, "bo")
    await school.aide.do("grantAssessmentExtension", **extension(school, ids, "amy", "bo", days=3))
    assert await deadlines(school, ids[0], "amy") == {110: 14, 100: 15, 80: 17, 10: None}
    assert await deadlines(school, ids[0], "bo") == {110: 14, 100: 19, 20: None}
    assert await deadlines(school, ids[0], "cy") == {110: 11, 100: 12, 80: 14, 10: None}
    assert await deadlines(school, ids[1], "bo") == {100: 23}


async def test_extensions_add_up_and_share_rules(school):
    id = await save(school, controlled(dates(1, 20, durationMinutes=45)))
    for names, terms in (
        ("amy cy", {"timeLimitMultiplier": 1.5}),
        ("amy", {"days": 1}),
        ("cy", {"hours": 24}),
    ):
        await school.prof.do(
            "grantAssessmentExtension", **extension(school, [id], *names.split(), **terms)
        )
    assert [await limit(each, id) for each in (school.amy, school.cy, school.bo)] == [68, 68, 45]
    assert await deadlines(school, id, "cy") == {100: 21}
    assert await school.prof.value("Assessment", id, "studentOverrides { uids granted }") == [
        {"uids": ["amy@ART-1", "cy@ART-1"], "granted": True}
    ]


async def test_a_limited_tas_extension_keeps_other_sections_overrides(school):
    named = [{"uuid": uuid(101), "uids": ["amy@ART-1", "cy@ART-1"]}]
    id = await save(school, controlled(dates(1, 12), dates(due=15)), studentOverrides=named)
    await school.aide.do("grantAssessmentExtension", **extension(school, [id], "amy", days=1))
    assert [await deadlines(school, id, name) for name in ("amy", "cy")] == [{100: 16}, {100: 15}]


async def test_an_extension_that_cannot_help_says_so(school):
    endless, older = (
        await save(school, controlled(dates(1))),
        await save(school, file(2, allowAccess=[])),
    )
    tight = await save(school, controlled(dates(11, 12, durationMinutes=1440), number=3))

    def attempt(how, ids, *names, **terms):
        return getattr(school.aide, how)(
            "grantAssessmentExtension", **extension(school, ids, *names, **terms)
        )

    assert "no deadline" in (await attempt("warnings", [endless], "amy", days=1))["assessmentIds.0"]
    assert (
        "Add hours"
        in (await attempt("warnings", [tight], "amy", timeLimitMultiplier=2))["assessmentIds.0"]
    )
    assert await attempt("errors", [endless, older, "0"], "cy", timeLimitMultiplier=0.5) == {
        "assessmentIds.1": "INVALID",
        "assessmentIds.2": "NOT_FOUND",
        "studentIds": "NOT_FOUND",
        "timeLimitMultiplier": "INVALID",
    }


async def test_an_import_keeps_extensions_and_labels_given_here(school):
    def bundle(due):
        assessments = [{"config": controlled(dates(1, due), EXTRA | dates(durationMinutes=9))}]
        return course_bundle(assessments=assessments, student_labels=[{"name": "Extra time"}])

    await label(school, "bo")
    [id] = await school.admin.do(
        "importCourse", "course { assessmentsConnection { nodes { id } } }", bundle=bundle(12)
    )
    await school.prof.do("grantAssessmentExtension", **extension(school, [id], "amy", days=5))
    assert await school.admin.warnings("importCourse", bundle=bundle(12)) == {}
    [warning] = (await school.admin.warnings("importCourse", bundle=bundle(13))).values()
    assert "Check the 1 extension" in warning
    assert [await deadlines(school, id, name) for name in ("amy", "cy")] == [{100: 17}, {100: 13}]
    assert await limit(school.bo, id) == 9


async def test_an_extension_that_the_file_overtakes_is_reported_and_blocks_no_import(school):
    async def load(*days, leaver=None):
        bundle = course_bundle(
            assessments=[{"config": controlled(dates(*days)), "student_overrides": []}]
        )
        bundle["enrollments"] = [
            each for each in bundle["enrollments"] if each["user_id"] != leaver
        ]
        return " ".join((await school.admin.warnings("importCourse", bundle=bundle)).values())

    await load(1, 12)
    [id] = await school.prof.value("Course", school.id, "assessmentsConnection { nodes { id } }")
    await school.prof.do("grantAssessmentExtension", **extension(school, [id], "amy", "di", days=2))
    assert "less time than the defaults" in await load(1, 25, leaver="di")
    assert "no longer applies" in await load(20, 25)
    assert await deadlines(school, id, "amy") == {100: 25}


async def test_without_a_due_date_an_extension_still_only_adds_credit(school):
    config = controlled(dates(1, 16, {15: 110}, {17: 80}), EXTRA | dates(due={"date": None}))
    id = await save(school, config)
    await label(school, "amy")
    await school.prof.do("grantAssessmentExtension", **extension(school, [id], "amy", days=3))
    assert await deadlines(school, id, "amy") == {110: 18, 80: None}


async def test_a_label_that_an_import_renames_keeps_its_overrides(school):
    def bundle(name):
        return course_bundle(student_labels=[{"id": 1, "name": name, "user_ids": ["bo"]}])

    await school.admin.do("importCourse", bundle=bundle("Extra time"))
    id = await save(school, controlled(dates(1), EXTRA | dates(durationMinutes=90)))
    await school.admin.do("importCourse", bundle=bundle("1.5x"))
    assert await limit(school.bo, id) == 90


def allowing(due):
    late = {"credit": 50, "startDate": june(due), "endDate": june(due + 2)}
    return file(allowAccess=[{"credit": 100, "startDate": june(1), "endDate": june(due)}, late])


async def test_an_extension_under_allow_access_outlasts_an_import_but_not_a_save(school):
    async def load(due):
        bundle = course_bundle(assessments=[{"config": allowing(due)}])
        return " ".join((await school.admin.warnings("importCourse", bundle=bundle)).values())

    await load(12)
    [id] = await school.prof.value("Course", school.id, "assessmentsConnection { nodes { id } }")
    await school.prof.do("grantAssessmentExtension", **extension(school, [id], "cy", days=1))
    await school.aide.do("grantAssessmentExtension", **extension(school, [id], "amy", days=3))
    assert await load(12) == ""
    assert [await deadlines(school, id, name) for name in ("amy", "bo", "cy")] == [
        {100: 15, 50: 17},
        {100: 12, 50: 14},
        {100: 13, 50: 15},
    ]
    assert "Check the 4 extensions" in await load(14)
    assert [await deadlines(school, id, name) for name in ("amy", "cy")] == [
        {100: 15, 50: 17},
        {100: 14, 50: 16},
    ]
    saved = await school.prof.warnings("saveAssessment", courseId=school.id, config=allowing(14))
    assert saved == {"config": "The extension no longer applies to amy@ART-1 and cy@ART-1."}


async def test_an_extension_past_the_end_of_the_instance_says_so(school):
    term = {"id": "a", "config": {"publishing": {"startDate": june(1), "endDate": june(15)}}}
    await school.admin.do("importCourse", bundle=course_bundle(course_instances=[term]))
    ids = [await save(school, allowing(12)), await save(school, controlled(dates(1, 12), number=2))]
    grant = extension(school, ids, "amy", days=2)
    [late] = (await school.prof.warnings("grantAssessmentExtension", **grant)).values()
    assert "now has until June 16, 2030" in late
    warnings = await school.prof.warnings("grantAssessmentExtension", **grant)
    assert ["course instance is shut" in each for each in warnings.values()] == [True, True]
