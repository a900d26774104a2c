import pytest

from app.rules.assignments.duplicates import copy_name
from app.rules.text import collation_key


@pytest.mark.parametrize(
    ("name", "taken", "expected"),
    [
        ("X", [], "X Copy"),
        ("X", ["x copy", "X COPY 2"], "X Copy 3"),
        ("X Copy", [], "X Copy 2"),
        ("X Copy 7", ["X Copy 8"], "X Copy 9"),
        ("y" * 255, [], "y" * 250 + " Copy"),
    ],
)
def test_copy_names(name, taken, expected):
    assert copy_name(name, [name, *taken]) == expected


def test_names_sort_as_in_a_dictionary():
    names = ["apple", "Banana", "Éclair", "fig", "Lab 2", "lab 10"]
    assert sorted(set(names), key=collation_key) == names
