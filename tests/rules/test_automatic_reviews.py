"""Rounds of automatic peer reviews are fair, however the class is split between them."""

from collections import Counter

from hypothesis import given
from hypothesis import strategies as st

from app.rules.grading.automatic_reviews import deal_round


@given(st.integers(1, 3), st.integers(8, 20), st.lists(st.integers(1, 2), max_size=2), st.randoms())
def test_everyone_gives_and_gets_their_share(count, first, later, random):
    teams, reviews = {}, set()
    for size in (first, *later):
        newcomers = set(range(len(teams), len(teams) + size))
        teams |= {id: id for id in newcomers}
        dealt = deal_round(teams, newcomers, count, reviews, random)
        assert all(a != b and {a, b} & newcomers for a, b in dealt)
        assert len(reviews | set(dealt)) == len(reviews) + len(dealt)
        reviews |= set(dealt)
    gives, gets = Counter(a for a, _ in reviews), Counter(b for _, b in reviews)
    assert all(count <= gives[id] <= count + 1 and gets[id] >= count for id in teams)


@given(st.lists(st.integers(0, 4), min_size=2, max_size=12), st.integers(1, 3), st.randoms())
def test_nobody_reviews_their_own_group_in_a_later_round(groups, count, random):
    teams = dict(enumerate(groups))
    dealt = deal_round(teams, {0}, count, set(), random)
    assert all(teams[a] != teams[b] for a, b in dealt)
    assert bool(dealt) == (len(set(groups)) > 1)
