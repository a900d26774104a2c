"""Changes in a teacher's words: "Ana's due date for Essay: 3 March to 6 March"."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from pydantic import BaseModel
from pydantic.alias_generators import to_camel
from pydantic_core import to_jsonable_python

from app.rules.assignments.overrides import DATE_KEYS, DATE_NAMES, Dates
from app.rules.points import spell_points
from app.rules.rubrics.criteria import Criterion
from app.rules.sync.values import INHERITED, HandIn, Lateness, MarkValue, OverrideValue, Result
from app.rules.text import counted
from app.rules.times import is_all_day
from app.rules.values import Json

_LONGEST_TEXT = 60
_EVENTS = {("absent", "present"): "created", ("present", "absent"): "deleted"}
_FIELD_NAMES: dict[str, str] = {
    **{str(key): name for key, name in DATE_NAMES.items()},
    "post_manually": "manual posting",
    "hand_in": "work",
    "lateness": "late status",
    "posted": "posting",
    "awaits_grade": "need of a new grade",
}


class Phrase(NamedTuple):
    """One thing that differs, and its two values in words. With no values, `subject` says it all."""

    subject: str
    one: str = ""
    other: str = ""


def as_change(phrases: Sequence[Phrase]) -> str:
    def words(phrase: Phrase) -> str:
        subject, old, new = phrase
        return f"{subject}: {_EVENTS.get((old, new), f'{old} to {new}')}" if old else subject

    return "; ".join(map(words, phrases))


def as_conflict(phrases: Sequence[Phrase]) -> str:
    """From phrases that go from Canvas's value to ours."""
    return "; ".join(
        f"{s}: {ours} here, {theirs} in Canvas" if ours else s for s, theirs, ours in phrases
    )


def field_name(field: str) -> str:
    return _FIELD_NAMES.get(field) or field.removesuffix("_id").replace("_", " ")


@dataclass(frozen=True, slots=True)
class Wording:
    zone: ZoneInfo
    now: datetime

    def phrase(self, subject: str, one: object, other: object) -> Phrase:
        texts = self.spell(one), self.spell(other)
        if texts[0] == texts[1] and isinstance(one, datetime) and isinstance(other, datetime):
            texts = self._time(one, exactly=True), self._time(other, exactly=True)
        return Phrase(subject, *texts) if texts[0] != texts[1] else Phrase(f"{subject} differs")

    def existence(self, subject: str, one: BaseModel | None, other: BaseModel | None) -> Phrase:
        return Phrase(subject, *("present" if each else "absent" for each in (one, other)))

    def override(
        self,
        whose: str,
        assignment: str,
        inherited: Dates,
        one: OverrideValue | None,
        other: OverrideValue | None,
    ) -> list[Phrase]:
        """`whose` is a possessive. An inherited date is shown as the date that it stands for."""
        old, new = one or OverrideValue(), other or OverrideValue()
        before, after = {**inherited, **old.dates}, {**inherited, **new.dates}
        phrases = [
            self.phrase(DATE_NAMES[key], before[key], after[key])
            for key in sorted(DATE_KEYS)
            if before[key] != after[key]
        ]
        if old.unassign_item != new.unassign_item:
            phrases.append(self.phrase("exclusion", old.unassign_item, new.unassign_item))
        if one and other and old.title != new.title and not phrases:
            phrases.append(self.phrase("override title", old.title, new.title))
        if not phrases:  # it changes no date, but may decide who gets the work
            is_edit = one and other
            phrases = [Phrase("override") if is_edit else self.existence("override", one, other)]
        first = phrases[0]._replace(subject=f"{whose} {phrases[0].subject} for {assignment}")
        return [first, *phrases[1:]]

    def spell(self, value: object) -> str:
        match value:
            case bool():
                return "yes" if value else "no"
            case datetime():
                return self._time(value)
            case float():
                return spell_points(value)
            case Result(score, word, excused):
                return "excused" if excused else word or self.spell(score)
            case HandIn(attempt, time):
                return f"attempt {attempt} of {self.spell(time)}" if attempt else "none"
            case Lateness(status, seconds):
                by = f" by {counted(round(seconds / 3600), 'hour')}" if seconds else ""
                return f"{status}{by}" if status else "not set"
            case MarkValue(points, _, comments):
                return self.spell(points) + (f" ({self.spell(comments)})" if comments else "")
            case Criterion():
                return f"{value.description} ({spell_points(value.points)})"
            case list() | tuple() if value:
                return _shortened(", ".join(map(self.spell, value)))
            case str() if value and type(value) is str:
                return f'"{_shortened(value)}"'
        return _shortened(str(value)) if value or value == 0 else "none"

    def _time(self, instant: datetime, *, exactly: bool = False) -> str:
        local = instant.astimezone(self.zone)
        year = "" if local.year == self.now.astimezone(self.zone).year else f" {local.year}"
        clock = "" if is_all_day(instant, self.zone) else f" {local:%H:%M}"
        return f"{local.day} {local:%B}{year}" + (f" {local:%H:%M:%S}" if exactly else clock)


def _shortened(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_TEXT else f"{text[: _LONGEST_TEXT - 3]}..."


def as_shown(value: object) -> Json:
    """In the form that `SyncItem.here` and `canvas` have in the API."""
    match value:
        case Result(score, word, excused):
            return "excused" if excused else word or score
        case OverrideValue():
            return as_shown({name: each for name, each in value if each != INHERITED})
        case BaseModel():
            return as_shown(dict(value))
        case dict():
            return {to_camel(name): as_shown(each) for name, each in value.items()}
        case tuple() if hasattr(value, "_asdict"):
            return as_shown(value._asdict())
        case list() | tuple():
            return [*map(as_shown, value)]
    return to_jsonable_python(value)
