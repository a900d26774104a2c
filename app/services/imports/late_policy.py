"""Importing a late policy, and reconciling it with the scores that the source has worked out."""

from collections.abc import Mapping

from app.db.rows import changed_columns, edit, new
from app.db.tables import LatePolicy, Submission
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grades.commands import UpdateLatePolicy
from app.rules.grades.late_work import Scoring, keep_imported
from app.services.change import Change
from app.services.grades.late_policy import store_policy
from app.services.grades.late_work import POLICY_COLUMNS, LateWork, policy_of, terms_of
from app.services.grading.store import store_submissions
from app.services.imports.run import BundleImport, in_batches


async def import_late_policy(run: BundleImport) -> None:
    if (item := run.bundle.late_policy) is None:
        return
    old, report = await policy_of(run.change, run.course.id), run.report.at("late_policy")
    incoming, held = dict(item), vars(terms_of(old)) if old else {}
    async with run.last_import(LatePolicy) as last:
        kept = last.reconcile("", "the late policy", held, incoming) if run.is_linked else set()
        terms = incoming | {name: held[name] for name in kept}
        command = UpdateLatePolicy(course_id=run.course.id, **terms)
        policy = await store_policy(run.change, command, report)
        last.remember("", policy.id, incoming)
    if old and terms_of(old) != terms_of(policy):
        report.warn("This replaces the course's late policy, which had other terms.")


async def keep_imported_scores(run: BundleImport, scorings: Mapping[int, Scoring]) -> None:
    """`scorings` has the source's, by submission.

    They give way to ours only where the source cannot know the terms: under an override that was
    made here or an accommodation, or under our policy where the source shows no sign of one.
    """
    change = run.change
    if run.bundle.late_policy is None:
        scorings = {id: s for id, s in scorings.items() if s.points_deducted or s.graded_by_policy}
    if not scorings:
        return
    # With no policy yet, they stay for as long as a later one leaves their terms at the defaults.
    unset = new(LatePolicy)(course_id=run.course.id, applied_until=change.now)
    policy = await policy_of(change, run.course.id) or unset
    for ids in in_batches(sorted(scorings)):
        await _keep_scores(change, policy, {id: scorings[id] for id in ids})


async def _keep_scores(change: Change, policy: LatePolicy, scorings: Mapping[int, Scoring]) -> None:
    rows = await change.db.where(Submission, among(Submission.id, scorings), only=POLICY_COLUMNS)
    work, edits = await LateWork.load(change, policy, rows), []
    async for row in paced(rows):
        own, case = work.dates_of(row), work.circumstances(row)
        override = own.sources.get("due_at") if own else None
        is_accommodated = own is not None and "due_at" in own.accommodations
        if case and not is_accommodated and (override is None or override.source_id is not None):
            keep_imported(edited := edit(row), scorings[row.id], case)
            edits += [edited] if changed_columns(edited) else []
    await store_submissions(change, edits)
