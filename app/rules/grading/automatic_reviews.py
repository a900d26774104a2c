"""Peer reviews that are assigned when they fall due.

The class gets them in one round. A student who is due later waits for a later round, so that nobody
reads a classmate's work while they may still hand in their own on time.
"""

from collections import Counter
from collections.abc import Hashable, Mapping, Set
from dataclasses import dataclass
from datetime import datetime
from random import Random

from app.rules.assignments.settings import AssignmentSettings, peer_reviews_due_at
from app.rules.grading.peer_reviews import Review, deal_reviews


def review_time(assignment: AssignmentSettings, own_due_at: datetime | None) -> datetime | None:
    """When one student gets their reviews. None if never."""
    return max(filter(None, (peer_reviews_due_at(assignment), own_due_at)), default=None)


@dataclass(frozen=True)
class Rounds:
    """How far one assignment's reviews have been assigned."""

    held_at: datetime | None = None
    dealt_ids: Set[int] = frozenset()
    waiting_ids: Set[int] = frozenset()  # their reviews were not due at the last round


def next_round(
    assignment: AssignmentSettings,
    own_due_dates: Mapping[int, datetime | None],
    handed_in_ids: Set[int],
    earlier: Rounds,
    now: datetime,
) -> Rounds:
    """Who is taken in now, and who waits. Nobody is taken in twice, however their date moves."""
    if assignment.anonymous_grading:
        # Graders know who has a later date, and so would know the author of the work that waits.
        return Rounds(now, earlier.dealt_ids | handed_in_ids)
    dealt, waiting = set(earlier.dealt_ids), set[int]()
    for id in own_due_dates.keys() - dealt:
        if (time := review_time(assignment, own_due_dates[id])) is None:
            continue
        has_had_turn = earlier.held_at and time < earlier.held_at and id not in earlier.waiting_ids
        if time >= now:
            waiting.add(id)
        elif id in handed_in_ids and not has_had_turn:
            dealt.add(id)
    return Rounds(now, dealt, waiting)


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
