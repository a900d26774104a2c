"""Which `accessControl` rules apply to a student, and which of them supplies each key."""

from pydantic.alias_generators import to_camel

from app.rules.assessments.access.answers import Asker, DecidingRule, RuleKind
from app.rules.assessments.file.access_control import ControlRule


def applying(rules: list[ControlRule], asker: Asker) -> dict[int, ControlRule]:
    """By index, weakest first. A valid file has its label overrides before its individual ones."""

    def applies(rule: ControlRule) -> bool:
        if rule.labels is None:
            return rule.uuid in asker.overrides
        return not asker.labels.isdisjoint(rule.labels)

    return {index: rule for index, rule in enumerate(rules) if index == 0 or applies(rule)}


def explained(rules: dict[int, ControlRule], asker: Asker) -> list[DecidingRule]:
    supplier = {key: index for index, rule in rules.items() for key in _keys(rule)}
    return [
        DecidingRule(
            kind_of(index, rule),
            index,
            [key for key in _keys(rule) if supplier[key] == index],
            rule.uuid,
            [label for label in rule.labels or () if label in asker.labels],
        )
        for index, rule in rules.items()
    ]


def kind_of(index: int, rule: ControlRule) -> RuleKind:
    if index == 0:
        return RuleKind.DEFAULTS
    return RuleKind.INDIVIDUAL_OVERRIDE if rule.labels is None else RuleKind.LABEL_OVERRIDE


def _keys(rule: ControlRule) -> list[str]:
    keys = [to_camel(key) for key in ("before_release", "integrations") if rule.has(key)]
    for name, part in (("dateControl", rule.date_control), ("afterComplete", rule.after_complete)):
        keys += [f"{name}.{to_camel(key)}" for key in type(part).model_fields if part.has(key)]
    return keys
