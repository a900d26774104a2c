"""A student's totals, exactly as Canvas works them out. docs/totals.md has a worked example."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum, auto
from typing import Generic, NamedTuple, TypeVar

from app.rules.grades.drops import DropRules, Scored, kept_after_drops
from app.rules.points import exact, round_as_ruby, rounded

T = TypeVar("T")
_ZERO = Decimal(0)


class Outcome(StrEnum):
    COUNTED = auto()
    DROPPED = auto()
    EXCUSED = auto()
    UNGRADED = auto()
    OMITTED = auto()


class Result(NamedTuple):
    """What a submission holds that bears on a total."""

    score: Decimal | None = None
    excused: bool = False
    is_posted: bool = True
    pending_review: bool = False


class Work(NamedTuple):
    """An assignment that is the student's."""

    assignment_id: int
    group_id: int
    points: Decimal
    is_omitted: bool = False
    period_id: int | None = None  # by the student's own due date
    result: Result | None = None


class GroupRules(NamedTuple):
    weight: float = 0.0
    drops: DropRules = DropRules()


@dataclass(frozen=True, kw_only=True)
class Weighting:
    """How a course adds up its groups and its grading periods."""

    groups: Mapping[int, GroupRules]
    weighs_groups: bool = False
    period_weights: Mapping[int, float] | None = None  # None unless periods are weighted


class FourWays(NamedTuple, Generic[T]):
    """Current skips ungraded work, and final counts it as 0. Only the last two know unposted grades."""

    current: T
    final: T
    unposted_current: T
    unposted_final: T


class Sum(NamedTuple):
    """The work that counts, in a group or in the course."""

    percent: float | None
    score: Decimal
    points: Decimal


class Line(NamedTuple):
    assignment_id: int
    score: float | None
    outcome: Outcome


@dataclass(frozen=True, slots=True)
class Totals:
    course: FourWays[Sum]
    groups: Mapping[int, FourWays[Sum]]
    work: Sequence[Work]
    counted_ids: frozenset[int]  # the assignments that the current score is made of

    def lines(self, group_id: int | None = None) -> list[Line]:
        """What the current score made of each assignment, or of each in one group."""
        return [self._line(each) for each in self.work if group_id in (None, each.group_id)]

    def _line(self, work: Work) -> Line:
        shown = work.result if work.result and work.result.is_posted else Result()
        score = None if shown.score is None or shown.pending_review else float(shown.score)
        if work.is_omitted:
            outcome = Outcome.OMITTED
        elif shown.excused:
            outcome = Outcome.EXCUSED
        elif score is None:
            outcome = Outcome.UNGRADED
        else:
            outcome = Outcome.COUNTED if work.assignment_id in self.counted_ids else Outcome.DROPPED
        return Line(work.assignment_id, score, outcome)


def totals_of(
    work: Sequence[Work],
    weighting: Weighting,
    period_id: int | None = None,
    *,
    is_concluded: bool = False,
) -> Totals:
    """For the whole course, or for one grading period. Ties in dropping go by the order of `work`."""
    if period_id is not None:
        return _by_groups([e for e in work if e.period_id == period_id], weighting, is_concluded)
    whole = _by_groups(work, weighting, is_concluded)
    if not (weights := weighting.period_weights):
        return whole
    periods = [totals_of(work, weighting, id, is_concluded=is_concluded) for id in weights]
    current = _weigh_periods([each.course.current.percent for each in periods], weights.values())
    final = _weigh_periods([each.course.final.percent or 0.0 for each in periods], weights.values())
    # Canvas uses the periods' posted scores for the unposted totals too.
    percents = zip(whole.course, (current, final, current, final), strict=True)
    return Totals(
        FourWays(*(each._replace(percent=percent) for each, percent in percents)),
        whole.groups,
        [each if each.period_id in weights else each._replace(is_omitted=True) for each in work],
        frozenset(id for each in periods for id in each.counted_ids),
    )


def _by_groups(work: Sequence[Work], weighting: Weighting, is_concluded: bool) -> Totals:
    in_group = defaultdict[int, list[Work]](list)
    for each in work:
        if not each.is_omitted:
            in_group[each.group_id].append(each)
    groups, counted_ids = {}, set[int]()
    for id, rules in weighting.groups.items():
        scored = _scored(in_group[id], is_concluded)
        # The four are often alike, and dropping is the costly step.
        kept = {each: kept_after_drops(each, rules.drops) for each in set(scored)}
        sums = {each: _sum_of(own) for each, own in kept.items()}
        groups[id] = FourWays(*(sums[each] for each in scored))
        counted_ids.update(each.assignment_id for each in kept[scored.current])
    course = (_course_sum([each[way] for each in groups.values()], weighting) for way in range(4))
    return Totals(FourWays(*course), groups, work, frozenset(counted_ids))


def _scored(work: Sequence[Work], is_concluded: bool) -> FourWays[tuple[Scored, ...]]:
    """What each of the four scores starts from. A concluded student does not owe absent work."""

    def current_and_final(*, unposted: bool) -> tuple[tuple[Scored, ...], tuple[Scored, ...]]:
        current, final = [], []
        for id, _, points, _, _, result in work:
            if result is None or not (unposted or result.is_posted):
                if not is_concluded:
                    final.append(Scored(id, _ZERO, points))
            elif not result.excused:
                final.append(scored := Scored(id, result.score or _ZERO, points))
                if result.score is not None and not result.pending_review:
                    current.append(scored)
        return tuple(current), tuple(final)

    return FourWays(*current_and_final(unposted=False), *current_and_final(unposted=True))


def _sum_of(parts: Sequence[Scored] | Sequence[Sum]) -> Sum:
    score = sum((each.score for each in parts), _ZERO)
    points = sum((each.points for each in parts), _ZERO)
    return Sum(rounded(score * 100 / points, 2) if points > 0 else None, score, points)


def _course_sum(groups: Sequence[Sum], weighting: Weighting) -> Sum:
    plain = _sum_of(groups)
    if not weighting.weighs_groups:
        return plain
    weighed = [
        (exact(rules.weight), each)
        for rules, each in zip(weighting.groups.values(), groups, strict=True)
        if each.points
    ]
    if not (full_weight := sum((weight for weight, _ in weighed), _ZERO)):
        return plain._replace(percent=None)
    percent = sum(weight * each.score / each.points for weight, each in weighed)
    return plain._replace(
        percent=round_as_ruby(float(percent * 100 / min(full_weight, Decimal(100))))
    )


def _weigh_periods(percents: Sequence[float | None], weights: Iterable[float]) -> float | None:
    """In floats and in Canvas's order of operations, which decide how a half is rounded."""
    total = full_weight = 0.0
    for percent, weight in zip(percents, weights, strict=True):
        if percent is not None:
            total, full_weight = total + percent * (weight / 100), full_weight + weight
    if all(percent is None for percent in percents):
        return None
    if full_weight < 100:
        total = total * 100 / full_weight if full_weight else 0.0
    return round_as_ruby(total)
