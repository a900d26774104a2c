import asyncio
import struct
import zipfile

import pytest

from app.formats.cartridge.time_zones import iana_name
from tests.support.cartridge import (
    COURSE,
    ESSAY,
    MANIFEST,
    course_files,
    edited,
    exported,
    run,
    without,
    zipped,
)
from tests.support.client import Caller

SCHEMES = "course_settings/grading_standards.xml"
ZONE = "<time_zone>Central Time (US &amp; Canada)</time_zone>"


@pytest.fixture(autouse=True)
def database(location, monkeypatch):
    monkeypatch.setenv("GRADEGRAPH_DATABASE", location)


@pytest.fixture
def load(tmp_path):
    def load(files=None, *options):
        return run("import", "cartridge", zipped(tmp_path / "course.imscc", files), *options)

    return load


def by_name(items, key="name"):
    return {each[key]: each for each in items}


def has(item, **values):
    assert {key: item.get(key) for key in values} == values


def is_empty():
    return "There is none yet" in run("export").errors[0]


def test_the_course_and_its_grading_are_read(load):
    assert load().code == 0
    bundle = exported()
    schemes = by_name(bundle["grading_standards"], "title")
    has(
        bundle["course"],
        name="Écologie",
        course_code="BIO 210",
        time_zone="America/Chicago",
        apply_assignment_group_weights=True,
        hide_final_grades=True,
        post_manually=True,
        grading_standard_id=schemes["College"]["id"],
    )
    assert schemes["Pass"]["grading_scheme"] == [
        {"name": "P", "value": 0.6},
        {"name": "F", "value": 0},
    ]
    has(
        bundle["late_policy"],
        late_submission_deduction_enabled=True,
        late_submission_deduction=2.5,
        late_submission_interval="hour",
        missing_submission_deduction_enabled=False,
    )
    writing, tests = bundle["assignment_groups"]
    assert (writing["group_weight"], tests["group_weight"]) == (62.5, 37.5)
    has(tests["rules"], drop_lowest=1, never_drop=[by_name(bundle["assignments"])["Quiz"]["id"]])


def test_assignments_are_read_wherever_canvas_writes_them(load):
    load()
    bundle = exported()
    work = by_name(bundle["assignments"])
    assert work.keys() == {"Essay", "Quiz", "Debate", "Poster"}
    has(
        work["Essay"],
        due_at="2030-03-05T05:59:59Z",
        unlock_at="2030-02-01T06:00:00Z",
        lock_at=None,
        points_possible=7.5,
        published=True,
        post_manually=False,
        allowed_attempts=2,
        allowed_extensions=["pdf", "docx"],
        submission_types=["online_text_entry", "online_upload"],
        grading_standard_id=by_name(bundle["grading_standards"], "title")["Pass"]["id"],
        description='<p>Read <a rel="noopener noreferrer">this</a>.</p>\n<p>Then write.</p>',
    )
    has(
        work["Quiz"],
        due_at="2030-03-10T17:00:00Z",
        description="<p>No notes.</p>",
        allowed_attempts=3,
        only_visible_to_overrides=True,
        assignment_group_id=by_name(bundle["assignment_groups"])["Tests"]["id"],
    )
    has(
        work["Debate"],
        due_at="2030-04-03T12:00:00Z",
        description="<p>Argue.</p>",
        group_category_id=by_name(bundle["group_categories"])["Teams"]["id"],
    )
    assert [step["tag"] for step in work["Debate"]["checkpoints"]] == [
        "reply_to_topic",
        "reply_to_entry",
    ]
    has(work["Poster"], published=False, description="<p>Draw.</p>", submission_types=["on_paper"])
    assert "secret" not in str(bundle)


def test_a_rubric_keeps_its_text_and_each_use(load):
    load()
    bundle = exported()
    [rubric], work = bundle["rubrics"], by_name(bundle["assignments"])
    [criterion] = rubric["data"]
    has(criterion, id="_1", long_description="A claim & its proof\nx < 5", criterion_use_range=True)
    assert [(each["description"], each["points"]) for each in criterion["ratings"]] == [
        ("Clear", 7.5),
        ("Vague", 0),
    ]
    uses = by_name(rubric["associations"], "association_id")
    has(
        uses[work["Essay"]["id"]],
        use_for_grading=True,
        hide_points=False,
        hide_outcome_results=True,
    )
    has(uses[work["Poster"]["id"]], use_for_grading=False, hide_points=True)


