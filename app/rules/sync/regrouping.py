"""Storing each assignee's merged override here, with students bundled as Canvas bundles them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.overrides import Assignee, Override
from app.rules.sync.values import OverrideValue
from app.rules.vocabulary import Target


@dataclass
class _Bundle:
    """The assignees who will share one override."""

    value: OverrideValue
    in_canvas: Override | None  # None if Canvas does not hold this value for them
    assignees: list[Assignee] = field(default_factory=list)
    row: Override | None = None  # the stored override that it takes over

    def take_one_of(self, rows: Iterable[Override], free: set[int]) -> None:
        target, id = self.assignees[0]
        for row in rows:
            fits = row.target is target and (target is Target.STUDENTS or row.target_id == id)
            if self.row is None and fits and row.id in free:
                self.row = row
                free.remove(row.id)


def regroup(
    draft: AssignmentDraft,
    values: Mapping[Assignee, OverrideValue | None],
    in_canvas: Mapping[Assignee, Override],
) -> None:
    """Assignees that are not in `values` keep what they have. Rows keep their ids where they can."""
    old = {assignee: each for each in draft.overrides.values() for assignee in each.assignees()}
    bundles = _bundles(old, values, in_canvas)
    rows, free = [*draft.overrides.values()], set(draft.overrides)
    by_source = {row.source_id: [row] for row in rows}
    sources = {each.in_canvas.source_id: each for each in bundles if each.in_canvas}
    for source_id, bundle in sources.items():
        bundle.take_one_of(by_source.get(source_id, ()), free)
    for bundle in bundles:
        bundle.take_one_of((old[each] for each in bundle.assignees if each in old), free)

    draft.overrides = {}
    for bundle in bundles:
        (target, id), value = bundle.assignees[0], bundle.value
        row = bundle.row or draft.new_override(target)
        row = row._replace(dates=value.dates, unassign_item=value.unassign_item)
        if target is Target.STUDENTS:
            ids = frozenset(id for _, id in bundle.assignees if id)
            row = row._replace(student_ids=ids, title=value.title)
        else:
            row = row._replace(target_id=id)
        if origin := bundle.in_canvas:
            row = row._replace(source_id=origin.source_id, external_ids=origin.external_ids)
        elif row.source_id in sources:
            row = row._replace(source_id=None)
        draft.overrides[row.id] = row


def _bundles(
    old: Mapping[Assignee, Override],
    values: Mapping[Assignee, OverrideValue | None],
    in_canvas: Mapping[Assignee, Override],
) -> list[_Bundle]:
    by_source = {each.source_id: each for each in in_canvas.values()}
    bundles: dict[tuple[object, OverrideValue], _Bundle] = {}
    for assignee in sorted(old.keys() | values.keys(), key=str):
        own = old.get(assignee)
        if (value := values.get(assignee, OverrideValue.of(own) if own else None)) is None:
            continue
        theirs = in_canvas.get(assignee)
        if own and assignee not in values:  # Canvas did not show them, but may show the others
            theirs = by_source.get(own.source_id)
        origin = theirs if theirs and OverrideValue.of(theirs) == value else None
        name = origin.source_id if origin else own.id if own else assignee
        bundles.setdefault((name, value), _Bundle(value, origin)).assignees.append(assignee)
    return [*bundles.values()]
