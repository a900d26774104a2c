import pytest

from app.rules.roster.names import given_name_first
from app.rules.roster.section_lists import split_sections


@pytest.mark.parametrize(
    ("sortable", "name"),
    [
        ("Ames, Amy", "Amy Ames"),
        ("de la Cruz, Ana Sofía", "Ana Sofía de la Cruz"),
        ("King, Martin, Jr.", "Martin King, Jr."),
        ("King, Jr., Martin", "Martin King, Jr."),
        ("Martin King, Jr.", "Martin King, Jr."),
        ("Sukarno", "Sukarno"),
        ("Sukarno,", "Sukarno"),
    ],
)
def test_a_sortable_name_is_turned_round(sortable, name):
    assert given_name_first(sortable) == name


@pytest.mark.parametrize(
    ("text", "known", "names"),
    [
        ("A and B", [], ["A", "B"]),
        ("A, B, and C", [], ["A", "B", "C"]),
        ("001, 002", [], ["001", "002"]),
        ("Lab 1; Lab 2", [], ["Lab 1", "Lab 2"]),
        ("Lab 2 and Lecture 1", [], ["Lab 2", "Lecture 1"]),
        ("BIO 7 Form and Function 01 and BIO 7 Form and Function 02", [], ["BIO 7 Form and Function 01", "BIO 7 Form and Function 02"]),
        ("Fall 2030 BIO-101-001 and Fall 2030 BIO-101-L02", [], ["Fall 2030 BIO-101-001", "Fall 2030 BIO-101-L02"]),
        ("north, South", ["North", "South"], ["north", "South"]),
        ("Lab A and Tutorial", ["Lab A"], ["Lab A", "Tutorial"]),
        ("Lab A and Research and Methods", ["Lab A"], ["Lab A", "Research and Methods"]),
        ("Research and Methods and Lab A", ["Research", "Research and Methods"], ["Research and Methods", "Lab A"]),
        ("Lab, early, Lab, late, and Talk", ["Lab, early", "Lab, late", "Talk"], ["Lab, early", "Lab, late", "Talk"]),
    ],
)  # fmt: skip
def test_a_list_of_sections_is_split(text, known, names):
    assert split_sections([text], known)[text] == names
    assert split_sections([text, *known], [])[text] == names


@pytest.mark.parametrize(
    ("text", "existing"),
    [
        ("Research and Methods", []),
        ("Research and Methods", ["Research"]),
        ("Arts and Crafts", []),
        ("Research Design and Research Methods", []),
        ("BIO 101 Anatomy and Physiology 001", []),
        ("Lab 1, Room 4", ["Lab 1"]),
        ("Lab 1, Tuesday", ["Lab 1"]),
        ("Hold 02;", []),
        (",", []),
        ("A and B", ["A", "B", "a and b"]),
    ],
)
def test_one_name_is_left_whole(text, existing):
    assert split_sections([text], existing) == {text: [text]}
