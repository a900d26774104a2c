"""Peer reviews that are assigned when they fall due.

The class gets them in one round. A student who is due later waits for a later round, so that nobody
reads a classmate's work while they may still hand in their own on time.
"""

from collections import Counter
from collections.abc import Hashable, Mapping, Set
from datetime import datetime
from random import Random

from app.rules.assignments.settings import AssignmentSettings, peer_reviews_due_at
from app.rules.grading.peer_reviews import Review, deal_reviews


def review_time(assignment: AssignmentSettings, own_due_at: datetime | None) -> datetime | None:
    """When one student gets their reviews. None if never."""
    return max(filter(None, (peer_reviews_due_at(assignment), own_due_at)), default=None)


def deal_round(
    teams: Mapping[int, Hashable],
    newcomers: Set[int],
    count: int,
    existing: Set[Review],
    random: Random,
) -> list[Review]:
    """The reviews to add. `teams` has the newcomers, and the students of earlier rounds.

    Newcomers review one another. If they are too few, they review earlier work, and earlier
    students review theirs, though nobody is asked for more than one review beyond `count`.
    """
    dealt = deal_reviews({id: teams[id] for id in sorted(newcomers)}, count, existing, random)
    reviews = [*existing, *dealt]
    gives, gets = Counter(r for r, _ in reviews), Counter(author for _, author in reviews)
    barred = {(reviewer, teams.get(author)) for reviewer, author in reviews} | set(teams.items())
    earlier = random.sample(sorted(teams.keys() - newcomers), len(teams) - len(newcomers))

    def deal(reviewer: int, author: int) -> None:
        if (reviewer, teams[author]) not in barred:
            dealt.append((reviewer, author))
            barred.add((reviewer, teams[author]))
            gives[reviewer] += 1
            gets[author] += 1

    for id in sorted(newcomers):
        for author in sorted(earlier, key=gets.__getitem__) if gives[id] < count else ():
            if gives[id] < count:
                deal(id, author)
        for reviewer in sorted(earlier, key=gives.__getitem__) if gets[id] < count else ():
            if gets[id] < count and gives[reviewer] <= count:
                deal(reviewer, id)
    random.shuffle(dealt)  # ids in dealing order would show who sits next to whom
    return dealt
