from tests.support.client import at
from tests.support.marking import Marked

SECRETS = """score grade state excused gradedAt grader { name } gradingStatus missing updatedAt
             commentsConnection { nodes { comment } } rubricAssessmentsConnection { nodes { score } }"""


async def test_before_posting_a_student_cannot_tell_that_anything_was_graded(school):
    drawing = await Marked.open(school, postManually=True, dueAt=at(-1))
    id = drawing.id
    await school.hand_in(id, "amy")

    async def everything():
        ask = f"""scoreStatistic {{ count }} canSubmit submission {{ {SECRETS} }}
                  all: submissionsConnection {{ pageInfo {{ totalCount }} }}
                  graded: submissionsConnection(filter: {{states: [graded]}}) {{ nodes {{ id }} }}
                  scored: submissionsConnection(filter: {{scoredMoreThan: 0}}) {{ nodes {{ id }} }}"""
        return [
            (
                await caller.read("Assignment", id, ask),
                await school.listed(caller, "filter: {bucket: overdue}"),
            )
            for caller in (school.amy, school.mum, school.bo, school.cy)
        ]

    before = await everything()
    school.server.wait(hours=1)
    assessment = await drawing.assess("amy", "rubricAssessment { id }", line=10)
    comment = await school.prof.do(
        "createSubmissionComment",
        "submissionComment { id }",
        assignmentId=id,
        userId=school["amy"],
        comment="Fine",
    )
    await school.grade(id, "bo", score=2)
    await school.grade(id, "cy", excused=True)
    assert await everything() == before
    assert [await school.amy.read("Node", each, "id") for each in (assessment, comment)] == [
        None,
        None,
    ]

    await school.prof.do("postAssignmentGrades", assignmentId=id)
    seen = await school.work(school.mum, id, "amy", SECRETS)
    assert (
        seen["score"],
        seen["state"],
        seen["commentsConnection"],
        seen["rubricAssessmentsConnection"],
    ) == (10, "graded", ["Fine"], [10])
    await school.prof.do("hideAssignmentGrades", assignmentId=id)
    assert await everything() == before


async def test_posting_reaches_only_graded_work_of_the_callers_students(school):
    id = await school.assign(postManually=True)
    for name in ("amy", "cy"):
        await school.grade(id, name, score=5)
    await school.aide.do("postAssignmentGrades", assignmentId=id)
    await school.grade(id, "bo", score=5)
    assert [
        await school.work(getattr(school, name), id, name, "score") for name in ("amy", "bo", "cy")
    ] == [5, None, None]


async def test_refusals(school):
    id, draft = await school.assign(), await school.assign(state="unpublished")
    work = {"assignmentId": id, "userId": school["cy"]}
    for who, input, expected in [
        ("prof", work, {"score": "REQUIRED"}),
        ("prof", {"score": 1}, {"submissionId": "REQUIRED"}),
        ("prof", work | {"score": 1e308}, {"score": "INVALID"}),
        ("prof", work | {"grade": "great"}, {"grade": "INVALID"}),
        ("prof", work | {"score": 1, "excused": True}, {"excused": "INVALID"}),
        ("prof", work | {"score": 1, "assignmentId": draft}, {None: "CONFLICT"}),
        ("prof", work | {"score": 1, "userId": school["tutor"]}, {"userId": "NOT_FOUND"}),
        ("aide", work | {"score": 1}, {"userId": "NOT_FOUND"}),
        ("cy", work | {"score": 1}, {None: "FORBIDDEN"}),
    ]:
        assert await getattr(school, who).errors("updateSubmissionGrade", **input) == expected
    await school.admin.do(
        "createGradingPeriod", courseId=school.id, title="Old", startDate=at(-9), endDate=at(-1)
    )
    assert await school.prof.errors("updateSubmissionGrade", score=1, **work) == {None: "FROZEN"}


async def test_grades_follow_the_points_the_type_and_the_standard(school):
    id = await school.assign(gradingType="letter_grade")
    assert await school.grade(id, "amy", "submission { score }", grade="B") == 8.6

    async def grade_after(mutation, **input):
        await school.prof.do(mutation, **input)
        return tuple((await school.work(school.amy, id, "amy", "score grade")).values())

    assert await grade_after("updateAssignment", id=id, pointsPossible=9) == (8.6, "A")
    steps = [{"letterGrade": "Not yet", "baseValue": 0}, {"letterGrade": "Met", "baseValue": 0.5}]
    standard = {"courseId": school.id, "title": "Mastery", "data": steps}
    assert await school.prof.errors("createGradingStandard", **standard | {"data": steps[1:]}) == {
        "data": "INVALID"
    }
    assert await grade_after("createGradingStandard", isCourseDefault=True, **standard) == (
        8.6,
        "Met",
    )
    own = await school.prof.do(
        "createGradingStandard", "gradingStandard { id }", **standard | {"data": steps[:1]}
    )
    assert await grade_after("updateAssignment", id=id, gradingStandardId=own) == (8.6, "Not yet")
    assert await school.prof.errors("deleteGradingStandard", id=own) == {"id": "CONFLICT"}
    assert await grade_after("updateAssignment", id=id, gradingType="pass_fail") == (
        8.6,
        "complete",
    )
    assert await grade_after("updateAssignment", id=id, pointsPossible=20) == (20, "complete")


