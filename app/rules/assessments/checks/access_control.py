"""Checks of the `accessControl` list: its order, and what each kind of rule may hold."""

from app.rules.assessments.checks.deadlines import check_deadlines
from app.rules.assessments.checks.exams import check_exams
from app.rules.assessments.file.access_control import MOST_OF_A_KIND, ControlRule, Hiding, merged
from app.rules.assessments.file.values import key_of
from app.rules.problems import ErrorCode, Report

_HIDDEN = key_of(Hiding, "hidden")


def check_access_control(rules: list[ControlRule], report: Report) -> None:
    if not rules:
        return
    _check_defaults(rules[0], report.at(0))
    _check_overrides(rules, report)
    check_deadlines(rules, report)
    for index, rule in enumerate(rules):
        _check_after_complete(rule, rules[0], report.at(index, "afterComplete"))
        check_exams(rule.exams, report.at(index, "integrations", "prairieTest", "exams"))
    if not report.errors:
        _warn_of_lockouts(rules, report)


def _check_defaults(rule: ControlRule, report: Report) -> None:
    for key, value in (("labels", rule.labels), ("uuid", rule.uuid)):
        if value is not None:
            message = (
                "The first rule is the defaults for everyone. Remove this, or put a rule before it."
            )
            report.error(ErrorCode.INVALID, message, key)
    if rule.has_date_control and not rule.date_control.release:
        message = "The defaults need a release date. Add one."
        report.error(ErrorCode.REQUIRED, message, "dateControl", "release")


def _check_overrides(rules: list[ControlRule], report: Report) -> None:
    uuids: set[str | None] = set()
    counts = {"label": 0, "individual": 0}
    for index, rule in enumerate(rules[1:], 1):
        here = report.at(index)
        if rule.uuid is None:
            here.error(ErrorCode.REQUIRED, "Every override needs a uuid of its own.", "uuid")
        elif rule.uuid in uuids:
            here.error(
                ErrorCode.TAKEN, "An earlier override has this uuid. Make a new one.", "uuid"
            )
        uuids.add(rule.uuid)
        counts["individual" if rule.labels is None else "label"] += 1
        if rule.labels is not None and counts["individual"]:
            message = "Label overrides come before individual ones. Move this one up."
            here.error(ErrorCode.INVALID, message, "labels")
        if rule.labels and len(set(rule.labels)) < len(rule.labels):
            here.error(ErrorCode.INVALID, "A label is named twice. Name each once.", "labels")
        for key in rule.keys_for_defaults:
            message = "Only the defaults can have this. Move it to the first rule."
            here.error(ErrorCode.INVALID, message, key)
    for kind, count in counts.items():
        if count > MOST_OF_A_KIND:
            message = (
                f"There are {count} {kind} overrides. Merge them into {MOST_OF_A_KIND} or fewer."
            )
            report.error(ErrorCode.INVALID, message)


def _is_due_before_release(*rules: ControlRule) -> bool:
    dates = merged(rule.date_control for rule in rules)
    return bool(dates.due_date and dates.release_date and dates.due_date <= dates.release_date)


def _warn_of_lockouts(rules: list[ControlRule], report: Report) -> None:
    defaults, harmless = rules[0], dict[int, ControlRule]()
    for index, rule in enumerate(rules[1:], 1):
        here = report.at(index, "dateControl")
        if _is_due_before_release(defaults, rule):
            here.warn(
                "With what it inherits, this override is due on or before its release, which locks"
                " its students out for good. Set both dates here."
            )
            continue
        if rule.has_date_control and not (
            rule.date_control.release or defaults.date_control.release
        ):
            here.warn("Neither this nor the defaults have a release date, so it opens nothing.")
        for other, earlier in harmless.items():
            if _is_due_before_release(defaults, earlier, rule):
                here.warn(
                    f"A student who also comes under rule {other} is due on or before their"
                    " release, which locks them out for good. Set both dates here."
                )
                break
        harmless[index] = rule


def _check_after_complete(rule: ControlRule, defaults: ControlRule, report: Report) -> None:
    own = rule.after_complete
    _check_visible_dates(rule, report)
    if not own.model_fields_set:
        return
    both, key = merged([defaults.after_complete, own]), "score" if own.has_score else "questions"
    questions_from, score_from = both.questions.visible_from_date, both.score.visible_from_date
    if both.score.hidden and not both.questions.hidden:
        message = "The score is hidden, and the questions would give it away. Hide both or show it."
        report.error(ErrorCode.INVALID, message, key)
    elif both.score.hidden and questions_from and not (score_from and score_from <= questions_from):
        message = "The questions would show before the score. Give it a visibleFromDate no later."
        report.error(ErrorCode.DATE_ORDER, message, key)


def _check_visible_dates(rule: ControlRule, report: Report) -> None:
    dates, questions = rule.date_control, rule.after_complete.questions
    last = dates.late_deadlines[-1].date if dates.late_deadlines else dates.due_date
    for key, item in (("questions", questions), ("score", rule.after_complete.score)):
        if not item.hidden:
            for name in item.written_keys:
                if name != _HIDDEN:
                    message = "What is not hidden is always visible. Hide it, or remove this date."
                    report.error(ErrorCode.INVALID, message, key, name)
        elif item.visible_from_date and last and item.visible_from_date <= last:
            message = "This is not after the rule's last deadline. Move it later."
            report.error(ErrorCode.DATE_ORDER, message, key, "visibleFromDate")
    start, end = questions.visible_from_date, questions.visible_until_date
    if start and end and end <= start:
        message = "This is not after visibleFromDate. Move one of them."
        report.error(ErrorCode.DATE_ORDER, message, "questions", "visibleUntilDate")
