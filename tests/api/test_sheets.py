from tests.support.marking import Marked, criterion
from tests.support.school import School, course_bundle
from tests.support.sheets import as_xlsx, cells, encoded

RESULT = "{ state problems { row } rubrics { title } }"
CONTENT = (
    "criteria { description longDescription criterionUseRange ratings { description points } }"
)
OUTCOME = "rubricAssessmentImport { state savedCount problems { row } }"


async def test_rubrics_go_out_and_come_back_as_new_ones(school):
    risky = criterion("=SUM(A1)", 2.5, -1, longDescription="- one\n- two", criterionUseRange=True)
    await school.prof.do("createRubric", courseId=school.id, title="@home", criteria=[risky])
    text = await school.prof.value("Course", school.id, "rubricsCsv")
    assert cells(text)[1][:3] == ["'@home", "'=SUM(A1)", "'- one\n- two"]
    done = await school.tutor.do(
        "importRubrics", f"rubricImport {RESULT}", courseId=school.id, file=encoded(text)
    )
    assert done == {"state": "succeeded", "problems": [], "rubrics": ["@home (1)"]}
    first, second = await school.prof.value(
        "Course", school.id, f"rubricsConnection {{ nodes {{ {CONTENT} }} }}"
    )
    assert first == second
    assert len(cells(await school.amy.value("Course", school.id, "rubricsCsv"))) == 1


async def test_a_bad_row_skips_its_rubric_and_the_import_is_on_record(school):
    [header] = cells((await school.prof.ask("{ rubricImportTemplate }"))["rubricImportTemplate"])
    rows = [
        header,
        ["A", "x", "", "", "ok", "", 1],
        ["B", "y", "", "", "ok", "", 1],
        ["A", "", "", "", "ok", "", 1],
    ]
    ids = [
        await school.prof.do(
            "importRubrics", "rubricImport { id }", courseId=school.id, file=encoded(file)
        )
        for file in (as_xlsx(rows), [rows[0], rows[3]])
    ]
    ask = f'first: rubricImport(id: "{ids[0]}") {RESULT} latest: rubricImport {RESULT}'
    assert await school.prof.value("Course", school.id, ask) == {
        "first": {"state": "succeeded_with_errors", "problems": [4], "rubrics": ["B"]},
        "latest": {"state": "failed", "problems": [2], "rubrics": []},
    }
    assert await school.amy.value("Course", school.id, ask) == {"first": None, "latest": None}
    assert await school.amy.errors("importRubrics", courseId=school.id, file="") == {
        "courseId": "FORBIDDEN"
    }


async def exported(caller, drawing, filter="all"):
    return cells(
        await caller.value("Assignment", drawing.id, f"rubricAssessmentsCsv(filter: {filter})")
    )


async def upload(caller, drawing, rows):
    return await caller.do(
        "importRubricAssessments", OUTCOME, assignmentId=drawing.id, file=encoded(rows)
    )


async def test_marks_go_out_are_edited_and_come_back(school):
    drawing = await Marked.open(school)
    await drawing.assess("amy", line={"points": 6, "comments": "+1 for flow"})
    await school.grade(drawing.id, "amy", score=9)
    header, amy, bo, cy, di = rows = await exported(school.prof, drawing)
    assert header[:5] == [
        "Student Id",
        "Student Name",
        "line - Rating",
        "line - Points",
        "line - Comments",
    ]
    assert amy[1:5] == ["amy", "line 6", "6", "'+1 for flow"]
    assert await upload(school.prof, drawing, rows) == {
        "state": "succeeded",
        "savedCount": 0,
        "problems": [],
    }

    rows += [
        [*bo[:2], "LINE 10", "", "", "", "3,5"],
        [cy[0], "di", "", "2"],
        [*di[:3], "lots"],
        ["0", "", "", "1"],
    ]
    assert await upload(school.prof, drawing, rows) == {
        "state": "succeeded_with_errors",
        "savedCount": 1,
        "problems": [7, 8, 9],
    }
    scores = [
        await school.work(school.prof, drawing.id, name, "score")
        for name in ("amy", "bo", "cy", "di")
    ]
    assert scores == [9, 13.5, None, None]
    assert [row[1] for row in await exported(school.prof, drawing, "non_completed")][1:] == [
        "cy",
        "di",
    ]


async def test_marks_stay_within_the_callers_sight(school):
    drawing = await Marked.open(school, {"hidePoints": True})
    header, *rows = await exported(school.prof, drawing)
    assert not any("Points" in name for name in header)
    assert [row[1] for row in (await exported(school.aide, drawing))[1:]] == ["amy", "bo"]
    done = await upload(school.aide, drawing, [header, *([*row[:2], "line 2"] for row in rows)])
    assert (done["savedCount"], done["problems"]) == (2, [4, 5])
    assert await drawing.assessments(school.prof, "amy", "score") == [2]
    assert await school.amy.value("Assignment", drawing.id, "rubricAssessmentsCsv") is None

    secret = await Marked.open(school, anonymousGrading=True)
    answer = await school.prof.send(
        f'{{ assignment(id: "{secret.id}") {{ rubricAssessmentsCsv }} }}'
    )
    assert answer["errors"][0]["extensions"]["code"] == "FORBIDDEN"
    assert await school.prof.errors("importRubricAssessments", assignmentId=secret.id, file="") == {
        None: "FORBIDDEN"
    }


async def test_a_row_that_is_refused_half_way_leaves_nothing(server):
    closed = [{"id": 1, "title": "Old", "start_date": "2030-01-01", "end_date": "2030-02-01"}]
    school = await School.open(server, course_bundle(grading_periods=closed))
    drawing = await Marked.open(school, dueAt="2030-07-01")
    await school.override(drawing.id, "amy", dueAt="2030-01-15")
    header, *rows = await exported(school.prof, drawing)
    done = await upload(school.prof, drawing, [header, *([*row[:3], "5"] for row in rows[:2])])
    assert (done["savedCount"], done["problems"]) == (1, [2])
    assert await drawing.assessments(school.prof, "amy", "score") == []


async def test_the_same_file_twice_gives_the_same_marks(school):
    drawing = await Marked.open(school)
    await drawing.assess("amy", line=10)
    header, amy, *_ = await exported(school.prof, drawing)
    for _ in range(2):
        await upload(school.prof, drawing, [header, [*amy[:3], "2"]])
        assert await school.work(school.prof, drawing.id, "amy", "score") == 2
