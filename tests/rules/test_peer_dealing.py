from collections import Counter
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from app.rules.grading.peer_reviews import deal_reviews


@given(st.lists(st.integers(0, 8), max_size=25), st.integers(1, 4), st.integers(0, 99))
def test_everyone_gives_as_many_as_the_other_teams_allow(team_of, count, seed):
    teams, random = dict(enumerate(team_of)), Random(seed)
    first = deal_reviews(teams, 1, set(), random)
    reviews = first + deal_reviews(teams, count, set(first), random)
    for student, team in teams.items():
        reviewed = [teams[author] for reviewer, author in reviews if reviewer == student]
        assert team not in reviewed
        assert len(reviewed) == len(set(reviewed)) == min(count, len(set(team_of)) - 1)


@given(st.integers(2, 12), st.integers(1, 3), st.integers(0, 99))
def test_with_even_teams_everyone_also_gets_as_many(team_count, size, seed):
    teams = {student: student // size for student in range(team_count * size)}
    count = min(3, team_count - 1)
    reviews = deal_reviews(teams, count, set(), Random(seed))
    assert Counter(author for _, author in reviews) == dict.fromkeys(teams, count)
