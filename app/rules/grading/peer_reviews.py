"""Dealing out peer reviews so that everyone gives, and as nearly as possible gets, the same number."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Set
from random import Random

Review = tuple[int, int]  # the reviewer, then the author


def deal_reviews(
    teams: Mapping[int, Hashable], count: int, existing: Set[Review], random: Random
) -> list[Review]:
    """The reviews to add. Nobody reviews their own team, or the same team twice."""
    members = defaultdict(list)
    for student, team in teams.items():
        members[team].append(student)
    ring = [
        student for team in random.sample(list(members), len(members)) for student in members[team]
    ]
    gives, gets = Counter(r for r, _ in existing), Counter(author for _, author in existing)
    barred = {(reviewer, teams.get(author)) for reviewer, author in existing} | set(teams.items())
    dealt = []

    def deal(reviewer: int, author: int) -> None:
        if gives[reviewer] < count and (reviewer, teams[author]) not in barred:
            dealt.append((reviewer, author))
            barred.add((reviewer, teams[author]))
            gives[reviewer] += 1
            gets[author] += 1

    # Stepping round the ring by the largest team's size always lands in a new team, and evenly.
    stride = max(map(len, members.values()), default=1)
    for step in range(1, min(count, len(members)) + 1):
        for index, reviewer in enumerate(ring):
            if gets[author := ring[(index + step * stride) % len(ring)]] < count:
                deal(reviewer, author)
    # Earlier reviews or uneven teams can leave gaps. The least reviewed work fills them.
    for reviewer in ring:
        if gives[reviewer] < count:
            for author in sorted(ring, key=gets.__getitem__):
                deal(reviewer, author)
    return dealt
