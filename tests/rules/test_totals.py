"""How scores become totals."""

from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.rules.grades.drops import DropRules, Scored, kept_after_drops
from app.rules.grades.totals import GroupRules, Result, Weighting, Work, totals_of
from app.rules.points import round_as_ruby


def work(*groups, period_id=None, start=0):
    """Each group is like "8/10 -/10 ex/5 ?3/5". - is ungraded, ex excused, and ? not posted."""
    found = []
    for group_id, text in enumerate(groups):
        for each in text.split():
            score, points = each.lstrip("?").split("/")
            number = None if score in ("-", "ex") else Decimal(score)
            result = None if score == "-" else Result(number, score == "ex", each[0] != "?")
            id = start + len(found)
            found.append(Work(id, group_id, Decimal(points), False, period_id, result))
    return found


def weighting(*weights, drops=DropRules(), **more):  # noqa: B008
    groups = {id: GroupRules(weight, drops) for id, weight in enumerate(weights or [0] * 3)}
    return Weighting(groups=groups, weighs_groups=bool(weights), **more)


def percents(totals):
    return [each.percent for each in totals.course]


@pytest.mark.parametrize(
    ("groups", "weights", "expected"),
    [
        ([""], [], [None] * 4),
        (["8/10 -/10"], [], [80, 40, 80, 40]),
        (["8/10 ex/10"], [], [80] * 4),
        (["8/10 ?2/10"], [], [80, 40, 50, 50]),
        (["8/10 ?ex/10"], [], [80, 40, 80, 80]),
        (["8/10", "3/0"], [], [110] * 4),
        (["3/0"], [], [None] * 4),
        (["-1/8"], [], [-12.5] * 4),
        (["1/800"], [], [0.13] * 4),
        (["9/10", "30/50"], [25, 75], [67.5] * 4),
        (["9/10", "-/50"], [25, 75], [90, 22.5, 90, 22.5]),
        (["9/10", "5/10"], [100, 10], [95] * 4),
        (["9/10", "5/0"], [90, 10], [90] * 4),
        (["9/10", "5/10"], [0, 0], [None] * 4),
        (["1/3", "2/3"], [10, 20], [55.56] * 4),
    ],
)
def test_the_four_scores(groups, weights, expected):
    assert percents(totals_of(work(*groups), weighting(*weights))) == expected


@pytest.mark.parametrize(
    ("scores", "drops", "dropped"),
    [
        ("40/40 130/200 5/10", DropRules(1), [1]),  # not the lowest percentage
        ("5/10 5/10 9/10", DropRules(1), [1]),
        ("5/10 7/10 9/10", DropRules(9), [0, 1]),
        ("5/10 7/10 9/10", DropRules(1, 1), [0, 2]),
        ("5/10 7/10 9/10", DropRules(2, 1), [0, 1]),
        ("5/10 7/10 9/10", DropRules(0, 3), []),
        ("5/10 7/10 9/10", DropRules(1, 0, {0}), [1]),
        ("5/10 7/10", DropRules(1, 0, {0, 1}), []),
        ("4/0 1/0 2/0", DropRules(1), [1]),
        ("7/10 0/0", DropRules(1), [0]),  # Canvas keeps the work that has no points
        ("1/10 5/0 3/0 4/0", DropRules(1, 1), [0, 2]),
    ],
)
def test_what_is_dropped(scores, drops, dropped):
    lines = totals_of(work(scores), weighting(drops=drops)).lines()
    assert [line.assignment_id for line in lines if line.outcome == "dropped"] == dropped


def test_each_score_drops_for_itself():
    totals = totals_of(work("4/10 8/10 -/10"), weighting(drops=DropRules(1)))
    assert percents(totals)[:2] == [80, 60]


@given(
    st.lists(st.tuples(st.integers(0, 60), st.integers(1, 50)), min_size=2, max_size=7),
    st.integers(1, 6),
)
def test_dropping_keeps_a_set_that_no_other_beats(pairs, count):
    def ratio(some):
        return Fraction(sum(each.score for each in some)) / int(sum(each.points for each in some))

    scored = [Scored(id, *map(Decimal, pair)) for id, pair in enumerate(pairs)]
    kept = kept_after_drops(scored, DropRules(count))
    assert len(kept) == max(len(scored) - count, 1)
    assert ratio(kept) == max(map(ratio, combinations(scored, len(kept))))


def test_work_that_waits_for_review_counts_only_in_the_final_score():
    quiz = Work(9, 0, Decimal(10), result=Result(Decimal(2), pending_review=True))
    totals = totals_of([*work("8/10"), quiz], weighting())
    assert percents(totals)[:2] == [80, 50]
    assert totals.lines()[1] == (9, None, "ungraded")


def test_a_concluded_student_does_not_owe_absent_work():
    totals = totals_of(work("8/10 -/10 ?2/10"), weighting(), is_concluded=True)
    assert percents(totals) == [80, 80, 50, 50]


TERMS = [*work("9/10 5/10", period_id=1), *work("6/10 ?0/10", period_id=2, start=2)]


@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        (None, [66.67, 50, 50, 50]),
        ({1: 25, 2: 75}, [62.5, 40, 62.5, 40]),
        ({1: 20, 2: 20, 3: 60}, [65, 20, 65, 20]),
        ({1: 0, 2: 0}, [0] * 4),
        ({3: 100}, [None, 0, None, 0]),
    ],
)
def test_grading_periods(weights, expected):
    assert percents(totals_of(TERMS, weighting(period_weights=weights))) == expected


def test_each_weighted_period_drops_for_itself_and_work_outside_them_is_omitted():
    rules = weighting(drops=DropRules(1), period_weights={1: 50, 2: 50})
    totals = totals_of([*TERMS, *work("1/10", start=4)], rules)
    outcomes = [line.outcome for line in totals.lines()]
    assert outcomes == ["counted", "dropped", "counted", "ungraded", "omitted"]
    assert percents(totals)[0] == 75
    assert percents(totals_of(TERMS, rules, 1))[0] == 90


def test_floats_round_as_in_ruby():
    assert [*map(round_as_ruby, (1.005, 2.675, -0.125, 0.004))] == [1.01, 2.68, -0.13, 0]
