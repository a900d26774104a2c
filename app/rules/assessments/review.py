"""Checking a file and its individual overrides against the course, for mutations and imports alike."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Self
from zoneinfo import ZoneInfo

from app.rules.assessments.access.instance import has_ended
from app.rules.assessments.commands import SaveAssessment, StudentOverrideFields
from app.rules.assessments.extensions.access_control import is_stricter
from app.rules.assessments.extensions.importing import warn_of_lost_copies
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import MOST_OF_A_KIND
from app.rules.assessments.file.instance import InstanceFile
from app.rules.assessments.students import (
    AssessmentContent,
    NamedStudents,
    StoredAssessment,
    size_of,
)
from app.rules.assessments.surprises.access_control import warn_of_access_control
from app.rules.assessments.surprises.allow_access import warn_of_allow_access
from app.rules.assessments.surprises.other_terms import warn_of_other_terms
from app.rules.assessments.surprises.uids import warn_of_unknown_uids
from app.rules.assessments.validation import validate
from app.rules.problems import ErrorCode, FileWarning, Report
from app.rules.text import counted, listed
from app.rules.values import Json, sent_or


@dataclass(frozen=True, slots=True)
class FileContext:
    """What bears on a file from outside it. By default, nothing is known."""

    labels: frozenset[str] = frozenset()
    zone: ZoneInfo = field(default=ZoneInfo("UTC"))
    instance: InstanceFile | None = None
    ended: bool = False  # which waives some checks
    is_draft: bool = False  # it counts as ended only because its instance is not yet published
    logins: frozenset[str] = frozenset()  # of everyone in the course, once it has students

    def within(self, instance: InstanceFile | None, now: datetime) -> Self:
        is_draft = not self.ended and instance is not None and not instance.has_dates
        ended = self.ended or has_ended(instance, now, self.zone)
        return replace(self, instance=instance, ended=ended, is_draft=is_draft)


@dataclass(frozen=True, slots=True)
class CourseContext:
    """What the course knows, of all that a file and its overrides can name."""

    of_file: FileContext
    logins: Mapping[int, str | None]  # of its students
    list_names: Callable[[Iterable[int]], str]  # of some of its students, for a message
    other_user_ids: frozenset[int] = frozenset()  # whom an import may name too


def uuid_in(config: Json) -> str:
    """As it is stored. The file may be invalid, and then this may be empty."""
    uuid = config.get("uuid") if isinstance(config, dict) else None
    return uuid.lower() if isinstance(uuid, str) else ""


def review_file(config: Json, context: FileContext, report: Report) -> AssessmentFile | None:
    """None if it is invalid."""
    if (file := validate(config, report, ended=context.ended)) is None:
        return None
    _warn_of_unknown_labels(file, context.labels, report.at("accessControl"))
    if context.is_draft or not context.ended:
        found = Report()
        _warn_of_surprises(file, context, found)
        for warning in dict.fromkeys(found.warnings):
            report.warn(warning.message, *warning.path)
    return file


def _warn_of_surprises(file: AssessmentFile, context: FileContext, report: Report) -> None:
    if context.instance:
        warn_of_other_terms(file, context.instance, report)
    warn_of_access_control(file, context.zone, report.at("accessControl"))
    warn_of_allow_access(file, report.at("allowAccess"))
    warn_of_unknown_uids(file.allow_access or (), context.logins, report.at("allowAccess"))


def review_assessment(
    command: SaveAssessment,
    stored: StoredAssessment | None,
    course: CourseContext,
    report: Report,
) -> AssessmentContent | None:
    """What to store, or None if the file is invalid."""
    checking = replace(report.at("config"), warnings=[])
    try:
        file = review_file(command.config, course.of_file, checking)
    finally:
        report.warnings.extend(FileWarning(each.path, each.message) for each in checking.warnings)
    if file is None:
        return None
    before = stored.named_students if stored else []
    if command.student_overrides is None:
        named = [each for each in before if each["uuid"] in file.individual_overrides]
    else:
        named = _named(
            command.student_overrides, file, before, course, report.at("student_overrides")
        )
    _warn_of_unused_and_lost(file, before, named, report.at("config"))
    if stored:
        logins = [course.logins.get(id) or "" for each in named for id in each["user_ids"]]
        warn_of_lost_copies(stored.config, command.config, logins, report.at("config"))
    _warn_of_overtaken(file, stored, named, course, report.at("config", "accessControl"))
    return AssessmentContent(command.config, named)


def _warn_of_unknown_labels(file: AssessmentFile, labels: frozenset[str], report: Report) -> None:
    for index, rule in enumerate(file.access_control or ()):
        for number, label in enumerate(rule.labels or ()):
            if labels and label not in labels:
                message = (
                    "The course has no label with exactly this name, so it matches nobody yet."
                )
                report.warn(message, index, "labels", number)


def _named(
    overrides: Sequence[StudentOverrideFields],
    file: AssessmentFile,
    before: list[NamedStudents],
    course: CourseContext,
    report: Report,
) -> list[NamedStudents]:
    by_login = {login: id for id, login in course.logins.items() if login}
    granted = {each["uuid"] for each in before if each["granted"]}
    # Someone who has left stays named, and has their accommodation again if they return.
    known = course.other_user_ids.union(course.logins, *(each["user_ids"] for each in before))
    named: dict[str, NamedStudents] = {}
    for index, item in enumerate(overrides):
        here, uuid = report.at(index), item.uuid
        if uuid not in file.individual_overrides:
            message = "No individual override (a later rule with no labels) has exactly this uuid."
            here.error(ErrorCode.NOT_FOUND, message, "uuid")
        elif uuid in named:
            here.error(ErrorCode.TAKEN, "This override is listed twice. List it once.", "uuid")
        user_ids, uids = list(item.student_ids), []
        for number, id in enumerate(user_ids):
            if id not in known:
                message = "This is not a student of the course. Check the id."
                here.error(ErrorCode.NOT_FOUND, message, "student_ids", number)
        for number, uid in enumerate(item.uids):
            if uid in by_login:
                user_ids.append(by_login[uid])
            else:
                uids.append(uid)
                here.warn("No student has exactly this login yet. It is kept.", "uids", number)
        named[uuid] = NamedStudents(
            uuid=uuid,
            user_ids=[*dict.fromkeys(user_ids)],
            uids=[*dict.fromkeys(uids)],
            granted=sent_or(item.granted, uuid in granted),
        )
        if size_of(named[uuid]) > MOST_OF_A_KIND:
            message = f"An override is for at most {MOST_OF_A_KIND} students. Use a label."
            here.error(ErrorCode.INVALID, message, "uids")
    return list(named.values())


def _warn_of_unused_and_lost(
    file: AssessmentFile, before: list[NamedStudents], named: list[NamedStudents], report: Report
) -> None:
    used = {each["uuid"] for each in named if size_of(each)}
    for index, rule in enumerate(file.access_control or ()):
        if index and rule.labels is None and rule.uuid not in used:
            message = "This individual override is for nobody yet. Name its students."
            report.warn(message, "accessControl", index)
    for each in before:
        if size_of(each) and each["uuid"] not in used:
            what = "extension" if each["granted"] else "individual override"
            report.warn(
                f"The {what} {each['uuid']} no longer applies to its"
                f" {counted(size_of(each), 'student')}."
            )


def _warn_of_overtaken(
    file: AssessmentFile,
    stored: StoredAssessment | None,
    named: list[NamedStudents],
    course: CourseContext,
    report: Report,
) -> None:
    """An extension is never meant to be stricter. Another override may be, if it was so before."""
    if not file.access_control:
        return
    defaults, *overrides = file.access_control
    earlier = AssessmentFile.model_validate(stored.config).access_control if stored else None
    were_kinder = [
        rule
        for rule in (earlier or ())[1:]
        if earlier and not is_stricter(rule.date_control, earlier[0].date_control)
    ]
    by_uuid = {each["uuid"]: each for each in named}
    for index, rule in enumerate(overrides, 1):
        own = by_uuid.get(rule.uuid or "")
        is_granted = own is not None and own["granted"]
        if is_stricter(rule.date_control, defaults.date_control) and (
            is_granted or rule in were_kinder
        ):
            present = [id for id in own["user_ids"] if id in course.logins] if own else []
            whom = course.list_names(present) or listed(rule.labels or ()) or "its students"
            what = "extension" if is_granted else "override"
            report.warn(
                f"This {what} now gives less time than the defaults to {whom}. Remove or move it.",
                index,
            )
