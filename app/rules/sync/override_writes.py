"""The writes that give students, sections and groups new dates in Canvas, and nobody else."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from app.rules.sync.values import OverrideValue
from app.rules.vocabulary import Target

Assignee = tuple[Target, str]  # by Canvas's id


class CanvasOverride(NamedTuple):
    """One of an assignment's own, and so not a module's or a tag's."""

    id: str | None  # None until it is made
    target: Target
    assignee_ids: frozenset[str]
    value: OverrideValue

    @property
    def assignees(self) -> set[Assignee]:
        return {(self.target, id) for id in self.assignee_ids}


class Wanted(NamedTuple):
    value: OverrideValue | None
    companions: frozenset[str] = frozenset()  # the students who should share an override


class OverrideWrites(NamedTuple):
    """In this order, because a student fits in only one ad-hoc override at a time."""

    deletions: list[CanvasOverride]
    updates: list[tuple[CanvasOverride, CanvasOverride]]  # as it is, and as it should be
    creations: list[CanvasOverride]

    def left_without_for_a_moment(self) -> set[Assignee]:
        leaving = _union(each.assignees for each in self.deletions)
        leaving |= _union(old.assignees - new.assignees for old, new in self.updates)
        arriving = _union(each.assignees for each in self.creations)
        return leaving & (arriving | _union(new.assignees - o.assignees for o, new in self.updates))


def _union(sets: Iterable[set[Assignee]]) -> set[Assignee]:
    return set[Assignee]().union(*sets)


def plan_override_writes(
    existing: Sequence[CanvasOverride], wanted: Mapping[Assignee, Wanted]
) -> OverrideWrites:
    writes, kept = OverrideWrites([], [], []), list[CanvasOverride]()
    homeless = {assignee: each for assignee, each in wanted.items() if each.value}
    for old in existing:
        new = _what_stays(old, wanted)
        if new is None:
            writes.deletions.append(old)
            continue
        kept.append(new)
        writes.updates.extend([(old, new)] if new != old else [])
        for assignee in new.assignees:
            homeless.pop(assignee, None)

    for (target, value, companions), ids in _together(homeless).items():
        alike = (n for n, o in enumerate(kept) if o.value == value and o.assignee_ids & companions)
        if target is Target.STUDENTS and (index := next(alike, None)) is not None:
            home = kept[index]
            kept[index] = home._replace(assignee_ids=home.assignee_ids | ids)
            writes.updates.append((home, kept[index]))
        else:
            writes.creations.append(CanvasOverride(None, target, frozenset(ids), value))
    return writes


def _what_stays(old: CanvasOverride, wanted: Mapping[Assignee, Wanted]) -> CanvasOverride | None:
    leaving = {a: wanted[a] for a in old.assignees if a in wanted and wanted[a].value != old.value}
    if staying := old.assignee_ids - {id for _, id in leaving}:
        return old._replace(assignee_ids=staying)
    # Everyone changes, so the most who change alike keep it. But Canvas never lifts an exclusion.
    heirs = [
        old._replace(assignee_ids=frozenset(ids), value=value)
        for (_, value, _), ids in _together(leaving).items()
        if value.unassign_item or not old.value.unassign_item
    ]
    return max(heirs, key=lambda each: len(each.assignee_ids), default=None)


def _together(
    wanted: Mapping[Assignee, Wanted],
) -> Mapping[tuple[Target, OverrideValue, frozenset[str]], set[str]]:
    groups = defaultdict[tuple[Target, OverrideValue, frozenset[str]], set[str]](set)
    for (target, id), each in sorted(wanted.items()):
        if each.value:
            shared = each.companions if target is Target.STUDENTS else None
            groups[target, each.value, shared or frozenset([id])].add(id)
    return groups
