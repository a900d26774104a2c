"""Deciding whether a file is converted."""

from dataclasses import dataclass
from zoneinfo import ZoneInfo

from app.rules.assessments.access.cases import has_too_many_cases, named_alike
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.allow_access import AllowRule
from app.rules.assessments.migration.comparison import AnswerChange, answer_changes
from app.rules.assessments.migration.conversion import NamedOverride, convert
from app.rules.assessments.validation import validate
from app.rules.problems import ErrorCode, Report
from app.rules.text import counted
from app.rules.values import JsonObject

_CHANGES_SHOWN = 20


@dataclass(frozen=True, slots=True)
class Migration:
    config: JsonObject
    overrides: list[NamedOverride]


def plan_migration(
    config: JsonObject,
    zone: ZoneInfo,
    report: Report,
    *,
    allow_minor_changes: bool,
    can_name_students: bool,
) -> Migration | None:
    """For a valid file that has `allowAccess`. None, with errors, unless the answers stay the same."""
    old = AssessmentFile.model_validate(config)
    rules = old.allow_access or []
    if has_too_many_cases(rules):
        message = "This has too many rules and kinds of student to compare. Convert it by hand."
        report.error(ErrorCode.TOO_LARGE, message)
        return None
    conversion, trial = convert(old, can_name_students=can_name_students), Report()
    converted = dict(  # the new key takes the old one's place in the file
        ("accessControl", conversion.rules) if key == "allowAccess" else (key, value)
        for key, value in config.items()
    )
    if (new := validate(converted, trial, ended=True)) is None:
        for error in trial.errors:
            report.error(ErrorCode.INVALID, f"accessControl cannot hold these rules. {error}")
        return None
    changes = answer_changes(old, new, conversion.overrides, zone)
    if blocking := [each for each in changes if not (each.is_minor and allow_minor_changes)]:
        _report_blocking(blocking, zone, report)
        if not can_name_students and named_alike(rules):
            report.warn(
                "A file cannot name an override's students. The `migrateAccess` mutation can."
            )
        return None
    for change in changes[:_CHANGES_SHOWN]:
        report.warn(change.described(zone))
    return Migration(_with_comments(converted, rules, report), conversion.overrides)


def _report_blocking(changes: list[AnswerChange], zone: ZoneInfo, report: Report) -> None:
    for change in sorted(changes, key=lambda each: each.is_minor)[:_CHANGES_SHOWN]:
        note = " This change is minor." if change.is_minor else ""
        report.error(ErrorCode.CONFLICT, change.described(zone) + note)
    if len(changes) > _CHANGES_SHOWN:
        more = counted(len(changes) - _CHANGES_SHOWN, "more change")
        report.error(ErrorCode.CONFLICT, f"The list leaves out {more}.")
    if all(each.is_minor for each in changes):
        report.error(ErrorCode.CONFLICT, "To convert it all the same, allow minor changes.")


def _with_comments(config: JsonObject, rules: list[AllowRule], report: Report) -> JsonObject:
    """A rule of `accessControl` takes no comment, so the file's own comment takes them over."""
    commented = [rule for rule in rules if rule.comment and not rule.is_extension]
    if private := [rule for rule in commented if rule.uids]:  # all staff read the file's comment
        count = counted(len(private), "rule")
        report.warn(f"The comments of {count} for named students are left out.")
    if not (moved := [rule.comment for rule in commented if not rule.uids]):
        return config
    return config | {"comment": [config["comment"], *moved] if "comment" in config else moved}
