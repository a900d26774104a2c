"""Drawing the questions of one student's instance."""

from collections.abc import Callable
from itertools import zip_longest
from random import Random

from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.questions import Question, pools_of

Preference = Callable[[Question], float]


def draw_zone(file: AssessmentFile, index: int, preference: Preference) -> list[Question]:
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
