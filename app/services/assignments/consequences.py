"""Where an edit to an assignment meets the work that has been done on it."""

from collections.abc import Sequence

from app.rules.assignments.checks import KEYS_BOUND_BY_WORK, check_against_work
from app.services.assignments.draft import AssignmentDraft
from app.services.assignments.progress import work_so_far
from app.services.change import Change


async def check_work(change: Change, drafts: Sequence[AssignmentDraft]) -> None:
    bound = [
        draft for draft in drafts if draft.stored and draft.changed_settings() & KEYS_BOUND_BY_WORK
    ]
    work = await work_so_far(change.db, [draft.stored for draft in bound]) if bound else {}
    for draft in bound:
        check_against_work(
            draft.before or draft.settings, draft.settings, work[draft.id], draft.report
        )
