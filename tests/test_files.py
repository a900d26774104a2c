import json

import pytest

from app.formats.files import read_json
from app.rules.problems import Refusal, Report

WESTERN = {"name": "Inés – “Müller”"}  # noqa: RUF001


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_json_reads_the_same_in_any_encoding(encoding):
    report = Report()
    assert read_json(json.dumps(WESTERN, ensure_ascii=False).encode(encoding), report) == WESTERN
    assert bool(report.warnings) == (encoding == "cp1252")


def test_another_script_is_recognized():
    document = {
        "name": "Введение в экологию пресных вод",
        "title": "Лабораторная работа номер один",
    }
    assert (
        read_json(json.dumps(document, ensure_ascii=False).encode("cp1251"), Report()) == document
    )


@pytest.mark.parametrize(
    ("content", "cause"), [(b"", "empty"), (b'{\n  "a": 1,,\n}', "line 2, column 10")]
)
def test_broken_json_names_the_place(content, cause):
    with pytest.raises(Refusal, match=cause):
        read_json(content, Report())
