"""The table reader, through the rubric layout."""

import csv
import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from app.formats.sheets.grids import Unreadable
from app.formats.sheets.rubrics import read_rubrics
from app.formats.sheets.table import read_table, write_csv
from app.rules.problems import Refusal, Report
from tests.support.sheets import as_csv, as_xlsx, cells

HEAD = ["Rubric Name", "Criteria Name", "Criteria Description", "Criteria Enable Range"]
HEAD += ["Rating Name", "Rating Description", "Rating Points"] * 2
FIRST = ["Café", "Taste", 'Rich, "round";\nlong', True, "Très bon", "", 2.5, "Flat", "", 0]
SECOND = ["Café", "Heat", "", False, "Hot", "", 1]
ROWS = [HEAD, FIRST, SECOND]
LIMIT = 2**20


def read(content):
    return read_rubrics(content.encode() if isinstance(content, str) else content, LIMIT, Report())


SAVED = {
    "byte-order mark": as_csv(ROWS).encode("utf-8-sig"),
    "code page": as_csv(ROWS).encode("cp1252"),
    "Unicode text": as_csv(ROWS, "\t").encode("utf-16"),
    "semicolons": as_csv(ROWS, ";").replace("2.5", "2,5").replace("True", "VRAI"),
    "declared separator": "sep=;\r\n" + as_csv(ROWS, ";"),
    "old Mac lines": as_csv(ROWS).replace("\r\n", "\r").replace("\n", "\r"),
    "padded and quoted": as_csv(ROWS, quoting=csv.QUOTE_ALL).replace('","', '" , "'),
    "loose header": as_csv([[f" {name.upper()} ".replace(" N", "_N") for name in HEAD], FIRST, SECOND]),
    "titles and gaps": as_csv([["Mine; all, mine"], [], HEAD, FIRST, [""] * 14, HEAD, [*SECOND, "", "", "", ""]]),
    "short header": as_csv([HEAD[:7], FIRST, SECOND]),
    "columns moved": as_csv([["", row[1], row[0], *row[2:]] for row in ROWS]),
    "workbook": as_xlsx([["Notes"]], [["Title"], [], *ROWS]),
}  # fmt: skip


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_file_reads_like_a_clean_one(content):
    clean = read(as_csv(ROWS))
    assert [len(criterion.ratings) for criterion in clean.rubrics["Café"]] == [2, 1]
    assert read(content) == clean


def with_points(text, delimiter=","):
    return read(as_csv([HEAD, [*SECOND[:6], text]], delimiter))


@pytest.mark.parametrize(
    ("text", "delimiter", "points"),
    [("7,5", ",", 7.5), ("7.5E+00", ",", 7.5), ("2,555", ";", 2.56), ("2.555", ",", 2.56), ("1.234,5", ";", 1234.5), ("1,234.5", ",", 1234.5), ("\N{MINUS SIGN}.5", ",", -0.5)],
)  # fmt: skip
def test_numbers(text, delimiter, points):
    assert with_points(text, delimiter).rubrics["Café"][0].ratings[0].points == points


