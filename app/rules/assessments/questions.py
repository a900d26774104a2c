"""Each question of a file with what it inherits, and which of them one student draws."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from random import Random
from typing import TypeVar

from app.rules.assessments.file import AssessmentFile, Kind
from app.rules.assessments.file.groups import RolePermissions
from app.rules.assessments.file.zones import Entry, Pacing, QuestionSettings, Zone
from app.rules.points import exact
from app.rules.problems import Path

T = TypeVar("T")
Default = TypeVar("Default")


@dataclass(frozen=True, eq=False, slots=True)
class Question:
    id: str
    path: Path
    file: AssessmentFile
    zone: Zone
    entry: Entry
    own: QuestionSettings  # the alternative, or again the entry

    def setting(
        self, read: Callable[[QuestionSettings], T | None], default: Default
    ) -> T | Default:
        """For the keys that an alternative takes from its pool."""
        return _nearest(map(read, (self.own, self.entry)), default)

    def _pacing(self, read: Callable[[Pacing], T | None], default: T) -> T:
        return _nearest(map(read, (self.own, self.entry, self.zone, self.file)), default)

    @property
    def is_graded_in_real_time(self) -> bool:
        return self._pacing(lambda level: level.allow_real_time_grading, True)

    @property
    def advance_score_perc(self) -> float:
        return self._pacing(lambda level: level.advance_score_perc, 0.0)

    @property
    def grade_rate_minutes(self) -> float:
        return self._pacing(lambda level: level.grade_rate_minutes, 0.0)

    @property
    def tries_per_variant(self) -> int:
        return self.setting(lambda each: each.tries_per_variant, 1)

    @property
    def force_max_points(self) -> bool:
        return self.setting(lambda each: each.force_max_points, False)

    @property
    def has_calculator(self) -> bool:
        levels = filter(None, (self.zone.tools, self.file.tools))
        return next((tools.calculator.enabled for tools in levels if tools.calculator), False)

    @property
    def worth(self) -> list[float]:
        """The automatic points of each attempt in turn."""
        points = self.setting(lambda each: each.points, 0.0)
        return as_list(self.setting(lambda each: each.auto_points, points))

    @property
    def manual_points(self) -> float:
        return self.setting(lambda each: each.manual_points, 0.0)

    @property
    def max_auto_points(self) -> float:
        if self.file.type is Kind.EXAM:
            return max(self.worth)
        maximum = self.setting(lambda each: each.max_points, self.worth[0])
        return self.setting(lambda each: each.max_auto_points, maximum)

    @property
    def max_points(self) -> float:
        return float(exact(self.max_auto_points) + exact(self.manual_points))

    @property
    def can_view(self) -> list[str] | None:
        """The group roles that may see it. None means every role."""
        return self._roles(lambda level: level.can_view)

    @property
    def can_submit(self) -> list[str] | None:
        """The group roles that may answer it. None means every role."""
        return self._roles(lambda level: level.can_submit)

    def _roles(
        self, read: Callable[[Entry | Zone | RolePermissions], list[str]]
    ) -> list[str] | None:
        if (groups := self.file.group_settings) is None:
            return None
        return read(self.entry) or read(self.zone) or read(groups.role_permissions) or None


def _nearest(values: Iterable[T | None], default: Default) -> T | Default:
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


def draw_zone(
    file: AssessmentFile, index: int, preference: Callable[[Question], float]
) -> list[Question]:
    """Wherever there is a choice, the lowest `preference` is taken first."""
    picks = [
        sorted(pool, key=preference)[: pool[0].entry.number_choose]
        for pool in pools_of(file, index)
    ]
    # Every entry's first pick comes before any entry's second.
    rounds = (sorted(filter(None, turn), key=preference) for turn in zip_longest(*picks))
    return [question for turn in rounds for question in turn][: file.zones[index].number_choose]


def draw(file: AssessmentFile, seed: int) -> list[Question]:
    """In the order in which the student meets them."""
    chance = Random(str(seed)).random  # the one method whose sequence Python promises to keep
    drawn = []
    for index in range(len(file.zones)):
        questions = draw_zone(file, index, lambda _: chance())
        drawn += sorted(questions, key=lambda q: chance() if file.shuffles_questions else q.path)
    return drawn
