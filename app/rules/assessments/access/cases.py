"""The cases that a list of `allowAccess` rules tells apart: kinds of student, rooms and moments."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from app.rules.assessments.access.allow_access import AllowPlan
from app.rules.assessments.access.answers import WALL_CLOCK, AccessRequest
from app.rules.assessments.access.timeline import BEFORE_ALL, SECOND
from app.rules.assessments.file.allow_access import AllowRule, Mode

MOST_RULES = 120
_MOST_WORK = 300_000  # about a second, and far beyond any file that a person wrote


def has_too_many_cases(rules: Sequence[AllowRule]) -> bool:
    """Each kind of student takes the square of the number of their rules."""
    if len(rules) > MOST_RULES or len(kinds := named_alike(rules)) > MOST_RULES:
        return True
    named = [rule.uids if rule.uids is None else set(rule.uids) for rule in rules]
    counts = (sum(each is None or uids[0] in each for each in named) for uids in kinds)
    return sum(count**2 for count in counts) > _MOST_WORK


def named_alike(rules: Sequence[AllowRule]) -> list[list[str]]:
    """The uids that the rules name. Those that the very same rules name are listed together."""
    naming = defaultdict[str, list[int]](list)
    for index, rule in enumerate(rules):
        for uid in dict.fromkeys(rule.uids or ()) if rule.is_for_students else ():
            naming[uid].append(index)
    alike = defaultdict[tuple[int, ...], list[str]](list)
    for uid, indexes in naming.items():
        alike[tuple(indexes)].append(uid)
    return [*alike.values()]


def rooms(rules: Sequence[AllowRule], uid: str | None) -> Iterator[AccessRequest]:
    """Outside an exam room, and then checked in to each exam."""
    yield AccessRequest(uid=uid)
    for exam in dict.fromkeys(rule.exam_uuid.lower() for rule in rules if rule.exam_uuid):
        yield AccessRequest(uid=uid, mode=Mode.EXAM, reservations=frozenset([exam]))


def rankings(
    rules: list[AllowRule], uid: str | None, *, instants_too: bool = False
) -> set[tuple[int, ...]]:
    """Each set of rules that match this student together, by index, with the winner first.

    Only whole seconds count, so nothing lies between 23:59:59 and 00:00:00.
    Without `instants_too`, two rules that only touch do not count as matching together.
    """
    found = set()
    for request in rooms(rules, uid):
        plan = AllowPlan(rules, request, WALL_CLOCK)
        moments = plan.moments()
        samples = [
            BEFORE_ALL,
            *(each + SECOND for each in moments),
            *(moments if instants_too else ()),
        ]
        found |= {tuple(plan.matching(sample)) for sample in samples}
    return found - {()}
