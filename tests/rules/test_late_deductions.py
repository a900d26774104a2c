"""What lateness and missing work cost."""

import pytest

from app.rules.grades.late_policy import PolicyTerms, late_deduction, score_for_missing
from app.rules.grading.scales import Scale
from app.rules.vocabulary import GradingType, LateInterval

DAY = 86_400


@pytest.mark.parametrize(
    ("rate", "minimum", "score", "points", "seconds", "expected"),
    [
        (5, None, 18, 20, DAY, 1),
        (5, None, 18, 20, DAY + 1, 2),
        (5, None, 18, 20, 99 * DAY, 18),
        (5, 70, 18, 20, 99 * DAY, 4),
        (5, 70, 12, 20, DAY, 0),
        (5, None, -1, 20, DAY, 0),
        (5, None, 3, 0, DAY, 0),
        (0.5, None, 3, 3, DAY, 0.02),  # a half goes up
        (50, 37.5, 1, 1, 9 * DAY, 0.63),
        (50, 12.5, 1, 3, 9 * DAY, 0.62),  # but at the minimum, a float can take it down
    ],
)
def test_a_deduction(rate, minimum, score, points, seconds, expected):
    terms = PolicyTerms(
        late_submission_deduction_enabled=True,
        late_submission_deduction=rate,
        late_submission_minimum_percent_enabled=minimum is not None,
        late_submission_minimum_percent=minimum or 50,
    )
    assert late_deduction(terms, Scale(GradingType.POINTS, points), score, seconds) == expected


def test_hours_and_pass_or_fail():
    terms = PolicyTerms(
        late_submission_deduction_enabled=True,
        late_submission_deduction=1,
        late_submission_interval=LateInterval.HOUR,
        missing_submission_deduction=33.33,
    )
    points, pass_fail = Scale(GradingType.POINTS, 7), Scale(GradingType.PASS_FAIL, 7)
    assert [late_deduction(terms, each, 7, 7_201) for each in (points, pass_fail)] == [0.21, 0]
    assert [score_for_missing(terms, each) for each in (points, pass_fail)] == [4.6669, 0]
