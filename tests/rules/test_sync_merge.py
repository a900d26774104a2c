from dataclasses import replace
from datetime import UTC, datetime

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from app.rules.sync.fields import WHOLE, copied
from app.rules.sync.intents import observe
from app.rules.sync.merge import SyncState, merge, resolve
from app.rules.sync.override_writes import CanvasOverride, Wanted, plan_override_writes
from app.rules.sync.values import OverrideValue, Side, Work
from app.rules.vocabulary import Target

works = st.builds(
    Work,
    extra_attempts=st.integers(0, 2),
    comments=st.dictionaries(st.sampled_from("ab"), st.sampled_from("xy")),
)
maybe_works = st.none() | works


@pytest.mark.parametrize(
    ("agreed", "here", "canvas", "kept", "outcome"),
    [
        (1, 1, 1, 1, "settled"),
        (1, 2, 1, 2, "outgoing"),
        (1, 1, 2, 2, "settled"),
        (1, 2, 2, 2, "settled"),
        (1, 2, 3, 2, "conflicts"),
        (None, 1, None, 1, "outgoing"),
        (None, None, 1, 1, "settled"),
        (None, 1, 2, 1, "conflicts"),
        (1, None, 1, None, "outgoing"),
        (1, 1, None, None, "settled"),
        (1, None, 2, None, "conflicts"),
        (1, 2, None, 2, "conflicts"),
    ],
)
def test_each_case_of_the_merge(agreed, here, canvas, kept, outcome):
    agreed, here, canvas, kept = (
        n and Work(extra_attempts=n) for n in (agreed, here, canvas, kept)
    )
    merged = merge(here, SyncState(agreed, canvas))
    assert merged.here == kept
    assert (bool(merged.outgoing), bool(merged.conflicts)) == (
        outcome == "outgoing",
        outcome == "conflicts",
    )


@given(maybe_works, maybe_works, maybe_works)
def test_merging_again_changes_nothing_and_the_sides_are_alike(agreed, here, canvas):
    merged = merge(here, SyncState(agreed, canvas))
    again = merge(merged.here, SyncState(merged.agreed, canvas, merged.disputed))
    assert again == merged
    mirrored = merge(canvas, SyncState(agreed, here))
    assert mirrored.conflicts == merged.conflicts
    assert mirrored.here == copied(merged.outgoing, here, canvas)


@given(maybe_works, maybe_works, maybe_works, st.sampled_from(Side))
def test_a_settled_conflict_goes_to_the_side_that_was_kept(agreed, here, canvas, keep):
    state = SyncState(agreed, canvas)
    merged = merge(here, state)
    assume(merged.conflicts)
    after = merge(here, resolve(state, here, merged.conflicts, keep))
    assert not after.conflicts
    assert after.here == copied(
        merged.conflicts if keep is Side.CANVAS else (), canvas, merged.here
    )
    assert after.outgoing == merged.outgoing | (merged.conflicts if keep is Side.HERE else set())


def due(day):
    return OverrideValue(due_at=datetime(2030, 6, day, tzinfo=UTC))


@pytest.mark.parametrize(
    ("found", "outgoing", "conflicts"),
    [(due(1), {"due_at"}, set()), (due(2), {"due_at"}, set()), (None, {WHOLE}, set()), (due(9), set(), {"due_at"})],
)  # fmt: skip
def test_what_our_own_writes_left_is_not_a_change_in_canvas(found, outgoing, conflicts):
    state = replace(SyncState(due(1), due(1)), sent=(due(2), None))
    merged = merge(due(3), observe(state, found))
    assert (merged.outgoing, merged.conflicts) == (outgoing, conflicts)


values = st.sampled_from([due(1), due(2), OverrideValue(unassign_item=True)])
students = st.sampled_from("abcde")


@given(
    st.dictionaries(students, st.integers(0, 2)),
    st.lists(values, min_size=3, max_size=3),
    st.dictionaries(students, st.builds(Wanted, st.none() | values, st.frozensets(students))),
)
def test_override_writes_are_each_allowed_and_change_only_whom_they_should(places, held, wanted):
    canvas = {
        str(n): CanvasOverride(
            str(n), Target.STUDENTS, frozenset(k for k in places if places[k] == n), held[n]
        )
        for n in {*places.values()}
    }
    expected = {id: held[n] for id, n in places.items()} | {id: w.value for id, w in wanted.items()}
    writes = plan_override_writes(
        [*canvas.values()], {(Target.STUDENTS, id): w for id, w in wanted.items()}
    )
    for each in writes.deletions:
        del canvas[each.id]
    for number, new in enumerate([*(new for _, new in writes.updates), *writes.creations]):
        old = canvas.pop(new.id, None)
        assert new.assignee_ids
        assert not any(new.assignee_ids & each.assignee_ids for each in canvas.values())
        assert new.value.unassign_item or not (old and old.value.unassign_item)
        canvas[new.id or f"new {number}"] = new
    now = {id: each.value for each in canvas.values() for id in each.assignee_ids}
    assert now == {id: value for id, value in expected.items() if value}
