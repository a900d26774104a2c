"""Importing student labels and assessments."""

from dataclasses import replace

from app.db.rows import new
from app.db.tables import Assessment, LabelMember, StudentLabel, User
from app.engine.pacing import give_way
from app.engine.sets import among
from app.formats.bundle import assessments as bundled
from app.rules.assessments.accommodations.written import without_written
from app.rules.assessments.commands import SaveAssessment, StudentOverrideFields
from app.rules.assessments.extensions.importing import keeping_extensions, without_extensions
from app.rules.assessments.known_files import UNKNOWN, KnownFile
from app.rules.assessments.labels import check_label_names
from app.rules.assessments.review import review_assessment, uuid_in
from app.rules.problems import ErrorCode, Report
from app.services.assessments.context import CourseContexts
from app.services.assessments.instances import origin_of
from app.services.assessments.labels import rename_in_rules
from app.services.assessments.store import (
    add_members,
    delete_assessments,
    delete_members,
    new_assessment,
    store_assessments,
)
from app.services.imports.instances import stored_instances
from app.services.imports.run import BundleImport, each


async def import_labels(run: BundleImport) -> None:
    if run.bundle.student_labels is None:
        return
    db = run.change.db
    place = run.report.at("student_labels")
    items = list(each(run.bundle.student_labels, place))
    check_label_names([item.name for item in run.bundle.student_labels], place)
    rows = await db.where(StudentLabel, StudentLabel.course_id == run.course.id)
    # Rules know a label by its name, so the name matches first. The id only follows a renaming.
    names = {item.name for item, _ in items}
    by_name = {row.name: row for row in rows}
    renamed = {row.source_id: row for row in rows if row.name not in names}
    stored, wanted = {}, {}
    for item, _ in items:
        if row := by_name.get(item.name) or renamed.get(item.id or item.name):
            stored[item.name] = row
        wanted[item.name] = new(StudentLabel)(
            course_id=run.course.id, name=item.name, color=item.color
        )
    taken = {row.source_id for row in rows}
    source_ids = {item.name: item.id or item.name for item, _ in items}

    def set_source(name: str, label: StudentLabel) -> None:
        label.source_id = None if source_ids[name] in taken else source_ids[name]

    ids = await run.write_setup(StudentLabel, stored, wanted, at_first=set_source)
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
    await delete_members(run.change, [r for r in held if (r.label_id, r.user_id) not in pairs])
    await add_members(run.change, run.course.id, pairs)


async def import_assessments(run: BundleImport) -> None:
    if run.bundle.assessments is None:
        return
    db = run.change.db
    contexts = await CourseContexts.load(run.change, run.course)
    other_user_ids = frozenset(run.ids[User].values())
    stored = {r.uuid: r for r in await db.where(Assessment, Assessment.course_id == run.course.id)}
    instances = await stored_instances(run)

    def last_known(row: Assessment) -> KnownFile:
        instance = instances.get(origin_of(row)) or next(iter(instances.values()), None)
        return instance.files.get(row.uuid, UNKNOWN) if instance else UNKNOWN

    wanted: dict[str, Assessment] = {}
    items = list(each(run.bundle.assessments, run.report.at("assessments")))
    for item, report in run.progress.track("Checking assessments", items):
        course = replace(contexts.at(item.origin, ended=item.ended), other_user_ids=other_user_ids)
        await give_way(len(course.logins))
        uuid, command = uuid_in(item.config), _command(run, item, report)
        if row := stored.get(uuid):
            command = replace(command, config=without_written(command.config, row, last_known(row)))
            command = keeping_extensions(command, row, report, last_known(row))
        content = review_assessment(command, row, course, report)
        if content and uuid in wanted:
            message = "An earlier assessment has this uuid. Give each its own."
            report.error(ErrorCode.TAKEN, message, "config", "uuid")
        elif content:
            wanted[uuid] = new_assessment(run.course.id, content)
            wanted[uuid].source_id = f"{item.origin}/{uuid}" if item.origin else item.id or uuid
    ids = await run.write_setup(Assessment, stored, wanted, store=store_assessments)
    run.ids[Assessment] = {item.id: ids[uuid_in(item.config)] for item, _ in items if item.id}

    origins = {item.origin for item, _ in items} or {""}
    gone = [
        row
        for uuid, row in stored.items()
        if uuid not in wanted and row.source_id and origin_of(row) in origins
    ]
    unused = []
    for row in gone:
        if row.named_students or without_extensions(row, last_known(row)) != row.config:
            run.report.warn(
                f'Kept, for its students\' overrides: "{row.config["title"]}", which is gone from the source.'
            )
        else:
            unused.append(row)
    await delete_assessments(run.change, unused)
    run.tally["assessment"]["removed"] = len(unused)


def _command(run: BundleImport, item: bundled.Assessment, report: Report) -> SaveAssessment:
    overrides = [
        StudentOverrideFields(
            uuid=named.uuid,
            uids=named.uids,
            student_ids=[
                run.our_id(User, id, here, "user_ids", n) for n, id in enumerate(named.user_ids)
            ],
            granted=named.granted,
        )
        for named, here in each(item.student_overrides, report.at("student_overrides"))
    ]
    return SaveAssessment(
        course_id=run.course.id,
        config=item.config,
        student_overrides=None if item.student_overrides is None else overrides,
    )
