"""Importing student labels and assessments."""

from dataclasses import replace
from typing import Any

from app.db.reads import among
from app.db.tables import Assessment, LabelMember, StudentLabel, User
from app.formats.bundle import assessments as bundled
from app.rules.problems import ErrorCode, Report
from app.rules.text import check_name, counted
from app.services.assessments.granted_rules import RuleBook
from app.services.assessments.labels import add_members
from app.services.assessments.review import Classroom, reviewed, uuid_in
from app.services.imports.run import Run, each


async def import_labels(run: Run) -> None:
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
    ids = await run.write(
        StudentLabel,
        stored,
        wanted,
        lambda name: {"source_id": None if source_ids[name] in taken else source_ids[name]},
    )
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


async def import_assessments(run: Run) -> None:
    if run.bundle.assessments is None:
        return
    db, room = run.change.db, await Classroom.of(run.change.db, run.course)
    stored = {r.uuid: r for r in await db.where(Assessment, Assessment.course_id == run.course.id)}
    wanted: dict[str, dict[str, Any]] = {}
    items = list(each(run.bundle.assessments, run.report.at("assessments")))
    for item, report in run.tracked("Checking assessments", items):
        row = stored.get(uuid_in(item.config) or "")
        given = {
            "config": _with_extensions(item.config, row, report.at("config")),
            "student_overrides": _student_overrides(run, item, row, report),
        }
        values = reviewed(given, row, replace(room, ended=room.ended or item.ended), report)
        if values and values["uuid"] in wanted:
            message = "An earlier assessment has this uuid. Give each its own."
            report.error(ErrorCode.TAKEN, message, "config", "uuid")
        elif values:
            wanted[values["uuid"]] = values | {
                "course_id": run.course.id,
                "source_id": values["uuid"],
            }
    await run.write(Assessment, stored, wanted)
    gone = [row.id for uuid, row in stored.items() if row.source_id and uuid not in wanted]
    await db.delete(Assessment, gone)
    run.tally["assessment"]["removed"] = len(gone)


def _with_extensions(config: Any, row: Assessment | None, report: Report) -> Any:
    """An extension was made here, so an import leaves it in place."""
    rules = config.get("accessControl") if row else None
    if row is None or not rules or not isinstance(rules, list):
        return config
    written = [rule.get("uuid") for rule in rules if isinstance(rule, dict)]
    kept = [rule for rule in RuleBook.of(row).granted() if rule["uuid"] not in written]
    if kept and rules + kept != row.config["accessControl"]:
        report.warn(
            f"The rules have changed. Check the {counted(len(kept), 'extension')} granted here,"
            " kept as they were at the end of this list.",
            "accessControl",
        )
    return config | {"accessControl": rules + kept}


def _student_overrides(
    run: Run, item: bundled.Assessment, row: Assessment | None, report: Report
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
    if row and item.config.get("accessControl"):
        written = {named.uuid for named in item.student_overrides}
        extensions = (n for n in row.named_students if n["granted"] and n["uuid"] not in written)
        listed += [{**named, "student_ids": named["user_ids"]} for named in extensions]
    return listed
