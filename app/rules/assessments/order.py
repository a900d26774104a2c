"""The order in which PrairieLearn lists assessments: by set, and then by number."""

import re
from collections.abc import Sequence

from app.rules.assessments.file import AssessmentFile

# A course may use these without listing them. They then follow its own sets.
_BUILT_IN_SETS = (
    "Homework",
    "Quiz",
    "Practice Quiz",
    "Exam",
    "Practice Exam",
    "Prep",
    "Machine Problem",
    "Worksheet",
)
_RUN = re.compile("0*([0-9]+)|([^0-9]+)")


def list_position(file: AssessmentFile, course_sets: Sequence[str]) -> tuple[int, str, str]:
    """A key to sort by. Any other set comes last, by its name."""
    sets = [*course_sets, *_BUILT_IN_SETS]
    place = sets.index(file.set) if file.set in sets else len(sets)
    # With its length in front, a run of digits compares as a number.
    runs = (text or f"{len(digits):06}{digits}" for digits, text in _RUN.findall(file.number))
    return place, file.set, "\0".join(runs)
