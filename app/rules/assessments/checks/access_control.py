"""Checks of the `accessControl` list: its order, and what each kind of rule may hold."""

from app.rules.assessments.checks.after_complete import check_after_complete
from app.rules.assessments.checks.deadlines import check_deadlines
from app.rules.assessments.checks.exams import check_exams
from app.rules.assessments.file.access_control import MOST_OF_A_KIND, ControlRule, merged
from app.rules.problems import ErrorCode, Report

_ONLY_ON_DEFAULTS = {"before_release": "beforeRelease", "integrations": "integrations"}


def check_access_control(rules: list[ControlRule], report: Report) -> None:
    if not rules:
        return
    _check_defaults(rules[0], report.at(0))
    _check_overrides(rules, report)
    check_deadlines(rules, report)
    for index, rule in enumerate(rules):
        check_after_complete(rule, rules[0], report.at(index, "afterComplete"))
        check_exams(rule.exams, report.at(index, "integrations", "prairieTest", "exams"))
    if not report.errors:
        _warn_of_lockouts(rules, report)


def _check_defaults(rule: ControlRule, report: Report) -> None:
    for key in filter(rule.has, ("labels", "uuid")):
        message = (
            "The first rule is the defaults for everyone. Remove this, or put a rule before it."
        )
        report.error(ErrorCode.INVALID, message, key)
    if rule.has("date_control") and not rule.date_control.release:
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
        for key in filter(rule.has, _ONLY_ON_DEFAULTS):
            message = "Only the defaults can have this. Move it to the first rule."
            here.error(ErrorCode.INVALID, message, _ONLY_ON_DEFAULTS[key])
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
        if rule.has("date_control") and not (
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
