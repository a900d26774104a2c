"""The payload of every mutation that concerns one assignment."""

from typing import cast

from app.api import refs
from app.api.context import Context
from app.api.payloads import Payload, Result
from app.db import tables
from app.services.assignments.results import AssignmentResult, Posting
from app.services.assignments.views import assignments_by_id
from app.services.roster import queries

_RESULT = Result(cast("type[AssignmentResult]", AssignmentResult))


def _assignment(result: AssignmentResult, context: Context) -> object:
    id = result.assignment_id if isinstance(result, Posting) else result
    return context.load(assignments_by_id, id, True)


def _progress(result: AssignmentResult, context: Context) -> object:
    return context.row(tables.Progress, result.progress_id) if isinstance(result, Posting) else None


def _sections(result: AssignmentResult, context: Context) -> object:
    if not isinstance(result, Posting) or result.section_ids is None:
        return None
    return context.load_each(queries.by_id, dict.fromkeys(result.section_ids), tables.Section)


@_RESULT.payload("The result of changing one assignment.")
class AssignmentPayload(Payload):
    assignment: refs.Assignment | None = _RESULT.loaded(
        "As it now is, even if deleted. Null if the mutation was refused.", _assignment
    )
    # Here and not on a payload of their own, because a mutation's type may never change.
    progress: refs.Progress | None = _RESULT.loaded(
        "For posting or hiding grades, the record of that job.", _progress
    )
    sections: list[refs.Section] | None = _RESULT.loaded(
        "For posting or hiding grades, the sections that were named.", _sections
    )