def test_what_is_left_out_is_listed(load):
    note = "<!-- The quiz Old failed to export -->"
    warnings = load(edited(MANIFEST, "</manifest>", f"</manifest>\n{note}")).warnings
    assert {
        each.removeprefix("Left out: ") for each in warnings if each.startswith("Left out")
    } == {
        "1 question bank.",
        "1 page.",
        "2 files.",
        "2 modules, with any locks that they put on their assignments.",
        "1 override.",
        "the questions of 1 graded quiz.",
        "1 practice quiz or survey.",
        "1 announcement.",
        "1 link from a description to a file or page of the course.",
    }
    noted, restricted, people, *_ = (each for each in warnings if not each.startswith("Left out"))
    assert noted == "imsmanifest.xml: Canvas noted: The quiz Old failed to export"
    assert restricted.startswith('quiz/assessment_meta.xml ("Quiz"): It is assigned only to some')
    assert people.startswith("Canvas exports no people")


def test_references_to_what_the_export_lacks_are_warnings(load):
    files = without(SCHEMES, "course_settings/rubrics.xml")
    del files["essay/café.html"]
    result = load(edited(ESSAY, ">writing<", ">elsewhere<", files))
    assert {
        f'{ESSAY} ("Essay"): Its assignment group is not in the export. The first is used.',
        f'{ESSAY} ("Essay"): Its grading scheme is not in the export. The default is used.',
        f'{ESSAY} ("Essay"): Its rubric is not in the export, so it has none.',
        f"{COURSE}: Left out: the course's grading scheme is not in the export.",
        "essay/café.html: This file is missing, so its assignment has no description.",
    } <= set(result.warnings)
    has(exported()["course"], grading_standard_id=None, use_built_in_scheme=False)


def test_a_broken_rule_is_kept_and_named_by_its_assignment(load):
    result = load(edited(ESSAY, "2030-02-01", "2030-06-01"))
    [warning] = (each for each in result.warnings if each.startswith(f'{ESSAY} ("Essay"): '))
    assert "breaks a rule" in warning
    assert by_name(exported()["assignments"])["Essay"]["unlock_at"] == "2030-06-01T06:00:00Z"


def test_a_scheme_of_the_first_version_gives_each_grade_s_top(load):
    files = edited(SCHEMES, '"own" version="2"', '"own"')
    load(edited(SCHEMES, '0.6], ["F", 0]', '1.0], ["F", 0.59]', files))
    steps = by_name(exported()["grading_standards"], "title")["Pass"]["grading_scheme"]
    assert [step["value"] for step in steps] == [0.6, 0]


def test_a_graded_quiz_that_was_never_published_has_no_assignment_yet(load):
    load(edited("practice/assessment_meta.xml", "practice_quiz", "assignment"))
    has(
        by_name(exported()["assignments"])["Practice"],
        published=False,
        submission_types=["online_quiz"],
    )


def test_a_dry_run_writes_nothing(load):
    assert "assignments: 4 created" in load(None, "--dry-run").out
    assert is_empty()


def test_a_newer_export_updates_the_course_and_leaves_its_roster(load, tmp_path):
    load()
    (tmp_path / "people.csv").write_text("login,name\nann,Ann Lee\n")
    assert run("import", "roster", tmp_path / "people.csv").code == 0
    assert "In all: 0 created, 0 updated" in load().out
    before = by_name(exported()["assignments"])["Essay"]["id"]

    files = edited(ESSAY, "2030-03-05", "2030-03-06", without("poster/assignment.xml"))
    assert (
        "1 updated, 2 unchanged, 1 removed"
        in load(edited(COURSE, "Écologie", "Ecology", files)).out
    )
    bundle = exported()
    has(by_name(bundle["assignments"])["Essay"], id=before, due_at="2030-03-06T05:59:59Z")
    assert (bundle["course"]["name"], len(bundle["sections"]), len(bundle["enrollments"])) == (
        "Ecology",
        1,
        1,
    )


