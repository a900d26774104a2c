"""Importing student labels and assessments."""

from dataclasses import replace
from typing import Any

from app.db.tables import Assessment, LabelMember, StudentLabel, User
from app.engine.pacing import give_way
from app.engine.sets import among
from app.formats.bundle import assessments as bundled
from app.rules.assessments.validation import validate
from app.rules.problems import ErrorCode, Report
from app.rules.text import check_name, counted
from app.services.assessments.granted_rules import RuleBook
from app.services.assessments.labels import add_members, rename_in_rules
from app.services.assessments.review import Classroom, reviewed, uuid_in
from app.services.imports.run import BundleImport, each


async def import_labels(run: BundleImport) -> None:
    if run.bundle.student_labels is None:
        return
    db, items = (
        run.change.db,
        list(each(run.bundle.student_labels, run.report.at("student_labels"))),
    )
    rows = await db.where(StudentLabel, StudentLabel.course_id == run.course.id)
    # Rules know a label by its name, so the name matches first. The id only follows a renaming.
    names = {item.name for item, _ in items}
    by_name = {row.name: row for row in rows}
    renamed = {row.source_id: row for row in rows if row.name not in names}
    stored, wanted = {}, {}
    for item, report in items:
        check_name(item.name, report, "name")
        if item.name in wanted:
            report.error(ErrorCode.TAKEN, "An earlier label has this name. Rename one.", "name")
        if row := by_name.get(item.name) or renamed.get(item.id or item.name):
            stored[item.name] = row
        wanted[item.name] = {"course_id": run.course.id, "name": item.name, "color": item.color}
    taken = {row.source_id for row in rows}
    source_ids = {item.name: item.id or item.name for item, _ in items}
    ids = await run.write_values(
        StudentLabel,
        stored,
        wanted,
        lambda name: {"source_id": None if source_ids[name] in taken else source_ids[name]},
    )
    for name, row in stored.items():
        if row.name != name:
            await rename_in_rules(run.change, row, name)
    run.gone[StudentLabel] = {r.id for r in rows if r.source_id is not None} - set(ids.values())

    listed = [(item, report) for item, report in items if item.user_ids is not None]
    pairs = {
        (ids[item.name], run.our_id(User, source_id, report, "user_ids", index))
        for item, report in listed
        for index, source_id in enumerate(item.user_ids or ())
    }
    run.report.stop_on_errors()
    made_here = {row.id for row in rows if row.source_id is None}
    followed = {ids[item.name] for item, _ in listed} - made_here
    held = await db.where(LabelMember, among(LabelMember.label_id, followed))
    await db.delete(LabelMember, [r.id for r in held if (r.label_id, r.user_id) not in pairs])
    await add_members(run.change, run.course.id, pairs)


async def import_assessments(run: BundleImport) -> None:
    if run.bundle.assessments is None:
        return
    db = run.change.db
    room = replace(await Classroom.of(db, run.course), others=frozenset(run.ids[User].values()))
    stored = {r.uuid: r for r in await db.where(Assessment, Assessment.course_id == run.course.id)}
    wanted: dict[str, dict[str, Any]] = {}
    items = list(each(run.bundle.assessments, run.report.at("assessments")))
    for item, report in run.progress.track("Checking assessments", items):
        await give_way(len(room.logins))
        uuid = uuid_in(item.config) or ""
        row = stored.get(uuid)
        kept = _extensions_to_keep(item.config, row, report.at("config"))
        given = {
            "config": _with_rules(item.config, kept),
            "student_overrides": _student_overrides(run, item, row, kept, report),
        }
        values = reviewed(given, row, replace(room, ended=room.ended or item.ended), report)
        if values and uuid in wanted:
            message = "An earlier assessment has this uuid. Give each its own."
            report.error(ErrorCode.TAKEN, message, "config", "uuid")
        elif values:
            source_id = f"{item.origin}/{uuid}" if item.origin else item.id or uuid
            wanted[uuid] = values | {"course_id": run.course.id, "source_id": source_id}
    ids = await run.write_values(Assessment, stored, wanted)
    run.ids[Assessment] = {item.id: ids[uuid_in(item.config) or ""] for item, _ in items if item.id}

    origins = {item.origin for item, _ in items} or {""}
    gone = [
        row
        for uuid, row in stored.items()
        if uuid not in wanted and row.source_id and origin_of(row) in origins
    ]
    for row in gone:
        if row.named_students:
            run.report.warn(
                f'Kept, for its students\' overrides: "{row.config["title"]}", which is gone from the source.'
            )
    unused = [row.id for row in gone if not row.named_students]
    await db.delete(Assessment, unused)
    run.tally["assessment"]["removed"] = len(unused)


def origin_of(row: Assessment) -> str:
    return (row.source_id or "").rpartition("/")[0]


def _with_rules(config: Any, rules: list[dict[str, Any]]) -> Any:
    return config | {"accessControl": config["accessControl"] + rules} if rules else config


def _extensions_to_keep(
    config: Any, row: Assessment | None, report: Report
) -> list[dict[str, Any]]:
    """An extension was made here, so it stays, unless the new rules leave no place for it."""
    rules = config.get("accessControl") if row else None
    if row is None or not rules or not isinstance(rules, list):
        return []
    written = [rule.get("uuid") for rule in rules if isinstance(rule, dict)]
    kept = [rule for rule in RuleBook.of(row).granted() if rule["uuid"] not in written]
    if not kept or rules + kept == row.config["accessControl"]:
        return kept
    trial = Report()
    validate(_with_rules(config, kept), trial, ended=True)
    broken = {error.path[:2] for error in trial.errors}
    kept = [rule for n, rule in enumerate(kept, len(rules)) if ("accessControl", n) not in broken]
    if kept:
        report.warn(
            f"The rules have changed. Check the {counted(len(kept), 'extension')} granted here,"
            " kept as they were at the end of this list.",
            "accessControl",
        )
    return kept


def _student_overrides(
    run: BundleImport,
    item: bundled.Assessment,
    row: Assessment | None,
    kept: list[dict[str, Any]],
    report: Report,
) -> list[dict[str, Any]] | None:
    if item.student_overrides is None:
        return None
    listed = [
        {
            **dict(named),
            "student_ids": [
                run.our_id(User, id, here, "user_ids", n) for n, id in enumerate(named.user_ids)
            ],
        }
        for named, here in each(item.student_overrides, report.at("student_overrides"))
    ]
    uuids = {rule["uuid"] for rule in kept}
    extensions = (named for named in (row.named_students if row else ()) if named["uuid"] in uuids)
    return listed + [{**named, "student_ids": named["user_ids"]} for named in extensions]
