"""`check` on the folders of a course."""

from tests.support.assessments import controlled, dates, file, june, uuid, zone
from tests.support.commands import gradegraph
from tests.support.repository import LONG_OVER, SUMMER, instance, path_of, write

UNTIL_THE_20TH = {"publishing": {"startDate": june(5), "endDate": june(20)}}
UNREACHABLE = [zone({"id": "q", "points": 0, "maxPoints": 4})]


def checked(*paths):
    result = gradegraph("check", *paths)
    *notices, summary = result.stdout.splitlines()
    assert (result.returncode, result.stderr) == (" 0 errors" not in summary, "")
    return notices, summary


def test_check_takes_a_course_an_instance_or_any_part(tmp_path):
    old = file(1, type="Homework", zones=UNREACHABLE, allowAccess=[{"role": "TA"}])
    past = instance(tmp_path, {"a": old}, LONG_OVER | {"uuid": uuid(8)}, "Sp01")
    present = instance(tmp_path, {"week1/a": file(1), "week2/b": file(2)})
    for path, count in (
        (tmp_path, "3 files"),
        (tmp_path / "courseInstances", "3 files"),
        (present, "2 files"),
        (present / "infoCourseInstance.json", "2 files"),
        (present / "assessments/week2", "1 file"),
        (path_of(past, "a"), "1 file"),
    ):
        assert checked(path) == ([], f"Checked {count}: 0 errors, 0 warnings.")
    assert "1 error, 1 warning" in checked(write(tmp_path / "alone.json", old))[1]
    new = instance(tmp_path, {}, {"uuid": uuid(7)}, "Fa30")
    assert checked(new / "infoCourseInstance.json")[0] == []
    (tmp_path / "empty").mkdir()
    assert "There is no infoAssessment.json" in checked(tmp_path / "empty")[0][0]


def test_check_sees_clashes_and_agrees_with_import(location, tmp_path):
    labelled = controlled(dates(1), {"labels": ["extra"]}, number=3)
    info = {"publishing": {"startDate": june(1)}, "timezone": "Mars/Olympus"}
    files = {"a": file(1), "b": file(1), "c": "{", "d": file(2, maxPoints=-1), "e": labelled}
    folder = instance(tmp_path, files, info)

    def agreed():
        notices, _ = checked(folder)
        said = gradegraph("import", "prairielearn", folder, database=location).stderr.splitlines()
        named = [each.removeprefix(f"{folder}/").split(": ", 2) for each in notices]
        assert sorted(said) == sorted(f"{level.title()}: {at}: {text}" for at, level, text in named)
        return sorted(text.partition(":")[0].partition(" at ")[0] for *_, text in named)

    assert agreed() == ["The JSON is broken", "maxPoints", "publishing.endDate", "uuid", "uuid"]
    [_, clash], _ = checked(path_of(folder, "a"))
    assert "uuid of assessments/b/infoAssessment.json too" in clash

    mended = {"b": file(4), "c": file(5), "d": file(2)}
    instance(tmp_path, mended, SUMMER | {"timezone": "Mars/Olympus"})
    assert agreed() == ["timezone"]
    instance(tmp_path, {}, SUMMER | {"studentLabels": [{"name": "Extra"}]})
    instance(tmp_path, {}, name="Fa30")
    assert agreed() == ["accessControl.1.labels.0", "uuid"]


def test_a_path_that_leads_nowhere_is_an_error(tmp_path):
    (circle := tmp_path / "circle").symlink_to("circle")
    notices, _ = checked(circle, "x" * 300)
    assert ["error: Cannot read" in each for each in notices] == [True, True]


def test_a_timeline_keeps_within_the_instance(tmp_path):
    folder = instance(tmp_path, {"quiz": controlled(dates(1, 25))}, UNTIL_THE_20TH)
    rows = gradegraph("check", "--timeline", folder).stdout.splitlines()
    assert rows[0].endswith("Quiz 1, in Europe/Berlin time and within its instance's dates")
    assert "2030-06-05 12:00:00 2030-06-20 12:00:00 100% submit" in [
        " ".join(r.split()) for r in rows
    ]
