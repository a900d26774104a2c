from tests.support.assessments import controlled, dates, file, june, uuid
from tests.support.commands import gradegraph
from tests.support.repository import write
from tests.support.school import course_bundle


def test_check_reports_on_every_file(tmp_path):
    files = [
        write(
            tmp_path / "good.json",
            file(allowAccess=[{"endDate": june(1) + "Z", "credit": 0}]),
            "utf-16",
        ),
        write(tmp_path / "broken.json", '{\n  "title": "Quiz",\n}'),
        write(tmp_path / "wrong.json", file(type="Quiz")),
        tmp_path / "missing.json",
    ]
    result = gradegraph("check", *files, database=tmp_path / "unused.db")
    expected = [
        "good.json: warning: allowAccess.0.endDate: ",
        "broken.json: error: The JSON is broken at line 2, column 18",
        "wrong.json: error: type: ",
        "missing.json: error: Cannot read",
        "Checked 4 files: 3 errors, 1 warning.",
    ]
    for line, words in zip(result.stdout.splitlines(), expected, strict=True):
        assert words in line
    assert (result.returncode, (tmp_path / "unused.db").exists()) == (1, False)


def test_check_shows_each_rules_timeline(tmp_path):
    document = controlled(dates(1, 5, late={7: 80}), {"labels": ["[bold]Lab"]} | dates(due=9))
    result = gradegraph("check", "--timeline", write(tmp_path / "quiz.json", document))
    rows = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert "2030-06-05 12:00:00 2030-06-07 12:00:00 80% submit" in rows
    assert "accessControl.1 [bold]Lab - 2030-06-01 12:00:00 - no access" in rows
    assert result.returncode == 0


async def test_an_instance_is_imported_whole_or_not_at_all(server, location, tmp_path):
    write(tmp_path / "infoCourse.json", {"name": "ART 1", "title": "Art", "timezone": "Asia/Tokyo"})
    folder = tmp_path / "courseInstances" / "Su30"
    labels = [{"uuid": uuid(50), "name": "Extra time", "color": "blue1"}]
    write(
        folder / "infoCourseInstance.json",
        {"uuid": uuid(9), "longName": "Summer", "studentLabels": labels},
    )
    first = write(folder / "assessments/quiz1/infoAssessment.json", file(1))
    second = write(folder / "assessments/week2/quiz2/infoAssessment.json", file(2, maxPoints=-1))
    ask = "{ allCourses { name timeZone studentLabelsConnection { nodes { name } } assessmentsConnection { nodes { title } } } }"

    refused = gradegraph("import", "prairielearn", folder, database=location)
    assert "quiz2/infoAssessment.json: maxPoints: Give 0 or more." in refused.stderr
    write(second, file(2), "utf-8-sig")
    rehearsed = gradegraph("import", "prairielearn", tmp_path, "--dry-run", database=location)
    assert "assessments: 2 created" in rehearsed.stdout
    assert await server.admin.ask(ask) == {"allCourses": []}

    assert gradegraph("import", "prairielearn", folder, database=location).stderr == ""
    first.unlink()
    again = gradegraph("import", "prairielearn", folder, database=location)
    assert "assessments: 1 unchanged, 1 removed" in again.stdout
    assert (await server.admin.ask(ask))["allCourses"] == [
        {
            "name": "Art, Summer",
            "timeZone": "Asia/Tokyo",
            "studentLabelsConnection": {"nodes": [{"name": "Extra time"}]},
            "assessmentsConnection": {"nodes": [{"title": "Quiz 2"}]},
        }
    ]


async def test_bare_files_go_into_a_course_that_exists(school, location, tmp_path):
    write(tmp_path / "files/quiz/infoAssessment.json", controlled(dates(1)))
    result = gradegraph(
        "import", "prairielearn", tmp_path / "files", "--course", "ART-1", database=location
    )
    assert "dates are read in Europe/Berlin" in result.stderr
    ask = "name assessmentsConnection { nodes { title } }"
    await school.admin.do("importCourse", bundle=course_bundle(assessments=[]))
    assert [*(await school.amy.value("Course", school.id, ask)).values()] == ["ART-1", ["Quiz 1"]]
