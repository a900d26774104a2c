"""Summaries of a class's scores, and of the work that waits for a grade."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from app.rules.points import exact, rounded
from app.rules.roster.permissions import CoursePermissions
from app.rules.roster.students import Student
from app.rules.vocabulary import EnrollmentState

# With fewer scores than this, a student could work out a classmate's, or another group's.
MINIMUM_FOR_STUDENTS = 5


@dataclass(frozen=True, slots=True)
class ScoreSummary:
    count: int
    minimum: float
    lower_q: float
    median: float
    upper_q: float
    maximum: float
    mean: float


class Scored(NamedTuple):
    user_id: int
    score: float
    graded_at: datetime | None


def count_teams(scored: Sequence[Scored], group_ids: Mapping[int, int]) -> int:
    """How many separate grades there are on group work. `group_ids` is by student.

    Groups may have changed since the grading, so a score given at one moment counts once too.
    """
    teams = {group_ids.get(each.user_id, -each.user_id) for each in scored}
    return min(len(teams), len({(each.score, each.graded_at) for each in scored}))


def shown_to_student(separate_grades: int, *, has_own_score: bool, course_hides: bool) -> bool:
    return has_own_score and not course_hides and separate_grades >= MINIMUM_FOR_STUDENTS


def mean(counts: Mapping[float, int], places: int) -> float:
    """From each score, and how often it was given."""
    total = sum((exact(score) * count for score, count in counts.items()), Decimal(0))
    return rounded(total / sum(counts.values()), places)


def summarize(scores: Sequence[float]) -> ScoreSummary:
    ordered = sorted(map(exact, scores))

    def quartile(number: int) -> float:
        index, rest = divmod((len(ordered) - 1) * number, 4)
        step = (ordered[index + 1] - ordered[index]) * rest / 4 if rest else 0
        return rounded(ordered[index] + step, 1)

    lowest, lower, middle, upper, highest = map(quartile, range(5))
    return ScoreSummary(
        len(ordered), lowest, lower, middle, upper, highest, mean(Counter(scores), 1)
    )


@dataclass(frozen=True, slots=True)
class SectionBacklog:
    section_id: int
    count: int


@dataclass(frozen=True, slots=True)
class Backlog:
    total: int
    by_section: list[SectionBacklog]


def count_backlog(
    waiting: Iterable[Student], permissions: CoursePermissions, *, is_anonymous: bool
) -> Backlog:
    """A student counts in each of the viewer's sections in which they are active."""
    sections = [
        [
            id
            for id, state in student.sections.items()
            if state is EnrollmentState.ACTIVE and permissions.covers_section(id)
        ]
        for student in waiting
    ]
    # Seeing whose count falls would tell a grader the section of the work that they just graded.
    counts = Counter(() if is_anonymous else (id for ids in sections for id in ids))
    by_section = [SectionBacklog(id, count) for id, count in sorted(counts.items())]
    return Backlog(sum(map(bool, sections)), by_section)
