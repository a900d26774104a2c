"""Which of a student's scores an assignment group's drop rules keep.

Dropping the lowest keeps the set with the best ratio, which need not hold the best percentages.
Canvas finds it with Kane and Kane's search. Sets that are equally good can differ in points, and so
in the course's total, which is why the search is followed step by step, ties and bounds included.
"""

from collections.abc import Sequence, Set
from decimal import Context, Decimal, localcontext
from operator import attrgetter
from typing import NamedTuple

# Only a quotient is rounded, and as Ruby rounds most, since its last digit can decide a tie.
_QUOTIENT_UNIT, _EXACT = Decimal("1e-36"), Context(prec=400)


class Scored(NamedTuple):
    assignment_id: int
    score: Decimal
    points: Decimal


class DropRules(NamedTuple):
    lowest: int = 0
    highest: int = 0
    never_drop: Set[int] = frozenset()


_score_of = attrgetter("score")


def kept_after_drops(work: Sequence[Scored], rules: DropRules) -> Sequence[Scored]:
    """Of two that rank alike, the earlier in `work` is kept."""
    if rules.lowest <= 0 and rules.highest <= 0:
        return work
    fixed = [each for each in work if each.assignment_id in rules.never_drop]
    if not (free := [each for each in work if each.assignment_id not in rules.never_drop]):
        return work
    best_count = max(len(free) - max(rules.lowest, 0), 1)
    worst_count = best_count - rules.highest if 0 < rules.highest < best_count else best_count
    if not (most_points := max(each.points for each in work)):
        return [*sorted(free, key=_score_of)[-best_count:][:worst_count], *fixed]
    with localcontext(_EXACT):
        best = _search(free, fixed, best_count, most_points, best=True)
        return [*_search(best, fixed, worst_count, most_points, best=False), *fixed]


def _search(
    free: list[Scored], fixed: list[Scored], count: int, most_points: Decimal, *, best: bool
) -> list[Scored]:
    """The `count` that give the best or the worst ratio together with `fixed`, in rank order."""
    if len(free) <= count:
        return free
    if not any(each.points for each in (*free, *fixed)):
        return sorted(free, key=_score_of)[-count:]  # Canvas keeps the highest in either pass
    if len({each.points for each in free}) == 1:  # then every ratio ranks them alike
        return sorted(free, key=_score_of, reverse=best)[:count]

    low, high = _bounds([*free, *fixed])
    close_enough = 1 / (2 * count * most_points**2)
    fixed_score, fixed_points = sum(each.score for each in fixed), sum(e.points for e in fixed)
    ratio = (low + high) / 2
    while True:
        margins = [score - ratio * points for _, score, points in free]
        if high - low < close_enough:
            break
        if sum(sorted(margins, reverse=best)[:count]) + fixed_score - ratio * fixed_points < 0:
            high = ratio
        else:
            low = ratio
        if (ratio := (low + high) / 2) in (low, high):
            break
    ranked = sorted(range(len(free)), key=margins.__getitem__, reverse=best)
    return [free[index] for index in ranked[:count]]


def _bounds(work: Sequence[Scored]) -> tuple[Decimal, Decimal]:
    """With extra credit the upper one is Canvas's guess, which can be too low."""
    pointed = [each for each in work if each.points]
    ratios = [_quotient(each.score, each.points) for each in pointed]
    if len(pointed) == len(work):
        return min(ratios), max(ratios)
    points = sum((each.points for each in pointed), Decimal(0))
    score = sum((each.score for each in pointed), Decimal(0))
    extra_credit = sum(each.score for each in work if not each.points)
    return min(ratios), _quotient(max(points, score) + extra_credit, points)


def _quotient(score: Decimal, points: Decimal) -> Decimal:
    return (score / points).quantize(_QUOTIENT_UNIT)
