"""Where an edit to an assignment meets the work that has been done on it."""

from collections.abc import Mapping, Sequence

from app.rules.assignments.checks import KEYS_BOUND_BY_WORK, check_against_work
from app.services.assignments.draft import AssignmentDraft
from app.services.assignments.progress import work_so_far
from app.services.change import Change
from app.services.grading.blanks import (
    add_blank_submissions,
    hides_authors,
    renew_blank_submissions,
)
from app.services.grading.scales import Scales, regrade

_SCALE_KEYS = {"points_possible", "grading_type", "grading_standard_id"}


async def check_work(change: Change, drafts: Sequence[AssignmentDraft]) -> None:
    bound = [
        draft for draft in drafts if draft.stored and draft.changed_settings() & KEYS_BOUND_BY_WORK
    ]
    work = await work_so_far(change.db, [draft.stored for draft in bound]) if bound else {}
    for draft in bound:
        check_against_work(
            draft.before or draft.settings, draft.settings, work[draft.id], draft.report
        )


async def follow_scales(change: Change, drafts: Sequence[AssignmentDraft]) -> None:
    if moved := [
        draft for draft in drafts if draft.stored and draft.changed_settings() & _SCALE_KEYS
    ]:
        scales = await Scales.load(change.db, {draft.setup.course.id for draft in moved})
        pairs = {
            d.id: (scales.of(d.setup.course.id, d.before), scales.of(d.setup.course.id, d.settings))
            for d in moved
        }
        await regrade(change.db, pairs)


async def provide_submissions(change: Change, drafts: Mapping[int, AssignmentDraft]) -> None:
    """`drafts` are by their stored id."""
    for id, draft in drafts.items():
        if draft.before is None:
            await add_blank_submissions(
                change.db, draft.setup.course.id, [id], draft.setup.students
            )
        elif hides_authors(draft.settings) > hides_authors(draft.before):
            await renew_blank_submissions(change.db, draft.setup.course.id, [id])