async def test_restricted_work_is_seen_only_through_an_override_made_here(server, load, tmp_path):
    (tmp_path / "people.csv").write_text("login,name\nann,Ann Lee\n")
    await asyncio.to_thread(load)
    await asyncio.to_thread(run, "import", "roster", tmp_path / "people.csv")
    token = (await asyncio.to_thread(run, "token", "create", "--user", "ann")).out.strip()
    query = "{ allCourses { sectionsConnection { nodes { id } } assignmentsConnection { nodes { id name } } } }"

    async def work_of(client):
        [course] = (await client.ask(query))["allCourses"]
        return by_name(course["assignmentsConnection"]["nodes"])

    assert (await work_of(Caller(server.http, token))).keys() == {"Essay", "Debate"}
    [section] = (await server.admin.ask(query))["allCourses"][0]["sectionsConnection"]["nodes"]
    quiz = (await work_of(server.admin))["Quiz"]
    await server.admin.do("createOverride", assignmentId=quiz["id"], courseSectionId=section["id"])
    assert (await asyncio.to_thread(load)).code == 0
    assert (await work_of(Caller(server.http, token))).keys() == {"Essay", "Debate", "Quiz"}


def test_different_courses_stay_apart(load):
    anonymous = edited(COURSE, ">school<", "><", without("course_settings/context.xml"))
    exports = [
        course_files(),
        edited(COURSE, 'identifier="course"', 'identifier="other"'),
        edited(COURSE, ">school<", ">another school<"),
        anonymous,
        edited(COURSE, "Écologie", "Botany", anonymous),
    ]
    for files in exports:
        assert "assignments: 4 created" in load(files).out


def test_an_export_of_chosen_parts_removes_nothing(load):
    part = without(COURSE, "poster/assignment.xml")
    assert 'Into "Écologie"' in load(part).out
    assert "assignments: 3 unchanged" in load(part).out
    assert "assignments: 1 created" in load().out
    [error] = load(part).errors
    assert "Export the whole course" in error
    assert by_name(exported()["assignments"])["Poster"]["workflow_state"] == "unpublished"


def test_the_option_gives_a_time_zone_and_moves_no_date(load):
    files = edited(COURSE, ZONE, "")
    assert "--time-zone" in load(files).warnings[-1]
    assert "is not a time zone" in load(files, "--time-zone", "Mars").errors[0]
    load(files, "--time-zone", "Asia/Tokyo")
    assert "--time-zone" not in str(load(files).warnings)
    bundle = exported()
    assert bundle["course"]["time_zone"] == "Asia/Tokyo"
    assert by_name(bundle["assignments"])["Essay"]["due_at"] == "2030-03-05T05:59:59Z"
    assert "so Asia/Tokyo is not used" in str(load(None, "--time-zone", "Asia/Tokyo").warnings)


def test_rails_s_names_for_zones_are_known():
    names = {
        "America/Denver": "America/Denver",
        "Hong Kong": "Asia/Hong_Kong",
        "Samoa": "Pacific/Apia",
        "New Delhi": "Asia/Kolkata",
        "Atlantis": None,
    }
    assert {name: iana_name(name) for name in names} == names


REZIPPED = {
    "in a folder": lambda name, text: (f"My course/{name}", text),
    "backslashes": lambda name, text: (f"course/{name}".replace("/", "\\"), text),
    "decomposed names": lambda name, text: (name.replace("é", "e\u0301"), text),
    "marked": lambda name, text: (name, text.replace("\n", "\r\n").encode("utf-8-sig")),
    "UTF-16": lambda name, text: (name, text.encode("utf-16")),
    "Latin-1": lambda name, text: (name, text.replace("UTF-8", "ISO-8859-1").encode("latin-1")),
}


@pytest.mark.parametrize("change", REZIPPED.values(), ids=REZIPPED)
def test_an_export_that_was_zipped_again_reads_the_same(load, change):
    load()
    files = dict(change(*each) for each in course_files().items())
    result = load(files | {f"__MACOSX/{MANIFEST}": b"\0\5\26\7"})
    assert "In all: 0 created, 0 updated" in result.out
    assert "0 removed" in result.out


