"""A bundle is read and stored a little at a time, and none of that shows in the result."""

import json
import os
from threading import Thread

import orjson
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.db.database import open_database
from app.db.tables import Submission
from app.formats import long_json
from app.formats.bundle import base, parse_bundle, read_bundle
from app.formats.files import read_json
from app.formats.long_json import read_long_json
from app.formats.progress import Progress
from app.rules import long_lists
from app.rules.long_lists import PackedList
from app.rules.problems import Refusal, Report
from app.services.grades import late_work
from app.services.imports import run
from app.services.imports.course import import_bundle
from tests.benchmarks.course import make_course
from tests.support.busy_course import BusyCourse
from tests.support.client import NOW, changing
from tests.support.contents import contents, differences, exported

LAYOUT = {"a": PackedList, "b": [{"a": PackedList}]}
KEYS = st.sampled_from("abc")
VALUES = st.recursive(
    st.none() | st.integers() | st.floats() | st.text('é😀"\\],', max_size=4),
    lambda inner: st.lists(inner, max_size=5) | st.dictionaries(KEYS, inner),
)


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch):
    monkeypatch.setattr(long_json, "_LETTERS_AT_ONCE", 3)
    monkeypatch.setattr(long_lists, "_ITEMS_IN_A_PACK", 2)
    monkeypatch.setattr(base, "_CHECKED_AT_ONCE", 3)
    monkeypatch.setattr(run, "_ROWS_AT_ONCE", 5)
    monkeypatch.setattr(late_work, "_WRITTEN_AT_ONCE", 5)


def outcome(read):
    report = Report()
    try:
        return orjson.dumps(read(report), default=list), report.warnings
    except Refusal as refusal:
        return refusal.problems


def assert_reads_as_a_whole_file_does(file, content):
    file.write_bytes(content)
    in_pieces = outcome(lambda report: read_long_json(file, LAYOUT, report))
    assert in_pieces == outcome(lambda report: read_json(content, report))


def test_any_json_reads_the_same_even_if_damaged(tmp_path):
    @settings(derandomize=True, deadline=None, max_examples=300)
    @given(st.dictionaries(KEYS, VALUES), st.sampled_from([None, 1]), st.booleans(), st.data())
    def check(document, indent, escapes, data):
        text = json.dumps(document, indent=indent, ensure_ascii=escapes)
        assert_reads_as_a_whole_file_does(tmp_path / "a.json", text.encode())
        at, typo = data.draw(st.integers(0, len(text))), data.draw(st.sampled_from(["", *",:]}1"]))
        damaged = text[:at] + typo + text[at + data.draw(st.integers(0, 1)) :]
        assert_reads_as_a_whole_file_does(tmp_path / "a.json", damaged.encode())

    check()


@pytest.mark.parametrize(
    "text",
    [
        *("", " \n", "[]", "12", "{} {}", '{"a": [1,]}', '{"a": [1], "a": [2]}', "{1: 2}"),
        *('{"a": ["\\ud800"]}', '{"a": [1e999]}', '{"a": ["Zoé"]}', '{"\\u0061": [1.25e3]}'),
        pytest.param('{"a": [%s]}' % ("[" * 5000 + "]" * 5000), id="deep"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_odd_files_read_the_same(tmp_path, text, encoding):
    assert_reads_as_a_whole_file_does(tmp_path / "a.json", text.encode(encoding))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("is_pipe", [False, True])
def test_long_lists_stay_packed_however_the_file_is_saved(tmp_path, encoding, is_pipe):
    course, file = make_course(6, 2), tmp_path / "course.json"
    course["submissions"][0]["body"] = "Zoë 😀"
    text = json.dumps(course, indent="\t", sort_keys=True, ensure_ascii=False).replace("\n", "\r\n")
    writer = Thread(target=file.write_bytes, args=[text.encode(encoding)], daemon=True)
    if is_pipe:
        os.mkfifo(file)
    writer.start()
    if not is_pipe:
        writer.join()
    bundle, whole = read_bundle(file, Report()), parse_bundle(course, Report())
    for packed, plain in (
        (bundle.submissions, whole.submissions),
        (bundle.rubrics[1].assessments, whole.rubrics[1].assessments),
    ):
        assert isinstance(packed, PackedList)
        assert [*packed] == plain
        assert (len(packed), packed[-1], packed[1:4]) == (len(plain), plain[-1], plain[1:4])


@pytest.mark.parametrize("bad", [{"score": "{many}", "user_id": None}, {"body": "\0"}, 7])
def test_errors_name_the_same_places(tmp_path, bad):
    course = make_course(6, 2)
    course["users"][0]["name"] = []
    for items in (course["submissions"], course["rubrics"][1]["assessments"]):
        for index in (0, 4, 5):
            items[index] = items[index] | bad if isinstance(bad, dict) else bad
    (file := tmp_path / "course.json").write_text(json.dumps(course))
    problems = outcome(lambda report: read_bundle(file, report))
    assert problems == outcome(lambda report: parse_bundle(course, report))
    assert any(each.path[:2] == ("submissions", 4) for each in problems)


async def imported(database, document, folder, now=NOW):
    (file := folder / "course.json").write_text(json.dumps(document))
    async with changing(database, now) as change:
        bundle = read_bundle(file, change.report)
        return await import_bundle(change, bundle, change.report, Progress())


async def test_a_busy_course_is_restored_whole(server, unmigrated, tmp_path):
    await BusyCourse.open(server, 1)
    before, bundle = await contents(server.database), await exported(server)
    async with open_database(unmigrated) as empty:
        for _ in range(2):
            await imported(empty, bundle, tmp_path, server.now)
            assert differences(before, await contents(empty)) is None


async def test_an_update_counts_across_batches(server, tmp_path):
    course = make_course(12, 2)
    await imported(server.database, course, tmp_path)
    del course["submissions"][-7:], course["rubrics"][1]["assessments"][-7:]
    for item in course["submissions"][::2]:
        item["score"] += 1
    tally = (await imported(server.database, course, tmp_path)).tally
    assert +tally["submission"] == {"updated": 9, "unchanged": 8, "removed": 7}
    assert +tally["rubric assessment"] == {"unchanged": 17, "removed": 7}


async def test_errors_of_all_batches_come_together_and_nothing_is_kept(server, tmp_path):
    course, before = make_course(12, 1), await contents(server.database)
    for index in (0, 11):
        course["submissions"][index]["submission_comments"] = [{"created_at": "soon"}]
    with pytest.raises(Refusal) as refusal:
        await imported(server.database, course, tmp_path)
    assert [each.path[1] for each in refusal.value.problems] == [0, 11]
    assert differences(before, await contents(server.database)) is None


async def test_anonymous_work_is_shuffled_across_batches(server, tmp_path):
    course = make_course(60, 1)
    course["assignments"][0]["anonymous_grading"] = True
    await imported(server.database, course, tmp_path)
    students = [row.user_id for row in await server.database.reader.where(Submission)]
    assert sorted(students[:30]) != sorted(students)[:30]


async def test_the_late_policy_follows_an_update_of_every_assignment(server, tmp_path):
    course = make_course(6, 3)
    policy = {"late_submission_deduction_enabled": True, "late_submission_deduction": 10}
    await imported(server.database, course | {"late_policy": policy}, tmp_path)
    for item in course["submissions"]:
        item.update(late_policy_status="late", seconds_late=60)
    await imported(server.database, course, tmp_path)
    assert await server.database.reader.values(Submission.points_deducted) == [2] * 18