@pytest.mark.parametrize(
    ("content", "row", "cause"),
    [
        (as_csv([HEAD, [*SECOND[:6], "1,000"]]), 2, "thousands or a fraction"),
        (as_csv([HEAD, [*SECOND[:6], "1.000"]], ";"), 2, "thousands or a fraction"),
        (as_csv([HEAD, [*SECOND[:6], "NaN"]]), 2, "not a number"),
        (as_csv([HEAD, [*SECOND[:6], "80 %"]]), 2, "is a percentage"),
        (as_xlsx([HEAD, SECOND], formats=[("G2", "0%")]), 2, "'100%' is a percentage"),
        (as_csv([HEAD, FIRST, [], [*SECOND[:6], ""]]), 4, "has no points"),
        (as_csv([HEAD]) + "Café,Heat,,,Hot,,2,5", 2, "has no points"),
        (as_csv([HEAD, SECOND[:4]]), 2, "no ratings"),
        (as_csv([HEAD, FIRST]) + 'Café,"Heat,,,Hot,,1\n' + as_csv([SECOND]), 3, "quote"),
        (as_csv([HEAD]), 1, "no rows"),
        (as_csv(ROWS).encode() + b"Caf\xe9", None, "Line 5"),
        ("a,b\n1,2", 1, "Rubric Name"),
        (b"\xd0\xcf\x11\xe0 and so on", None, "old or locked"),
        (as_xlsx(ROWS)[:900], None, "not a readable"),
        (b"%PDF\0\1\2 and so on", None, "not a text file"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_what_cannot_be_read_names_its_cause_and_row(content, row, cause):
    sheet = read(content)
    [problem] = sheet.problems
    assert (problem.row, cause in problem.message, sheet.rubrics) == (row, True, {})


def test_a_file_that_is_or_becomes_too_large_is_refused():
    packed, sparse, book = io.BytesIO(), io.BytesIO(), Workbook()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * (LIMIT + 1))
    book.active.append(HEAD)
    for row in range(2, 40):
        book.active.cell(row, 16000, "far")
    book.save(sparse)
    for content in (b"," * (LIMIT + 1), packed.getvalue(), sparse.getvalue()):
        with pytest.raises(Refusal) as refusal:
            read(content)
        assert refusal.value.problems[0].code == "TOO_LARGE"


@given(st.text("=+-@' \t\n\",;a1", min_size=1).map(str.strip).filter(bool))
def test_text_is_never_a_formula_and_comes_back_unchanged(text):
    written = write_csv([["key", "text"], [-1.5, text]])
    number, cell = cells(written)[1]
    assert (number, cell.lstrip()[0] in "=+-@") == ("-1.5", False)
    table = read_table(written.encode(), lambda found: "key" in found, "", LIMIT, Report())
    assert table.rows[0][1] == text


@pytest.mark.parametrize("name", ["Łukasz Wałęsa", "Šťastný"])
def test_central_european_letters(name):
    assert list(read(as_csv([HEAD, [name, *SECOND[1:]]]).encode("cp1250")).rubrics) == [name]


def keyed(content):
    return read_table(content, lambda found: "key" in found, "key", LIMIT, Report())


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [(0.85, "0%", "85%"), (0.855, "0%", "85.5%"), (0.07, "0.00%", "7%"), (1, "0%", "100%"), (0, "0%", "0%"), (85, '0"%"', "85%"), (85, r"0\%", "85%"), (0.85, "0.00_%", "0.85"), (0.85, "General", "0.85"), ("EX", "0%", "EX")],
)  # fmt: skip
def test_a_percent_cell_reads_as_it_is_shown(value, number_format, text):
    assert keyed(as_xlsx([["key"], [value]], formats=[("A2", number_format)])).rows[0][0] == text


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_only_a_stray_quote_is_blamed(delimiter, quoting):
    rows = [["Who", "Size"], ['Ames, Amy; "A"', "1,5"], ["Bell,\tBo|", "2,5"]]
    text = as_csv(rows, delimiter, quoting=quoting)
    with pytest.raises(Unreadable, match=r"needed: key\.$"):
        keyed(text.encode())
    with pytest.raises(Unreadable, match="stray quote"):
        keyed(f'Who{delimiter}"key"s{delimiter}Size\nAmy{delimiter}1{delimiter}2'.encode())


def criteria(content):
    sheet = read(content)
    names = {title: [each.description for each in own] for title, own in sheet.rubrics.items()}
    return names, [problem.row for problem in sheet.problems]


def row_of(title, name, points=1):
    return [title, name, "", "", "Good", "", points]


def test_a_merged_cell_stands_for_each_of_its_rows():
    rows = [HEAD, row_of("A", "x"), row_of("A", "y"), [], row_of("B", "z"), []]
    book = as_xlsx([["Notes"]], rows, merged=["A2:A3", "E2:E3", "G2:G3", "A5:A6", "B5:B6"])
    assert read(book) == read(as_csv(rows))
    assert criteria(book) == ({"A": ["x", "y"], "B": ["z"]}, [])


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([("A", "x"), ("", "y"), ("", "z"), ("B", "x")], ({"A": ["x", "y", "z"], "B": ["x"]}, [])),
        ([("A", "w"), ("A", "x"), ("", "y"), ("A", "z")], ({"A": ["w", "x", "y", "z"]}, [])),
        ([("A", "x"), ("", "y", "many"), ("B", "x")], ({"B": ["x"]}, [3])),
        ([("A", "x"), ("", "")], ({}, [3])),
        ([("", "w"), ("A", "x"), ("A", "y"), ("", "z")], ({"A": ["x", "y"]}, [2, 5])),
    ],
)
def test_a_name_that_was_merged_before_saving_as_csv_makes_no_half_rubric(rows, expected):
    assert criteria(as_csv([HEAD, *(row_of(*each) for each in rows)])) == expected


def test_a_criterion_that_is_merged_over_its_ratings_is_not_two_criteria():
    book = as_xlsx([HEAD, row_of("A", "x", 2), row_of("A", "x", 0)], merged=["A2:A3", "B2:B3"])
    assert criteria(book) == ({}, [3])


def test_a_heading_that_is_merged_downwards_is_no_value():
    book = as_xlsx([["key", "Size"], ["", "in cm"], ["a", 1]], merged=["A1:A2"])
    assert [row.cells for row in keyed(book).rows] == [["", "in cm"], ["a", "1"]]
