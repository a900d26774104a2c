"""Giving named students later deadlines or a longer time limit, on several assessments at once."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any
from zoneinfo import ZoneInfo

from app.db.tables import Assessment
from app.engine.pacing import give_way
from app.rules.assessments.extensions import later_deadlines, longer_limit, shortfalls, terms_of
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import DateControl, merged
from app.rules.assessments.validation import validate
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import Permission, active_students, forbidden
from app.services.assessments.granted_rules import RuleBook
from app.services.assessments.takers import Taker, load_takers
from app.services.assessments.views import AssessmentView, assessments_by_id
from app.services.assessments.writes import revise
from app.services.assignments.extensions import extension_length
from app.services.change import Change, Given, not_found
from app.services.roster.students import load_students

LARGEST_FACTOR = 10


async def grant_assessment_extension(change: Change, given: Given) -> list[int]:
    report, student_ids = change.report, given["student_ids"]
    by, factor = _terms(given, report)
    opened = await _open(change, given["assessment_ids"])
    course_ids = {seen.course_id for seen in opened}
    students = await load_students(change.db, course_ids, student_ids)
    takers = await load_takers(change.db, {id: students[id].values() for id in course_ids})
    for id in course_ids:
        permissions = change.viewer.permissions_in(id)
        active_students(students[id], permissions, student_ids, report.at("student_ids"))
    report.stop_on_errors()

    # Read again, because what a limited TA sees of a row leaves other students out.
    rows = await change.db.by_id(Assessment, [seen.id for seen in opened])
    edits = {}
    for seen, place in opened.items():
        await give_way(len(student_ids))
        row, own = rows[seen.id], takers[seen.course_id]
        chosen = {student_ids.index(id): own[id] for id in student_ids}
        book = _extended(row, chosen, by, factor, seen.zone, place)
        if (book.config, [*book.named.values()]) != (row.config, row.named_students):
            _check_result(book, place)
            if seen.whole.group_settings:
                place.warn(
                    "This is group work, and its teams are kept in PrairieLearn. Name every member."
                )
            edits[row.id] = row, {"config": book.config, "named_students": [*book.named.values()]}
    await revise(change, edits)
    return [seen.id for seen in opened]


def _terms(given: Given, report: Report) -> tuple[timedelta | None, float | None]:
    factor = given.get("time_limit_multiplier")
    if factor is not None and not 1 < factor <= LARGEST_FACTOR:
        message = f"Give more than 1 and at most {LARGEST_FACTOR}, such as 1.5 for time and a half."
        report.error(ErrorCode.INVALID, message, "time_limit_multiplier")
    if (given.get("days"), given.get("hours")) != (None, None):
        return extension_length(given, report), factor
    if factor is None:
        report.error(ErrorCode.REQUIRED, "Give days, hours or a time limit multiplier.", "days")
    return None, factor


async def _open(change: Change, ids: list[int]) -> dict[AssessmentView, Report]:
    report = change.report.at("assessment_ids")
    if not ids:
        report.error(ErrorCode.REQUIRED, "Name at least one assessment.")
    await change.db.lock_courses_of(Assessment, ids)
    found, opened = await assessments_by_id(change, ids), dict[AssessmentView, Report]()
    for index, id in enumerate(ids):
        if (seen := found.get(id)) is None:
            report.error(ErrorCode.NOT_FOUND, not_found(Assessment), index)
        elif not change.may(Permission.EDIT, seen.course_id):
            report.error(ErrorCode.FORBIDDEN, forbidden(Permission.EDIT), index)
        elif not seen.whole.access_control:
            message = "This has no accessControl rules. With allowAccess, add a rule with uids."
            report.error(ErrorCode.INVALID, message, index)
        else:
            opened.setdefault(seen, report.at(index))
    return opened


def _extended(
    row: Assessment,
    takers: Mapping[int, Taker],
    by: timedelta | None,
    factor: float | None,
    zone: ZoneInfo,
    report: Report,
) -> RuleBook:
    """`takers` are keyed by their place in the caller's list."""
    rules, book = AssessmentFile.model_validate(row.config).access_control or [], RuleBook.of(row)
    for index, taker in takers.items():
        dates, after = terms_of(rules, taker.asker(row.named_students))
        who = f"Student {index} of the list"
        keys: dict[str, Any] = {}
        try:
            if by and not (keys := later_deadlines(dates, rules[0].date_control, by, zone)):
                report.warn(f"{who} has no deadline to move.")
        except OverflowError:
            report.refuse(ErrorCode.INVALID, "The extension goes past the year 9999.")
        if factor and not (keys := keys | longer_limit(dates, factor)).get("durationMinutes"):
            report.warn(f"{who} has no time limit to lengthen.")
        if keys:
            book.grant(taker, keys)
            # A limit that is too long for the file is reported with the result.
            moved = DateControl.model_validate(keys | {"durationMinutes": None})
            moved = moved.model_copy(
                update={"duration_minutes": keys.get("durationMinutes", dates.duration_minutes)}
            )
            for shortfall in shortfalls(merged([dates, moved]), after, zone):
                report.warn(f"{who} {shortfall}")
    return book


def _check_result(book: RuleBook, report: Report) -> None:
    """The file must stay one that PrairieLearn accepts."""
    found = Report()
    validate(book.config, found, ended=True)
    for error in found.errors:
        message = f"The extension would break a rule, so write its override by hand. {error}"
        report.error(ErrorCode.CONFLICT, message)