BAD = {
    "DTD": (edited(ESSAY, "?>", '?><!DOCTYPE a [<!ENTITY b "c">]>'), f"{ESSAY}: This has a DTD"),
    "bad XML": (edited(ESSAY, "</title>", ""), f"{ESSAY}: The XML is broken at line"),
    "empty": (course_files() | {ESSAY: ""}, f"{ESSAY}: The XML is broken at line 1"),
    "other XML": (course_files() | {COURSE: "<html/>"}, f"{COURSE}: This should hold <course>"),
    "number": (edited(ESSAY, "7.5", "7,5"), f"{ESSAY} (\"Essay\"): points_possible: '7,5' is not"),
    "time": (edited(ESSAY, "2030-03-05T05:59:59", "3/5/2030"), f'{ESSAY} ("Essay"): due_at: '),
    "flag": (edited(ESSAY, "overrides>false", "overrides>no"), f'{ESSAY} ("Essay"): only_visible'),
    "choice": (edited(ESSAY, "letter_grade", "stars"), f'{ESSAY} ("Essay"): grading_type: '),
    "scheme": (edited(SCHEMES, '["P", 0.6]', "7"), f'{SCHEMES} ("Pass"): data: '),
    "missing": ({n: t for n, t in course_files().items() if n != ESSAY}, f"{ESSAY}: The manifest lists"),
    "not Canvas's": ({MANIFEST: "<manifest/>"}, "This is a Common Cartridge, but not"),
    "no manifest": ({"notes.txt": "Hello"}, "This zip file has no imsmanifest.xml"),
    "two exports": ({f"a/{MANIFEST}": "", f"b/{MANIFEST}": ""}, "This zip file holds several"),
}  # fmt: skip


@pytest.mark.parametrize(("files", "start"), BAD.values(), ids=BAD)
def test_a_bad_export_gets_one_line(load, files, start):
    [error] = load(files).errors
    assert error.startswith(start)
    assert is_empty()


def patched(content, offset, value):
    """With a field changed in the first entry of the zip file's list, which is the manifest's."""
    at = content.index(b"PK\1\2") + offset
    return content[:at] + value + content[at + len(value) :]


DAMAGE = {
    "truncated": (lambda zip: zip[:-200], "not a whole one"),
    "empty": (lambda zip: b"", "not a zip file"),
    "corrupt": (lambda zip: zip[:60] + bytes(40) + zip[100:], "damaged"),
    "encrypted": (lambda zip: patched(zip, 8, b"\1"), "encrypted"),
    "understated": (lambda zip: patched(zip, 24, struct.pack("<I", 10)), "damaged"),
    "bzip2": (lambda zip: patched(zip, 10, bytes([zipfile.ZIP_BZIP2])), "unusual way"),
}


@pytest.mark.parametrize(("damage", "words"), DAMAGE.values(), ids=DAMAGE)
def test_a_damaged_zip_file_gets_one_line(tmp_path, damage, words):
    path = zipped(tmp_path / "course.imscc")
    path.write_bytes(damage(path.read_bytes()))
    [error] = run("import", "cartridge", path).errors
    assert words in error
    assert is_empty()


def test_only_what_is_unpacked_counts_toward_the_size(load, monkeypatch):
    monkeypatch.setenv("GRADEGRAPH_MAX_CARTRIDGE_BYTES", "50000")
    padded = {name: course_files()[name] + " " * 30_000 for name in (ESSAY, COURSE)}
    [error] = load(course_files() | padded).errors
    assert "more than 50,000 bytes would be unpacked" in error
    assert load(course_files() | {"web_resources/film.mp4": bytes(10**6)}).code == 0


@pytest.mark.parametrize("more", [1, 5_000])
def test_the_entries_are_counted(load, monkeypatch, more):
    monkeypatch.setenv("GRADEGRAPH_MAX_CARTRIDGE_ENTRIES", str(len(course_files())))
    [error] = load(course_files() | {f"web_resources/{n}": "" for n in range(more)}).errors
    assert "GRADEGRAPH_MAX_CARTRIDGE_ENTRIES" in error
    assert load().code == 0
