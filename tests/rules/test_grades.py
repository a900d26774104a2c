import pytest

from app.rules.grading.scales import Grade, Scale
from app.rules.grading.statistics import summarize
from app.rules.points import total
from app.rules.vocabulary import GradingType

GPA = [{"name": "4.0", "value": 0.9}, {"name": "3.0", "value": 0.895}, {"name": "0.0", "value": 0}]


def scale(kind, points=30, scheme=()):
    return Scale(GradingType(kind), float(points), scheme)


@pytest.mark.parametrize(
    ("kind", "score", "grade"),
    [
        *[
            ("points", score, grade)
            for score, grade in (
                (8.0, "8"),
                (0.1 + 0.2, "0.3"),
                (8.5, "8.5"),
                (100.0, "100"),
                (-0.0, "0"),
            )
        ],
        *[
            ("percent", score, grade)
            for score, grade in ((20, "66.67%"), (24, "80%"), (33, "110%"))
        ],
        *[
            ("letter_grade", score, grade)
            for score, grade in ((26.1, "B+"), (8.7 * 3, "B+"), (26.09, "B"), (40, "A"), (-1, "F"))
        ],
        *[("pass_fail", score, grade) for score, grade in ((0.5, "complete"), (0, "incomplete"))],
    ],
)
def test_a_score_as_a_grade(kind, score, grade):
    assert scale(kind).from_score(score).grade == grade


@pytest.mark.parametrize(
    ("scale", "text", "expected"),
    [
        (scale("points"), "85%", (25.5, "25.5")),
        (scale("letter_grade"), " a ", (30, "A")),
        (scale("letter_grade"), "B", (25.8, "B")),
        (scale("letter_grade"), "F", (18, "F")),
        (scale("letter_grade"), "27", (27, "A-")),
        (scale("letter_grade", 0), "C+", (0, "C+")),
        (scale("letter_grade", 0), "50%", (0, "F")),
        (scale("pass_fail", 0), "100%", (0, "complete")),
        (scale("letter_grade", 33.333), "87%", (28.99971, "B+")),
        (scale("gpa_scale", 100, GPA), "3.0", (89.5, "3.0")),
        (scale("pass_fail"), "Pass", (30, "complete")),
        (scale("pass_fail", 0), "complete", (0, "complete")),
    ],
)
def test_a_grade_as_a_score(scale, text, expected):
    assert scale.from_text(text) == Grade(*expected)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("pass_fail", "15"),
        ("points", "B"),
        ("points", "NaN"),
        ("points", "1e308"),
        ("points", "9" * 12),
    ],
)
def test_what_is_no_grade(kind, text):
    with pytest.raises(ValueError, match=r"give|below"):
        scale(kind).from_text(text)


def test_points_add_up_in_decimal():
    assert total([0.1, 0.2]) == 0.3


def test_quartiles_interpolate_and_halves_round_up():
    summary = summarize([20, 10, 14, 15, 17, 20])
    assert (summary.minimum, summary.lower_q, summary.median, summary.upper_q, summary.maximum) == (
        10,
        14.3,
        16,
        19.3,
        20,
    )
    assert summarize([7.25]).median == 7.3