async def test_statistics_keep_students_scores_private(school):
    id = await school.assign(postManually=True)
    await school.prof.do("updateEnrollment", id=await school.enrollment("away"), state="active")
    for score, name in enumerate(("amy", "bo", "cy", "di", "away"), 1):
        await school.grade(id, name, score=score)

    async def means():
        return [
            await caller.value("Assignment", id, "scoreStatistic { mean }")
            for caller in (school.prof, school.aide, school.amy)
        ]

    await school.prof.do("postAssignmentGrades", assignmentId=id, sectionIds=[school["North"]])
    assert await means() == [3, 2.7, None]
    await school.prof.do("postAssignmentGrades", assignmentId=id)
    assert await means() == [3, 2.7, 3]
    await school.prof.do("updateCourse", id=school.id, hideScoreStatistics=True)
    assert await means() == [3, 2.7, None]


async def test_anonymous_grading_hides_the_student_on_every_path(school):
    drawing = await Marked.open(school, dueAt=at(-1))
    id = drawing.id
    await school.prof.do("updateAssignment", id=id, anonymousGrading=True)
    work = await school.hand_in(id, "amy")
    await school.amy.do("createSubmissionComment", submissionId=work, comment="Sorry")
    assert await drawing.assess(work, "rubricAssessment { user { id } }", line=6) is None
    names = "user { id } userId cachedDueDate secondsLate commentsConnection { nodes { author { id } } }"
    for caller in (school.prof, school.admin):
        assert list((await caller.value("Submission", work, names)).values()) == [
            None,
            None,
            None,
            None,
            [None],
        ]
        assert await school.work(caller, id, "amy", "id") is None
        for condition in (
            f'userId: "{school["amy"]}"',
            'userSearch: "amy"',
            f'sectionIds: ["{school["North"]}"]',
        ):
            assert (
                await caller.value(
                    "Assignment",
                    id,
                    f"submissionsConnection(filter: {{{condition}}}) {{ nodes {{ id }} }}",
                )
                == []
            )
        assert (
            await caller.value(
                "Course",
                school.id,
                f'submissionsConnection(studentIds: ["{school["amy"]}"]) {{ nodes {{ id }} }}',
            )
            == []
        )
        assert (
            await school.listed(
                caller, f'filter: {{userId: "{school["cy"]}", bucket: unsubmitted}}'
            )
            == []
        )
    assert await school.prof.errors("saveRubricAssessment", **drawing.marks("amy", line=1)) == {
        "userId": "FORBIDDEN"
    }
    assert await school.prof.errors(
        "updateSubmissionGrade", submissionId=work, userId=school["amy"], score=1
    ) == {"submissionId": "NOT_FOUND"}
    assert await school.prof.errors(
        "postAssignmentGrades", assignmentId=id, onlyStudentIds=[school["amy"]]
    ) == {"assignmentId": "FORBIDDEN"}

    alias = await school.prof.value("Submission", work, "anonymousId")
    await school.prof.do("updateSubmissionGrade", assignmentId=id, anonymousId=alias, score=7)
    assert await school.amy.value("Submission", work, "user { name }") == "amy"
    assert (
        await school.prof.do(
            "postAssignmentGrades", "assignment { anonymizeStudents }", assignmentId=id
        )
        is False
    )
    assert await school.prof.value("Submission", work, "user { name } score") == {
        "user": "amy",
        "score": 7,
    }


async def test_comments(school):
    id = await school.assign(groupSetId=school["Studios"])
    work = await school.hand_in(id, "amy")
    own = await school.amy.do(
        "createSubmissionComment",
        "submissionComment { id }",
        submissionId=work,
        comment="a < b",
        groupComment=True,
    )
    assert await school.work(
        school.cy, id, "cy", "commentsConnection { nodes { comment author { name } attempt } }"
    ) == [{"comment": "a < b", "author": "amy", "attempt": 1}]
    assert await school.mum.errors("createSubmissionComment", submissionId=work, comment="Hi") == {
        "submissionId": "FORBIDDEN"
    }
    assert await school.tutor.errors("deleteSubmissionComment", id=own) == {"id": "FORBIDDEN"}
    await school.prof.do("deleteSubmissionComment", id=own)
    assert await school.amy.value("Submission", work, "commentsConnection { nodes { id } }") == []


async def test_a_grading_standard_makes_the_grade_a_letter(school):
    scheme = [{"letterGrade": "P", "baseValue": 0.5}, {"letterGrade": "N", "baseValue": 0}]
    made = await school.prof.do(
        "createGradingStandard",
        "gradingStandard { id }",
        courseId=school.id,
        title="P/N",
        data=scheme,
    )
    standard, essay = {"gradingStandardId": made}, await school.assign()
    await school.grade(essay, "amy", score=7)
    await school.prof.do("updateAssignment", id=essay, **standard)
    assert await school.work(school.amy, essay, "amy", "grade") == "P"

    gpa, points = [await school.assign(gradingType=kind) for kind in ("gpa_scale", "points")]
    assert await school.prof.warnings("updateAssignment", id=gpa, **standard) == {}
    warnings = await school.prof.warnings(
        "updateAssignment", id=points, gradingType="points", **standard
    )
    assert "no effect" in warnings["gradingStandardId"]
    types = [
        await school.prof.value("Assignment", id, "gradingType")
        for id in (await school.assign(**standard), gpa, points)
    ]
    assert types == ["letter_grade", "gpa_scale", "points"]
