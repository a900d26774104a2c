"""`export --prairielearn`: from an import, through edits here, back into the folder."""

import json
import shutil

import pytest

from tests.support.assessments import controlled, dates, file, june, save, uuid
from tests.support.client import running_app
from tests.support.commands import gradegraph
from tests.support.releases import load_release
from tests.support.repository import SUMMER, instance, load, load_into, path_of, write

QUIZ = """{
\t"title": "Café", "type": "Exam", "set": "Quiz", "number": "1",
\t"uuid": "00000000-0000-4000-8000-000000000001",
\t"allowAccess": [
\t\t{ "credit": 100, "endDate": "2030-06-12 12:00:00" }
\t],
\t"zones": [{ "questions": [{ "id": "q", "points": 1.0, "mine": 1 }] }]
}""".replace("\n", "\r\n")
COPY = (
    '\t\t{ "comment": "Extension granted in gradegraph", "uids": ["amy@ART-1"], "credit": 100,'
    ' "endDate": "2030-06-%s" },\r\n'
)


def with_extension(day):
    return QUIZ.replace('\t\t{ "credit', COPY % f"{day}T12:00:00" + '\t\t{ "credit').encode()


@pytest.fixture
def folder(tmp_path):
    return instance(tmp_path / "art", {"quiz": QUIZ, "lab": controlled(dates(1, 12), number=2)})


@pytest.fixture
def export(folder, location):
    def run(*options, into=folder, status=0):
        result = gradegraph("export", "--prairielearn", into, *options, database=location)
        assert result.returncode == status, result.stderr
        return result

    return run


def snapshot(root):
    return {p: (p.read_bytes(), p.stat().st_mtime_ns) for p in root.rglob("*") if p.is_file()}


async def extend(school, *ids):
    grant = {"assessmentIds": ids, "studentIds": school.many("amy"), "days": 2}
    await school.prof.do("grantAssessmentExtension", **grant)


async def test_an_extension_is_one_new_line(school, location, folder, export, tmp_path):
    quiz, _ = await load_into(school, folder, location)
    before, path = snapshot(tmp_path / "art"), path_of(folder, "quiz")
    assert export().stdout == "In all: 0 files written, 3 unchanged, 0 held back.\n"
    await extend(school, quiz)
    diff = export("--dry-run").stdout.splitlines()
    assert [line for line in diff[2:] if line[0] in "+-"] == [f"+{COPY % '14T12:00:00'}".rstrip()]
    assert snapshot(tmp_path / "art") == before

    export()
    assert path.read_bytes() == with_extension(14)
    assert snapshot(tmp_path / "art") | {path: before[path]} == before
    await extend(school, quiz)
    export()
    assert path.read_bytes() == with_extension(16)
    write(path, QUIZ.replace("\r\n", "\n"))  # reverted, in a checkout with other line endings
    export()
    assert path.read_bytes() == with_extension(16).replace(b"\r\n", b"\n")


async def test_an_extension_that_an_import_has_seen_is_the_authors(
    school, location, folder, export
):
    ids = await load_into(school, folder, location)
    before = {path: path.read_bytes() for path in folder.rglob("infoAssessment.json")}
    await extend(school, *ids)
    assert 'of "Quiz 2" is for amy@ART-1. Name them in PrairieLearn.' in export().stderr
    assert "Warning: assessments/lab" not in load(folder, location, "--course", "ART-1")[1]
    school.server.wait(days=3)
    ask = f'access(userId: "{school["amy"]}") {{ canSubmit }}'
    assert [await school.prof.value("Assessment", id, ask) for id in ids] == [True, True]
    for path, content in before.items():
        path.write_bytes(content)
    assert load(folder, location, "--course", "ART-1")[1].count("no longer applies") == 2
    assert [await school.prof.value("Assessment", id, ask) for id in ids] == [False, False]


async def test_a_file_that_changed_on_disk_is_named_and_left(school, location, folder, export):
    ids = await load_into(school, folder, location)
    edited = write(path_of(folder, "quiz"), QUIZ.replace("Café", "Tea"))
    assert "Nothing has changed in it here" in export().stderr
    await extend(school, *ids)
    result = export(status=3)
    assert "Not written: assessments/quiz/infoAssessment.json has changed on disk" in result.stderr
    assert result.stdout.startswith("Wrote assessments/lab/infoAssessment.json\n")
    assert edited.read_bytes() == QUIZ.replace("Café", "Tea").encode()
    load(folder, location, "--course", "ART-1")
    export()
    assert edited.read_bytes() == with_extension(14).replace("Café".encode(), b"Tea")

    await extend(school, *ids)
    write(edited, "{")
    shutil.rmtree(path_of(folder, "lab").parent)
    result = export(status=3)
    assert "assessments/quiz/infoAssessment.json: The JSON is broken" in result.stderr
    assert (edited.read_text(), path_of(folder, "lab").exists()) == ("{", False)


async def test_nothing_is_written_outside_the_folder(school, location, folder, export, tmp_path):
    outside = tmp_path / "outside"
    write(outside / "quiz.json", QUIZ)
    path_of(folder, "quiz").unlink()
    path_of(folder, "quiz").symlink_to(outside / "quiz.json")
    (outside / "twin.json").hardlink_to(path_of(folder, "lab"))
    (folder / "assessments/outside-1").symlink_to(outside / "missing")
    await extend(school, *await load_into(school, folder, location))
    config = file(3) | {"set": "../../../../outside", "number": "/1"}
    await save(school, config)
    before = snapshot(outside)
    assert "assessments/quiz/infoAssessment.json lies outside" in export(status=3).stderr
    assert json.loads(path_of(folder, "outside-1-2").read_text()) == config
    assert snapshot(outside) == before

    (folder / "assessments").rename(outside / "moved")
    (folder / "assessments").symlink_to(outside / "moved")
    await save(school, file(4))
    before = snapshot(outside)
    assert "quiz-4/infoAssessment.json lies outside" in export(status=3).stderr
    assert snapshot(outside) == before


