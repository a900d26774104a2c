"""Deciding an extension on one assessment, and checking what comes of it."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from app.rules.assessments.access.answers import Plan
from app.rules.assessments.access.instance import Opening, openings
from app.rules.assessments.access.plans import plan_for
from app.rules.assessments.access.timeline import TICK, losses, timeline
from app.rules.assessments.commands import GrantAssessmentExtension
from app.rules.assessments.extensions.access_control import extend_access_control
from app.rules.assessments.extensions.allow_access import extend_allow_access
from app.rules.assessments.extensions.terms import Extension, warning_about
from app.rules.assessments.file import AssessmentFile, Kind
from app.rules.assessments.file.instance import InstanceFile
from app.rules.assessments.students import AssessmentContent, LabelledStudent, StoredAssessment
from app.rules.assessments.validation import validate
from app.rules.problems import ErrorCode, Report
from app.rules.roster.accommodations import check_multiplier
from app.rules.times import spell_time
from app.rules.values import JsonObject


def check_extension(command: GrantAssessmentExtension, report: Report) -> None:
    factor = command.time_limit_multiplier
    if factor is not None:
        check_multiplier(factor, report)
    elif not command.moves_deadlines:
        report.error(ErrorCode.REQUIRED, "Give days, hours or a time limit multiplier.", "days")


def check_can_extend(file: AssessmentFile, report: Report) -> bool:
    if not (has_rules := bool(file.access_control or file.allow_access)):
        report.error(ErrorCode.INVALID, "This has no access rules to extend. Add some first.")
    return has_rules


def plan_extension(
    assessment: StoredAssessment,
    students: Mapping[int, LabelledStudent],
    extension: Extension,
    zone: ZoneInfo,
    report: Report,
    instance: InstanceFile | None = None,
) -> AssessmentContent | None:
    """None if nothing changes. `students` are keyed by their place in the caller's list."""
    file = AssessmentFile.model_validate(assessment.config)
    if file.allow_access:
        content = extend_allow_access(assessment, file.allow_access, students, extension, report)
    else:
        rules = file.access_control or []
        content = extend_access_control(assessment, rules, students, extension, zone, report)
    if content == AssessmentContent(assessment.config, assessment.named_students):
        return None
    extended = _checked(content.config, report)
    if extended and instance and extension.by:
        for place, student in students.items():
            plan = plan_for(extended, student.request(content.named_students), zone)
            own = openings(instance, student.login, zone)
            if deadline := _deadline_while_shut(plan, own, extension.by):
                shut = (
                    f"now has until {spell_time(deadline, zone)}, when the course instance is shut"
                )
                report.warn(warning_about(place, f"{shut} to them. Keep it open for them too."))
    if extension.factor and file.type is Kind.HOMEWORK:
        report.warn("This is Homework, on which PrairieLearn starts no timer.")
    if file.group_settings:
        report.warn(
            "This is group work, and its teams are kept in PrairieLearn. Name every member."
        )
    return content


def _deadline_while_shut(plan: Plan, own: list[Opening], by: timedelta) -> datetime | None:
    """The first deadline for credit, or a later one that the extension has moved out of the term."""

    def is_shut_until(time: datetime) -> bool:
        return not any(each.holds(time - TICK) for each in own)

    ends = [each.ends_at for each, _ in losses(timeline(plan)) if each.credit and each.ends_at]
    for number, end in enumerate(ends):
        if is_shut_until(end) and not (number and is_shut_until(end - by)):
            return end
    return None


def _checked(config: JsonObject, report: Report) -> AssessmentFile | None:
    """The file must stay one that PrairieLearn accepts."""
    found = Report()
    file = validate(config, found, ended=True)
    for error in found.errors:
        message = f"The extension would break a rule, so write its override by hand. {error}"
        report.error(ErrorCode.CONFLICT, message)
    return file
