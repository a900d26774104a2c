"""Where two versions of a file give different answers. Both are put to the real resolvers.

An answer changes only at a date of one version or the other, so it is enough to ask on each such
date and a second to either side. Only a time limit changes in between, as a closing comes near.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from app.rules.assessments.access.answers import Access, AccessRequest, instant
from app.rules.assessments.access.cases import named_alike, rooms
from app.rules.assessments.access.plans import plan_for
from app.rules.assessments.access.timeline import BRIEF, SECOND
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import MAX_MINUTES
from app.rules.assessments.file.allow_access import Mode
from app.rules.assessments.file.values import means_never
from app.rules.assessments.migration.conversion import LONG_AGO, NamedOverride
from app.rules.text import listed

_UNNAMED = "the students whom no rule names"
_ROUNDING = "a time limit that the closing cuts short may differ by a minute", True


@dataclass(frozen=True, slots=True)
class AnswerChange:
    exams: frozenset[str]  # the reservations of those whom it affects
    start: datetime | None
    end: datetime | None  # included
    what: str
    is_minor: bool  # it costs nobody credit or time, and shows nothing new, or is over in a minute
    who: str = ""

    def described(self, zone: ZoneInfo) -> str:
        start, end = (
            at and at.astimezone(zone).replace(tzinfo=None).isoformat(" ")
            for at in (self.start, self.end)
        )
        ends = " ".join(f"{word} {at}" for word, at in (("from", start), ("until", end)) if at)
        when = f"at {end}" if end and end == start else ends or "always"
        where = f", checked in to {listed(sorted(self.exams))}" if self.exams else ""
        return f"For {self.who}{where}, {when}: {self.what}."


@dataclass(frozen=True, slots=True)
class _Answers:
    """At one moment: while the student works, and what they see once they have finished."""

    working: Access
    finished: Access

    @property
    def shown(self) -> set[str]:
        flags = {
            "questions": self.finished.show_closed_assessment,
            "score": self.finished.show_closed_assessment_score,
        }
        return {name for name, flag in flags.items() if flag and self.finished.authorized}


def answer_changes(
    old: AssessmentFile, new: AssessmentFile, overrides: Sequence[NamedOverride], zone: ZoneInfo
) -> list[AnswerChange]:
    rules = old.allow_access or []
    kinds: list[Sequence[str]] = [(), *named_alike(rules)]
    affected = defaultdict[AnswerChange, set[int]](set)
    for number, uids in enumerate(kinds):
        uid = uids[0] if uids else None
        own = frozenset(each.uuid for each in overrides if uid in each.uids)
        for request in _places([*rooms(rules, uid)]):
            for change in _changes(old, new, replace(request, overrides=own), zone):
                affected[change].add(number)

    def named(numbers: set[int]) -> str:
        if len(numbers) == len(kinds):
            return "every student"
        return listed([uid for n in sorted(numbers) for uid in kinds[n] or [_UNNAMED]])

    return [replace(change, who=named(numbers)) for change, numbers in affected.items()]


def _places(rooms: list[AccessRequest]) -> list[AccessRequest]:
    """With those in Exam mode who have no reservation, or every one."""
    exams = frozenset(exam for each in rooms for exam in each.reservations)
    more = (replace(rooms[0], mode=Mode.EXAM, reservations=held) for held in (frozenset(), exams))
    return [*dict.fromkeys([*rooms, *more])]


def _changes(
    old: AssessmentFile, new: AssessmentFile, request: AccessRequest, zone: ZoneInfo
) -> Iterator[AnswerChange]:
    before, after = (
        [plan_for(file, replace(request, completed=done), zone) for done in (False, True)]
        for file in (old, new)
    )
    samples = _samples(before[0].moments() | after[0].moments(), old, new, zone)
    spans: dict[tuple[str, bool], list[list[int]]] = {}  # each has its first and last sample
    seen = set[str]()
    for number, time in enumerate(samples):
        was, would_be = (_Answers(*(plan.at(time) for plan in plans)) for plans in (before, after))
        seen = was.shown if was.working.authorized else seen
        for kind in _differences(was, would_be, seen):
            own = spans.setdefault(kind, [[number, number]])
            if own[-1][1] < number - 1 and kind is not _ROUNDING:  # that comes and goes
                own.append([number, number])
            own[-1][1] = number
    for (what, is_minor), own in spans.items():
        for first, last in own:
            start = samples[first] if first else None
            end = samples[last] if last < len(samples) - 1 else None
            is_brief = bool(start and end and end - start < BRIEF)
            yield AnswerChange(request.reservations, start, end, what, is_minor or is_brief)


def _samples(
    moments: set[datetime], old: AssessmentFile, new: AssessmentFile, zone: ZoneInfo
) -> list[datetime]:
    for rule in old.allow_access or ():
        if rule.end_date and rule.time_limit_min and instant(rule.end_date, zone) in moments:
            # Where the limit begins to be cut short, and where that has come to over a minute.
            minutes = min(rule.time_limit_min, MAX_MINUTES)
            cuts = (timedelta(minutes=each) for each in (minutes, max(0, minutes - 2)))
            moments |= {
                instant(rule.end_date, zone) - cut for cut in cuts if not means_never(rule.end_date)
            }
    for control in new.access_control or ():
        questions, score = control.after_complete.questions, control.after_complete.score
        dates = (questions.visible_from_date, questions.visible_until_date, score.visible_from_date)
        moments |= {instant(date, zone) for date in dates if date}
    moments = {each for each in moments if not means_never(each)}
    first = min([instant(LONG_AGO, zone), *moments])
    around = {moment + step for moment in moments for step in (-SECOND, timedelta(), SECOND)}
    return sorted(each for each in {first, first + SECOND, *around} if each >= first)


def _differences(was: _Answers, would_be: _Answers, seen: set[str]) -> Iterator[tuple[str, bool]]:
    """Each with whether it is minor. `seen` is what they saw when they last had access."""
    old, new = was.working, would_be.working
    if _rights(old) != _rights(new):
        is_idle = not (old.can_submit or new.can_submit)
        is_minor = is_idle and (new.listed or (not old.authorized and would_be.shown <= seen))
        yield f"they {_rights(old)} now, and would {_rights(new)}", is_minor
        return
    if (old.password or None) != new.password:
        yield "the password that they need would change", False
    if old.can_submit and (limit := old.time_limit_min) != (new_limit := new.time_limit_min):
        if limit is not None and new_limit is not None and abs(limit - new_limit) <= 1:
            yield _ROUNDING
        else:
            yield "their time limit would change by more than a minute", False
    if not old.can_submit and (old.credit or 0, old.time_limit_min) != (
        new.credit,
        new.time_limit_min,
    ):
        yield "another credit or time limit would be reported, though they cannot submit", True
    if was.shown != would_be.shown:
        now, then = (listed(sorted(each.shown)) or "nothing" for each in (was, would_be))
        yield f"of finished work they see {now} now, and would see {then}", False
    elif old.authorized and _flags(old) != _flags(new):
        yield "finished work would be hidden only from the moment that they finish", True


def _rights(access: Access) -> str:
    if access.can_submit:
        return f"submit for {access.credit or 0}%"
    if access.authorized:
        return "only view it"
    return "only see its title" if access.listed else "have no access"


def _flags(access: Access) -> tuple[bool, bool]:
    return access.show_closed_assessment, access.show_closed_assessment_score
