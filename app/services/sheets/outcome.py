"""How the import of a table went, where its good rows count even if others are bad."""

from collections.abc import Sequence

from app.formats.sheets.table import RowProblem
from app.rules.vocabulary import ImportState


def state_of(successes: int, problems: Sequence[RowProblem]) -> ImportState:
    if not problems:
        return ImportState.SUCCEEDED
    return ImportState.SUCCEEDED_WITH_ERRORS if successes else ImportState.FAILED
