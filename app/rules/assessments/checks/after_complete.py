"""Checks of what a rule shows once a student has finished."""

from pydantic.alias_generators import to_camel

from app.rules.assessments.file.access_control import ControlRule, merged
from app.rules.problems import ErrorCode, Report


def check_after_complete(rule: ControlRule, defaults: ControlRule, report: Report) -> None:
    own = rule.after_complete
    _check_dates(rule, report)
    if not own.model_fields_set:
        return
    both, key = merged([defaults.after_complete, own]), "score" if own.has("score") else "questions"
    questions_from, score_from = both.questions.visible_from_date, both.score.visible_from_date
    if both.score.hidden and not both.questions.hidden:
        message = "The score is hidden, and the questions would give it away. Hide both or show it."
        report.error(ErrorCode.INVALID, message, key)
    elif both.score.hidden and questions_from and not (score_from and score_from <= questions_from):
        message = "The questions would show before the score. Give it a visibleFromDate no later."
        report.error(ErrorCode.DATE_ORDER, message, key)


def _check_dates(rule: ControlRule, report: Report) -> None:
    dates, questions = rule.date_control, rule.after_complete.questions
    last = dates.late_deadlines[-1].date if dates.late_deadlines else dates.due_date
    for key, item in (("questions", questions), ("score", rule.after_complete.score)):
        if not item.hidden:
            for name in sorted(item.model_fields_set - {"hidden"}):
                message = "What is not hidden is always visible. Hide it, or remove this date."
                report.error(ErrorCode.INVALID, message, key, to_camel(name))
        elif item.visible_from_date and last and item.visible_from_date <= last:
            message = "This is not after the rule's last deadline. Move it later."
            report.error(ErrorCode.DATE_ORDER, message, key, "visibleFromDate")
    start, end = questions.visible_from_date, questions.visible_until_date
    if start and end and end <= start:
        message = "This is not after visibleFromDate. Move one of them."
        report.error(ErrorCode.DATE_ORDER, message, "questions", "visibleUntilDate")
