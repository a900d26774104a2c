"""What an assignment's submission types say about where its work is done."""

from collections.abc import Sequence

from app.rules.vocabulary import SubmissionType

_ELSEWHERE = {SubmissionType.ON_PAPER, SubmissionType.EXTERNAL_TOOL}
_NOT_DIGITAL = {SubmissionType.ON_PAPER, SubmissionType.NONE, SubmissionType.NOT_GRADED}


def expects_external_submission(types: Sequence[SubmissionType]) -> bool:
    return bool(types) and _ELSEWHERE.issuperset(types)


def is_non_digital(types: Sequence[SubmissionType]) -> bool:
    return _NOT_DIGITAL.issuperset(types)
