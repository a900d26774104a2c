"""The `accessControl` that comes closest to some `allowAccess` rules. It may well not be equal."""

from dataclasses import dataclass
from datetime import UTC, datetime

from app.rules.assessments.access.allow_access import AllowPlan
from app.rules.assessments.access.answers import WALL_CLOCK, AccessRequest
from app.rules.assessments.access.cases import named_alike, rooms
from app.rules.assessments.access.timeline import SECOND
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import FULL_CREDIT
from app.rules.assessments.file.allow_access import AllowRule
from app.rules.assessments.file.values import derived_uuid, means_never, spelt
from app.rules.assessments.known_files import canonical
from app.rules.values import JsonObject

LONG_AGO = datetime(1970, 1, 1, tzinfo=UTC)  # the release of what had no start
# What an override writes to be rid of a key that the defaults have.
_CLEARED: JsonObject = {
    "earlyDeadlines": [],
    "lateDeadlines": [],
    "afterLastDeadline": {"allowSubmissions": False},
    "durationMinutes": None,
    "password": None,
}


@dataclass(frozen=True, slots=True)
class NamedOverride:
    uuid: str
    uids: list[str]
    is_extension: bool


@dataclass(frozen=True, slots=True)
class Conversion:
    rules: list[JsonObject]
    overrides: list[NamedOverride]


@dataclass(frozen=True, slots=True)
class _Stretch:
    """The whole seconds in which one rule decides. Unlike the rule's own, its end is not in it."""

    start: datetime
    end: datetime | None
    rule: AllowRule

    @property
    def credit(self) -> int:
        return self.rule.credit or 0


def convert(file: AssessmentFile, *, can_name_students: bool) -> Conversion:
    """A file alone cannot say whom an override is for."""
    rules = file.allow_access or []
    defaults = _terms(_stretches(rules, AccessRequest())) | _exams(rules)
    overrides, named = dict[str, JsonObject](), dict[str, list[str]]()
    for uids in named_alike(rules) if can_name_students else ():
        if own := _override(_terms(_stretches(rules, AccessRequest(uid=uids[0]))), defaults):
            uuid = derived_uuid(file.uuid + canonical(own))
            overrides[uuid] = {"uuid": uuid} | own
            named.setdefault(uuid, []).extend(uids)
    extended = {uid for rule in rules if rule.is_extension for uid in rule.uids or ()}
    return Conversion(
        [defaults, *overrides.values()] if defaults or overrides else [],
        [NamedOverride(uuid, uids, extended.issuperset(uids)) for uuid, uids in named.items()],
    )


def _stretches(rules: list[AllowRule], request: AccessRequest) -> list[_Stretch]:
    plan = AllowPlan(rules, request, WALL_CLOCK)
    moments = {each for each in plan.moments() if not means_never(each)}
    edges = sorted({min([LONG_AGO, *moments]), *moments, *(each + SECOND for each in moments)})
    found: list[_Stretch] = []
    for start, end in zip(edges, [*edges[1:], None], strict=True):
        for index in plan.matching(start)[:1]:
            if found and found[-1].rule is rules[index] and found[-1].end == start:
                start = found.pop().start
            found.append(_Stretch(start, end, rules[index]))
    return found


def _terms(stretches: list[_Stretch]) -> JsonObject:
    """Credit can only fall, so whatever comes before a higher credit is left out."""
    if not (working := [each for each in stretches if each.rule.active]):
        return {}
    first = max(working, key=lambda each: each.credit)
    falling: list[_Stretch] = []
    for each in working:
        falling = [*(earlier for earlier in falling if earlier.credit > each.credit), each]
    dates = {"release": {"date": spelt(first.start)}} | _deadlines(falling)
    if first.rule.time_limit_min is not None:
        dates["durationMinutes"] = first.rule.time_limit_min
    if first.rule.password is not None:
        dates["password"] = first.rule.password
    is_listed = any(each.start < first.start for each in stretches)
    last_deadline = max((each.end for each in falling if each.end), default=first.start)
    since = [each for each in stretches if each.start >= first.start]
    return {
        **({"beforeRelease": {"listed": True}} if is_listed else {}),
        "dateControl": dates,
        "afterComplete": _after_complete(since, last_deadline),
    }


def _deadlines(falling: list[_Stretch]) -> JsonObject:
    def listed(some: list[_Stretch]) -> list[JsonObject]:
        return [{"date": spelt(each.end), "credit": each.credit} for each in some if each.end]

    place = max(0, sum(each.credit >= FULL_CREDIT for each in falling) - 1)
    due, last = falling[place], falling[-1]
    credit = {} if due.credit == FULL_CREDIT else {"credit": due.credit}
    is_endless = last is not due and last.end is None
    keys = {
        "earlyDeadlines": listed(falling[:place]),
        "due": {"date": due.end and spelt(due.end)} | credit,
        "lateDeadlines": listed(falling[place + 1 :]),
        "afterLastDeadline": is_endless and {"allowSubmissions": True, "credit": last.credit},
    }
    return {key: value for key, value in keys.items() if value}


def _after_complete(stretches: list[_Stretch], last_deadline: datetime) -> JsonObject:
    def hiding(shown: list[bool]) -> JsonObject:
        if shown[0] or not any(shown):
            return {"hidden": not shown[0]}
        start = max(stretches[shown.index(True)].start, last_deadline + SECOND)
        return {"hidden": True, "visibleFromDate": spelt(start)}

    score = [each.rule.show_closed_assessment_score for each in stretches]
    shown = [
        each.rule.show_closed_assessment and each.rule.show_closed_assessment_score
        for each in stretches
    ]
    questions = hiding(shown)
    if "visibleFromDate" in questions:
        until = [each for each, is_shown in zip(stretches, shown, strict=True) if is_shown][-1].end
        questions |= {"visibleUntilDate": spelt(until)} if until else {}
    return {"questions": questions} | ({} if score[0] else {"score": hiding(score)})


def _exams(rules: list[AllowRule]) -> JsonObject:
    exams = []
    for request in [*rooms(rules, None)][1:]:
        if stretches := _stretches(rules, request):
            rule = max(stretches, key=lambda each: (each.rule.active, each.credit)).rule
            shown = {
                "questions": rule.show_closed_assessment,
                "score": rule.show_closed_assessment_score,
            }
            hidden = {key: {"hidden": True} for key, is_shown in shown.items() if not is_shown}
            keys = {
                "examUuid": rule.exam_uuid,
                "readOnly": not rule.active,
                "afterComplete": hidden,
            }
            exams.append({key: value for key, value in keys.items() if value})
    return {"integrations": {"prairieTest": {"exams": exams}}} if exams else {}


def _override(own: JsonObject, defaults: JsonObject) -> JsonObject:
    """Only what differs, so that the rest goes on following the defaults."""
    blanks = {"dateControl": _CLEARED, "afterComplete": {"score": {"hidden": False}}}
    override = {}
    for part, blank in blanks.items() if own else ():
        usual, theirs = blank | defaults.get(part, {}), blank | own[part]
        if differing := {key: value for key, value in theirs.items() if value != usual.get(key)}:
            override[part] = differing
    return override
