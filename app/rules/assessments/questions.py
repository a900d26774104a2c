"""Each question of a file, with everything that it inherits filled in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic.alias_generators import to_camel

from app.rules.assessments.file import AssessmentFile, Kind
from app.rules.assessments.file.zones import Entry, QuestionSettings, Zone
from app.rules.points import exact
from app.rules.problems import Path

SPLIT_KEYS = ("auto_points", "max_auto_points", "manual_points")


@dataclass(frozen=True, eq=False, slots=True)
class Question:
    id: str
    path: Path
    file: AssessmentFile
    zone: Zone
    entry: Entry
    own: QuestionSettings  # the alternative, or again the entry

    def setting(self, key: str, default: Any = None) -> Any:
        """For the keys that an alternative takes from its pool."""
        return _nearest((self.own, self.entry), key, default)

    def pacing(self, key: str, default: Any) -> Any:
        return _nearest((self.own, self.entry, self.zone, self.file), key, default)

    def place_of(self, key: str) -> Path:
        """Where the setting is written."""
        return (*(self.path if self.own.has(key) else self.path[:4]), to_camel(key))

    @property
    def is_graded_in_real_time(self) -> bool:
        return bool(self.pacing("allow_real_time_grading", True))

    @property
    def has_calculator(self) -> bool:
        settings = [tools for tools in (self.zone.tools, self.file.tools) if tools]
        calculator = _nearest(settings, "calculator", None)
        return calculator is not None and calculator.enabled

    @property
    def worth(self) -> list[float]:
        """The automatic points of each attempt in turn."""
        return as_list(self.setting("auto_points", self.setting("points", 0.0)))

    @property
    def max_auto_points(self) -> float:
        if self.file.type is Kind.EXAM:
            return max(self.worth)
        return float(self.setting("max_auto_points", self.setting("max_points", self.worth[0])))

    @property
    def max_points(self) -> float:
        return float(exact(self.max_auto_points) + exact(self.setting("manual_points", 0.0)))

    def roles_that(self, key: str) -> list[str] | None:
        """`key` is `can_view` or `can_submit`. None means every role."""
        if (groups := self.file.group_settings) is None:
            return None
        levels = (self.entry, self.zone, groups.role_permissions)
        return next(filter(None, (getattr(level, key) for level in levels)), None)

    def allows(self, key: str, roles: Iterable[str]) -> bool:
        allowed = self.roles_that(key)
        return allowed is None or not set(allowed).isdisjoint(roles)


def _nearest(levels: Iterable[object], key: str, default: Any) -> Any:
    values = (getattr(level, key) for level in levels)
    return next((value for value in values if value is not None), default)


def as_list(points: float | list[float]) -> list[float]:
    return points if isinstance(points, list) else [points]


def pools_of(file: AssessmentFile, zone_index: int) -> list[list[Question]]:
    """The questions of each of a zone's entries."""
    zone, pools = file.zones[zone_index], []
    for index, entry in enumerate(zone.questions):
        path: Path = ("zones", zone_index, "questions", index)
        pool = [
            Question(each.id, (*path, "alternatives", number), file, zone, entry, each)
            for number, each in enumerate(entry.alternatives or ())
        ]
        pools.append(pool or [Question(entry.id or "", path, file, zone, entry, entry)])
    return pools


def questions_of(file: AssessmentFile) -> Sequence[Question]:
    zones = range(len(file.zones))
    return [question for index in zones for pool in pools_of(file, index) for question in pool]
