"""Importing what a course holds for single people: their nicknames for it, and override scores.

A value that the source has dropped is cleared. One that was only ever set here is left alone.
"""

from collections.abc import Set
from dataclasses import replace

from app.db.rows import edit, new
from app.db.tables import CourseNickname, CustomGradeStatus, GradingPeriod, OverrideScore, User
from app.rules.text import check_length
from app.services.grades.override_scores import store_override_scores
from app.services.imports.last_import import LastImport
from app.services.imports.run import BundleImport, each

Total = tuple[int, int | None]  # the student, and the grading period


async def import_nicknames(run: BundleImport) -> None:
    if not run.bundle.course_nicknames:
        return
    rows = await run.change.db.where(CourseNickname, CourseNickname.course_id == run.course.id)
    stored, wanted = {row.user_id: row for row in rows}, {}
    imported = await _imported_ids(run, CourseNickname)
    for item, report in each(run.bundle.course_nicknames, run.report.at("course_nicknames")):
        user_id = run.our_id(User, item.user_id, report, "user_id")
        check_length(item.nickname, report.errors_as_warnings(), "nickname")
        was_imported = user_id in stored and stored[user_id].id in imported
        if item.nickname or was_imported or run.bundle.exported_at:
            wanted[user_id] = new(CourseNickname)(
                course_id=run.course.id, user_id=user_id, nickname=item.nickname
            )
    if wanted:
        await run.write_setup(CourseNickname, stored, wanted)


async def import_override_scores(run: BundleImport) -> None:
    is_listed = run.bundle.override_scores is not None
    given = _listed(run) if is_listed else _of_enrollments(run)
    if not (given or is_listed):
        return
    rows = await run.change.db.where(OverrideScore, OverrideScore.course_id == run.course.id)
    stored = {(row.user_id, row.grading_period_id): row for row in rows}
    ids = await _imported_ids(run, OverrideScore)
    imported = {key for key, row in stored.items() if row.id in ids}
    if is_listed:
        cleared = new(OverrideScore)(score=None, custom_grade_status_id=None)
        wanted = {key: edit(cleared) for key in imported} | given
    else:  # Canvas lists students with a score or without, and says nothing of the other totals
        run = replace(run, is_partial=True)
        wanted = {
            key: row for key, row in given.items() if key in imported or row.score is not None
        }
    for key, row in wanted.items():
        row.course_id, (row.user_id, row.grading_period_id) = run.course.id, key
        if key in stored and key not in imported and stored[key].score not in (None, row.score):
            run.report.warn("This replaces an override score that was set here.")
    if wanted:
        await run.write_setup(OverrideScore, stored, wanted, store=store_override_scores)


def _listed(run: BundleImport) -> dict[Total, OverrideScore]:
    found = {}
    for item, report in each(run.bundle.override_scores, run.report.at("override_scores")):
        user_id = run.our_id(User, item.user_id, report, "user_id")
        period_id = run.optional_id(
            GradingPeriod, item.grading_period_id, report, "grading_period_id"
        )
        status_id = run.optional_id(
            CustomGradeStatus, item.custom_grade_status_id, report, "custom_grade_status_id"
        )
        found[user_id, period_id] = new(OverrideScore)(
            score=item.override_score, custom_grade_status_id=status_id
        )
    return found


def _of_enrollments(run: BundleImport) -> dict[Total, OverrideScore]:
    """Canvas gives the whole course's with each enrollment, and an ended one may lack it."""
    found: dict[Total, OverrideScore] = {}
    for item in run.bundle.enrollments or ():
        if item.grades and (user_id := run.ids[User].get(item.user_id)):
            row = found.setdefault((user_id, None), new(OverrideScore)(score=None))
            row.score = item.grades.override_score if row.score is None else row.score
    return found


async def _imported_ids(run: BundleImport, table: type[CourseNickname | OverrideScore]) -> Set[int]:
    last = await LastImport.row_of(run.change.db, run.course.id, table)
    return {each["id"] for each in last.by_key.values()}
