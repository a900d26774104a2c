"""A student's plan, with their accommodations."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from zoneinfo import ZoneInfo

from app.rules.assessments.access.answers import Access, AccessRequest, Plan
from app.rules.assessments.access.plans import plan_for
from app.rules.assessments.accommodations.access_control import added_override
from app.rules.assessments.accommodations.allow_access import added_copies
from app.rules.assessments.accommodations.terms import Entitlement
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import ControlRule, DateControl
from app.rules.assessments.file.allow_access import AllowRule
from app.rules.assessments.file.instance import InstanceFile
from app.rules.roster.accommodations import Accommodation
from app.rules.values import JsonObject

_ADDED = "added"  # no rule of a file has this for a uuid


@dataclass(frozen=True, slots=True)
class _Accommodated:
    """Its answers name only the rules that are in the stored file."""

    plan: Plan
    accommodation_id: int | None
    stored_indexes: Sequence[int]  # for each rule of the plan, its own or its original's

    def at(self, now: datetime) -> Access:
        access = self.plan.at(now)
        decided_by = [
            replace(each, index=self.stored_indexes[each.index])
            for each in access.decided_by
            if each.uuid != _ADDED
        ]
        return replace(access, decided_by=decided_by, accommodation_id=self.accommodation_id)

    def moments(self) -> set[datetime]:
        return self.plan.moments()


def accommodated_plan(
    file: AssessmentFile,
    config: JsonObject,
    request: AccessRequest,
    held: Sequence[Accommodation],
    zone: ZoneInfo,
    instance: InstanceFile | None,
) -> Plan | None:
    """None if their accommodations change nothing here. `config` is `file` as it is written."""
    entitlement = Entitlement(held, file.type)
    if rules := file.allow_access:
        added = added_copies(config["allowAccess"], rules, request.uid, entitlement, zone)
        if not (added and added.copies):
            return None
        copies = [(index, AllowRule.model_validate(terms)) for index, terms in added.copies]
        ranked = sorted([*copies, *enumerate(rules)], key=lambda each: each[0])  # copies first
        longer = file.model_copy(update={"allow_access": [rule for _, rule in ranked]})
        plan = plan_for(longer, request, zone, instance)
        return _Accommodated(plan, added.accommodation_id, [index for index, _ in ranked])
    controls = file.access_control
    if not (controls and (override := added_override(controls, request, entitlement, zone))):
        return None
    dates = DateControl.model_validate(override.keys)
    rule = ControlRule.model_construct(uuid=_ADDED, date_control=dates)
    longer = file.model_copy(update={"access_control": [*controls, rule]})
    named = replace(request, overrides=request.overrides | {_ADDED})
    plan = plan_for(longer, named, zone, instance)
    return _Accommodated(plan, override.accommodation_id, range(len(controls)))
