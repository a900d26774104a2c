"""Carrying a course's assessments back into a course instance's folder.

This decides and records what is to be written. The caller writes it, after the transaction.
"""

from pathlib import Path

from app.db.rows import edit, new, read_only
from app.db.tables import (
    Assessment,
    Assignment,
    Course,
    CourseInstance,
    LabelMember,
    StudentLabel,
    User,
)
from app.formats.prairielearn.layout import COURSE_FILE, INSTANCE_FILE, instance_folder
from app.formats.prairielearn.reading import InstanceFolder, read_instance
from app.rules.assessments.exporting import ExportedLabel, unnamed_students, with_labels
from app.rules.assessments.file.values import derived_uuid
from app.rules.assessments.instances import InstanceNames, KnownInstance, closest_instance, is_copy
from app.rules.assessments.known_files import value_digest, with_derived
from app.rules.assessments.validation import validate
from app.rules.problems import ErrorCode, Refusal, Report
from app.rules.text import counted, listed
from app.services.assessments.accommodations import AccommodatedStudents
from app.services.assessments.instances import as_known, origin_of
from app.services.assessments.store import with_content
from app.services.assignments.views import IS_LIVE
from app.services.change import Change
from app.services.exports.instance_files import InstanceExport, export_assessment_files
from app.services.grouping import grouped
from app.services.imports.prairielearn import imported_as_courses
from app.services.provenance import export_id
from app.services.roster.courses import course_named


def read_for_export(path: Path) -> InstanceExport:
    """An assessment's file that cannot be read only keeps that one from being written."""
    report = Report()
    export = InstanceExport(read_instance(instance_folder(path), report), path)
    if fatal := [each for each in report.errors if each.path[0] in (COURSE_FILE, INSTANCE_FILE)]:
        raise Refusal(*fatal)
    export.notes += map(str, [*report.errors, *report.warnings])
    return export


async def export_instance(change: Change, read: InstanceExport, name: str | None) -> InstanceExport:
    folder = read.folder
    own = (
        None if name else closest_instance(folder.names, await imported_as_courses(change, folder))
    )
    course = await course_named(change, str(own.course_id) if own else name)
    rows = await change.db.where(Assessment, Assessment.course_id == course.id)
    instance, assessments = await _instance_of(change, course, folder, rows)
    if (
        name is None
        and instance.id
        and is_copy(folder.names, folder.twins, as_known(instance).names)
    ):
        message = (
            f'This folder is a copy of "{instance.name}", which "{course.name}" came from.'
            " To write into it all the same, name the course."
        )
        change.report.refuse(ErrorCode.INVALID, message)
    export = InstanceExport(folder, read.within, dict(instance.files), notes=[*read.notes])
    labels = await change.db.where(StudentLabel, StudentLabel.course_id == course.id)

    assessments, derived = await _with_accommodations(change, course, assessments, export)
    export_assessment_files(export, assessments)
    for uuid in derived.keys() & export.known.keys():
        export.known[uuid] = with_derived(export.known[uuid], derived[uuid])
    if folder.source:
        base = folder.source.value if instance.config is None else instance.config
        wanted = with_labels(base, [*map(_as_exported, labels)], assessments)
        export.update(INSTANCE_FILE, INSTANCE_FILE, folder.source, wanted, base)
        export.notes += [
            f'The label "{each["name"]}" is not here. If it was deleted, delete it in {INSTANCE_FILE}.'
            for each in wanted.get("studentLabels") or ()
            if each["name"] not in {label.name for label in labels}
        ]
    if others := len(rows) - len(assessments):
        export.left_out.append(
            f"The course has {counted(others, 'assessment')} of other instances."
        )
    await _list_what_no_file_holds(change, export, course, assessments, labels)

    if export.known != instance.files:
        edited = edit(instance)
        edited.files = export.known
        write = change.unlogged.update_rows if instance.id else change.unlogged.append
        await write([edited])
    return export


async def _with_accommodations(
    change: Change, course: Course, rows: list[Assessment], export: InstanceExport
) -> tuple[list[Assessment], dict[str, list[str]]]:
    """The assessments as their files should be, and the digests of the rules added to each."""
    if (accommodated := await AccommodatedStudents.load(change, course.id)) is None:
        return rows, {}
    wanted, derived = [], {}
    for row in rows:
        written, found = await accommodated.written_into(row), Report()
        export.notes += accommodated.shortfalls(row, written)
        if written.added and validate(written.content.config, found, ended=True):
            derived[row.uuid] = [*map(value_digest, written.added)]
            row = read_only(with_content(row, written.content))
        export.left_out += [
            f'The accommodations would break a rule of "{row.config["title"]}". Write them by hand. {error}'
            for error in found.errors
        ]
        wanted.append(row)
    return wanted, derived


async def _instance_of(
    change: Change, course: Course, folder: InstanceFolder, rows: list[Assessment]
) -> tuple[CourseInstance, list[Assessment]]:
    """The folder's, with its assessments. It is a new row, with no dates, if none was stored."""
    stored = await change.db.where(CourseInstance, CourseInstance.course_id == course.id)
    by_origin = {row.origin: row for row in stored}
    known = [*map(as_known, stored)] + [
        KnownInstance(course.id, origin, InstanceNames(origin, None, ""))
        for origin in sorted({*map(origin_of, rows)} - {"", *by_origin})
    ]
    if (match := closest_instance(folder.names, known)) is None and known:
        message = f'"{course.name}" came from another course instance. Name that one\'s folder.'
        change.report.refuse(ErrorCode.INVALID, message)
    origin = match.origin if match else folder.names.uuid
    instance = by_origin.get(origin) or new(CourseInstance)(
        course_id=course.id, origin=origin, name=folder.names.folder or "", files={}
    )
    own = {origin, ""} if origin == next(iter(by_origin), origin) else {origin}
    return instance, [row for row in rows if origin_of(row) in own]


def _as_exported(label: StudentLabel) -> ExportedLabel:
    uuid = derived_uuid(export_id(StudentLabel, label))
    return ExportedLabel(label.source_id, uuid, label.name, label.color)


async def _list_what_no_file_holds(
    change: Change,
    export: InstanceExport,
    course: Course,
    assessments: list[Assessment],
    labels: list[StudentLabel],
) -> None:
    members = await change.db.where(LabelMember, LabelMember.course_id == course.id)
    ids = {id for row in assessments for each in row.named_students for id in each["user_ids"]}
    users = await change.db.by_id(User, ids.union(member.user_id for member in members))
    names = {id: user.login_id or user.name for id, user in users.items()}
    for row in assessments:
        export.left_out += unnamed_students(row, names)
    by_label = grouped(members, lambda member: member.label_id)
    for label in labels:
        if students := [names[member.user_id] for member in by_label[label.id]]:
            whom = listed(students, len(students))
            export.left_out.append(
                f'The label "{label.name}" is for {whom}. Give it to them in PrairieLearn.'
            )
    if export.folder.time_zone not in (None, course.time_zone):
        export.left_out.append(
            f"The course's time zone is {course.time_zone}, but the files' dates will be read in"
            f" {export.folder.time_zone}."
        )
    if found := await change.db.values(Assignment.id, Assignment.course_id == course.id, IS_LIVE):
        export.left_out.append(f"The course has {counted(len(found), 'assignment')}.")
