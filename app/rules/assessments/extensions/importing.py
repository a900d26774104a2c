"""Which extensions outlast an import. They were made here, so the author's file may lack them."""

from collections.abc import Collection
from dataclasses import replace

from app.rules.assessments.commands import SaveAssessment, StudentOverrideFields
from app.rules.assessments.extensions.granted_rules import AccessControlDraft
from app.rules.assessments.file.allow_access import marks_extension
from app.rules.assessments.known_files import UNKNOWN, KnownFile, value_digest
from app.rules.assessments.students import StoredAssessment, control_rules
from app.rules.assessments.validation import validate
from app.rules.problems import Report
from app.rules.text import counted, listed
from app.rules.values import Json, JsonObject


def keeping_extensions(
    command: SaveAssessment, stored: StoredAssessment, report: Report, known: KnownFile = UNKNOWN
) -> SaveAssessment:
    """An extension stays, unless the new rules leave no place for it.

    One that the file had at the last import has become the author's, who may take it out again.
    """
    here = report.at("config")
    config = _keeping_allow_access(command.config, stored, known, here)
    kept = _overrides_to_keep(config, stored, known, here)
    overrides, uuids = command.student_overrides, {rule["uuid"] for rule in kept}
    if overrides is not None:
        overrides = overrides + [
            StudentOverrideFields(
                uuid=each["uuid"],
                uids=each["uids"],
                student_ids=each["user_ids"],
                granted=each["granted"],
            )
            for each in stored.named_students
            if each["uuid"] in uuids
        ]
    return replace(command, config=_with_rules(config, kept), student_overrides=overrides)


def without_extensions(stored: StoredAssessment, known: KnownFile) -> JsonObject:
    """The file as it was imported, if nothing else has been changed here."""
    own = [*AccessControlDraft(stored).granted_rules(), *filter(_is_granted, _held(stored))]
    added = [rule for rule in own if value_digest(rule) not in known["rules"]]
    return stored.config | {
        key: [rule for rule in stored.config[key] if rule not in added]
        for key in ("allowAccess", "accessControl")
        if key in stored.config
    }


def _held(stored: StoredAssessment) -> list[JsonObject]:
    rules: list[JsonObject] = stored.config.get("allowAccess", [])
    return rules


def _is_granted(rule: Json) -> bool:
    return isinstance(rule, dict) and marks_extension(rule.get("comment"), rule.get("uids"))


def _keeping_allow_access(
    config: JsonObject, stored: StoredAssessment, known: KnownFile, report: Report
) -> JsonObject:
    rules, held = config.get("allowAccess"), _held(stored)
    if not rules or not isinstance(rules, list):  # not yet validated
        return config
    familiar = {*known["rules"], *known["exported_rules"]}
    by_hand = [
        uid
        for rule in rules
        if isinstance(rule, dict) and isinstance(rule.get("uids"), list)
        if value_digest(rule) not in familiar
        for uid in rule["uids"]
    ]

    def is_the_authors(rule: JsonObject) -> bool:
        """An import has found it in the file, or it was exported and then corrected there."""
        digest = value_digest(rule)
        is_corrected = digest in familiar and any(uid in by_hand for uid in rule["uids"])
        return digest in known["rules"] or is_corrected

    kept = [r for r in held if _is_granted(r) and r not in rules and not is_the_authors(r)]
    if not kept:
        return config
    _warn_if_exported(kept, known, report.at("allowAccess"))
    if rules == [rule for rule in held if rule not in kept]:
        return config | {"allowAccess": held}
    if [r for r in rules if not _is_granted(r)] != [r for r in held if not _is_granted(r)]:
        report.warn(_to_check(len(kept), "top"), "allowAccess")
    return config | {"allowAccess": kept + rules}


def _overrides_to_keep(
    config: JsonObject, stored: StoredAssessment, known: KnownFile, report: Report
) -> list[JsonObject]:
    rules = config.get("accessControl")  # not yet validated
    if not rules or not isinstance(rules, list):
        return []
    written = [rule.get("uuid") for rule in rules if isinstance(rule, dict)]
    granted = AccessControlDraft(stored).granted_rules()
    kept = [
        r for r in granted if r["uuid"] not in written and value_digest(r) not in known["rules"]
    ]
    _warn_if_exported(kept, known, report.at("accessControl"))
    if not kept or rules + kept == control_rules(stored.config):
        return kept
    trial = Report()
    validate(_with_rules(config, kept), trial, ended=True)
    broken = {error.path[:2] for error in trial.errors}
    kept = [rule for n, rule in enumerate(kept, len(rules)) if ("accessControl", n) not in broken]
    if kept:
        report.warn(_to_check(len(kept), "end"), "accessControl")
    return kept


def _warn_if_exported(kept: list[JsonObject], known: KnownFile, report: Report) -> None:
    """The author may have deleted them, or may only not have committed them."""
    if count := sum(value_digest(rule) in known["exported_rules"] for rule in kept):
        report.warn(
            f"The file lacks {counted(count, 'rule')} that an extension exported, kept here all the"
            " same. To take the extension back, use `saveAssessment`."
        )


def _to_check(count: int, side: str) -> str:
    return (
        f"The rules have changed. Check the {counted(count, 'extension')} granted here,"
        f" kept as they were at the {side} of this list."
    )


def _with_rules(config: JsonObject, rules: list[JsonObject]) -> JsonObject:
    return config | {"accessControl": control_rules(config) + rules} if rules else config


def warn_of_lost_copies(
    before: JsonObject, after: JsonObject, named: Collection[str], report: Report
) -> None:
    """For a save or an import that leaves out the rules of an `allowAccess` extension."""

    def extended(config: JsonObject) -> set[str]:
        return {uid for r in config.get("allowAccess", ()) if _is_granted(r) for uid in r["uids"]}

    still_named = {uid for rule in after.get("allowAccess", ()) for uid in rule.get("uids", ())}
    if lost := extended(before) - still_named.union(named):
        report.warn(f"The extension no longer applies to {listed(sorted(lost))}.")
