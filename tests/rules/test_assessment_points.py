from itertools import combinations, permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.rules.assessments.commands import TeamMember
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.questions import draw, questions_of
from app.rules.assessments.scoring import max_points, max_points_range, score
from app.rules.assessments.teams import team_problems
from tests.support.assessments import file, pool, zone


def parsed(**keys):
    return AssessmentFile.model_validate(file(**keys))


@pytest.mark.parametrize(
    ("keys", "earned", "credit", "previous", "expected"),
    [
        ({}, [5, 0], 100, 0, (5, 10, 50)),
        ({}, [5, 4], 80, 0, (9, 10, 80)),
        ({}, [5, 2], 80, 0, (7, 10, 70)),
        ({}, [5, 4], 110, 0, (9, 10, 90)),
        ({}, [5, 5], 110, 0, (10, 10, 110)),
        ({}, [5, 5], 0, 35, (10, 10, 35)),
        ({"maxBonusPoints": 2}, [5, 5], 100, 0, (10, 8, 125)),
        ({"maxPoints": 4}, [5, 5], 100, 0, (4, 4, 100)),
        ({"maxPoints": 0, "maxBonusPoints": 1}, [5, 5], 100, 0, (1, 0, 100)),
        ({}, [0.1, 0.2], 100, 0, (0.3, 10, 3)),
    ],
)
def test_scores(keys, earned, credit, previous, expected):
    quiz = parsed(zones=[zone(pool(None, a=5, b=5))], **keys)
    result = score(quiz, dict(zip(questions_of(quiz), earned, strict=True)), credit, previous)
    assert (result.points, result.max_points, result.score_perc) == expected


def test_the_best_questions_are_chosen_afresh_by_what_was_earned():
    quiz = parsed(zones=[zone(pool(None, a=9, b=2, c=3), bestQuestions=2, maxPoints=11)])
    result = score(quiz, dict(zip(questions_of(quiz), [1, 2, 3], strict=True)), 100, 0)
    assert (result.points, result.max_points) == (5, 11)


POOLS = st.lists(
    st.tuples(st.lists(st.integers(0, 9), min_size=1, max_size=3), st.none() | st.integers(0, 3)),
    min_size=1,
    max_size=3,
)


def every_draw(pools, keep):
    for picks in product(*(permutations(v, len(v[:choose])) for v, choose in pools)):
        rounds = [[each[turn] for each in picks if len(each) > turn] for turn in range(3)]
        taken = []
        while rounds and len(taken) + len(rounds[0]) <= keep:
            taken += rounds.pop(0)
        yield from (
            ([*taken, *rest] for rest in combinations(rounds[0], keep - len(taken)))
            if rounds
            else [taken]
        )


@given(POOLS, st.integers(1, 9), st.integers(1, 9), st.integers())
def test_the_range_is_that_of_all_possible_draws(pools, keep, best, seed):
    entries = [
        pool(choose, **{f"q{n}-{m}": points for m, points in enumerate(values)})
        for n, (values, choose) in enumerate(pools)
    ]
    quiz = parsed(zones=[zone(*entries, numberChoose=keep, bestQuestions=best)])
    totals = {sum(sorted(drawn, reverse=True)[:best]) for drawn in every_draw(pools, keep)}
    found = max_points_range(quiz)
    assert (found.lowest, found.highest) == (min(totals), max(totals))
    assert max_points(quiz, draw(quiz, seed)) in totals


def test_a_seed_fixes_the_draw_and_every_question_can_come():
    quiz = parsed(type="Homework", zones=[zone(pool(2, a=1, b=1, c=1))])

    def draws():
        return ["".join(question.id for question in draw(quiz, seed)) for seed in range(30)]

    assert draws() == draws()
    assert set(draws()) == {"ab", "ac", "bc"}


@pytest.mark.parametrize(
    ("team", "problem"),
    [
        (["Lead", "Scribe", "Help"], None),
        (["Lead Scribe"], None),
        (["Lead Scribe", "Help"], "only one role"),
        (["Lead", "Help"], "Scribe needs at least 1"),
        (["Lead", "Lead", "Scribe"], "Lead may have at most 1"),
        (["Lead", "Scribe", ""], "needs a role"),
        (["Lead", "Scribe", "Boss"], "does not define"),
        (["Lead", "Scribe", "Help", "Help"], "team may have at most 3"),
    ],
)
def test_teams(team, problem):
    roles = [
        {"name": "Lead", "minimum": 1, "maximum": 1, "canAssignRoles": True},
        {"name": "Scribe", "minimum": 1},
        {"name": "Help"},
    ]
    groups = parsed(groupWork=True, groupMaxSize=3, groupRoles=roles).group_settings
    members = [TeamMember(name=f"m{n}", roles=held.split()) for n, held in enumerate(team)]
    assert [problem in each for each in team_problems(groups, members)] == [True] * bool(problem)