async def test_labels_are_written_and_the_rest_is_listed(school, location, folder, export):
    labels = [
        {"uuid": uuid(50), "name": "Extra", "color": "red1"},
        {"uuid": uuid(51), "name": "Old"},
    ]
    instance(folder.parent.parent, {}, SUMMER | {"studentLabels": labels})
    quiz, _ = await load_into(school, folder, location)
    extra, old = await school.prof.value(
        "Course", school.id, "studentLabelsConnection { nodes { id } }"
    )
    await school.prof.do(
        "updateStudentLabel", id=extra, name="1.5x", addStudentIds=school.many("bo")
    )
    await school.prof.do("deleteStudentLabel", id=old)
    await school.prof.do("createStudentLabel", courseId=school.id, name="Lab", color="#fff")
    await save(school, controlled(dates(1, 12), {"labels": ["Lab", "1.5x"]}, number=2))
    await school.prof.do("deleteAssessment", id=quiz)
    await school.assign()
    said = export().stderr
    for words in (
        '"1.5x" is for bo@ART-1',
        '"Old" is not here',
        "1 assignment",
        "quiz/infoAssessment.json was deleted here",
    ):
        assert words in said
    written = json.loads((folder / "infoCourseInstance.json").read_text())["studentLabels"]
    assert [(each["name"], each.get("color")) for each in written] == [
        ("1.5x", "red1"),
        ("Old", None),
        ("Lab", "gray1"),
    ]
    assert "0 files written" in export().stdout
    assert "no label" not in gradegraph("check", folder).stdout


async def test_the_folder_tells_the_course_and_must_be_its_own(server, location, folder, export):
    course, _ = load(folder, location)
    other = instance(folder.parent.parent, {"quiz": QUIZ}, SUMMER | {"uuid": uuid(8)}, "Fa30")
    load(other, location)
    assert "3 unchanged" in export().stdout
    assert "came from another course instance" in export(course, into=other, status=1).stderr
    copy = shutil.copytree(folder, folder.with_name("Sp31"))
    assert 'is a copy of "Su30"' in export(into=copy, status=1).stderr
    assert "Su30 has this uuid too" in export(course, into=copy).stderr
    assert "goes only with" in gradegraph("export", "--dry-run", database=location).stderr


async def test_a_course_that_a_release_imported_takes_extensions_back(unmigrated, tmp_path):
    load_release("0008", unmigrated)
    rule = {"credit": 100, "startDate": june(1), "endDate": june(20)}
    folder = instance(tmp_path, {"quiz": file(allowAccess=[rule])})
    write(tmp_path / "infoCourse.json", {"name": "GEO 1", "timezone": "America/Chicago"})
    async with running_app(unmigrated) as server:
        do = server.admin.do
        courses = await server.admin.ask(
            "{ allCourses { id assessmentsConnection { nodes { id } } } }"
        )
        course = courses["allCourses"][-1]
        student = await do("createUser", "user { id }", name="Zed", loginId="zed")
        await do(
            "createEnrollment",
            courseId=course["id"],
            userId=student,
            type="StudentEnrollment",
            state="active",
        )
        ids = [each["id"] for each in course["assessmentsConnection"]["nodes"]]
        for day in (21, 22):
            await do("grantAssessmentExtension", assessmentIds=ids, studentIds=[student], days=1)
            result = gradegraph("export", "--prairielearn", folder, database=unmigrated)
            copy, original = json.loads(path_of(folder, "quiz").read_text())["allowAccess"]
            assert (result.returncode, copy["endDate"], original) == (0, june(day), rule)


async def test_a_shifted_term_goes_back_into_its_files(server, location, folder, export):
    course, _ = load(folder, location)
    info = folder / "infoCourseInstance.json"
    before = info.read_text()
    await server.admin.do("shiftCourseDates", courseId=course, days=7)
    assert "3 files written" in export().stdout
    assert path_of(folder, "quiz").read_bytes() == QUIZ.replace("06-12", "06-19").encode()
    assert info.read_text() == before.replace("-01T", "-08T")
    assert "replaces an edit" not in load(folder, location)[1]


async def test_an_exported_extension_can_be_corrected_in_the_file(school, location, folder, export):
    quiz, _ = await load_into(school, folder, location)
    path = path_of(folder, "quiz")
    await extend(school, quiz)
    export()
    write(path, QUIZ)
    assert "The file lacks 1 rule" in load(folder, location, "--course", "ART-1")[1]
    export()
    path.write_bytes(with_extension(13))
    load(folder, location, "--course", "ART-1")
    assert "0 files written" in export().stdout

    await extend(school, quiz)
    shutil.rmtree(path.parent)
    assert "Kept, for its students" in load(folder, location, "--course", "ART-1")[1]


async def test_a_conflict_says_what_another_import_would_lose(school, location, folder, export):
    quiz, _ = await load_into(school, folder, location)
    await extend(school, quiz)
    write(path_of(folder, "quiz"), controlled(dates(1, 12)))
    assert "Another import drops the extensions" in export(status=3).stderr
    await school.prof.do("shiftCourseDates", courseId=school.id, days=7)
    assert "replaces other edits made here" in export(status=3).stderr
