"""Carrying a course's assessments back into a course instance's folder.

This decides and records what is to be written. The caller writes it, after the transaction.
"""

import os
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from app.db.rows import edit, new
from app.db.tables import (
    Assessment,
    Assignment,
    Course,
    CourseInstance,
    LabelMember,
    StudentLabel,
    User,
)
from app.formats.files import JsonFile
from app.formats.json_editing import edited_json, new_json
from app.formats.prairielearn.layout import (
    ASSESSMENT_FILE,
    ASSESSMENTS,
    COURSE_FILE,
    INSTANCE_FILE,
    assessments_folder,
    instance_folder,
)
from app.formats.prairielearn.reading import InstanceFolder, read_instance
from app.formats.rewrites import Rewrite
from app.rules.assessments.exporting import (
    ExportedLabel,
    Outcome,
    folder_name,
    outcome_for,
    unnamed_students,
    with_labels,
)
from app.rules.assessments.extensions.importing import without_extensions
from app.rules.assessments.file.values import derived_uuid
from app.rules.assessments.instances import InstanceNames, KnownInstance, closest_instance
from app.rules.assessments.known_files import KnownFile, as_exported
from app.rules.assessments.review import uuid_in
from app.rules.problems import ErrorCode, Refusal, Report
from app.rules.text import counted, listed
from app.rules.values import JsonObject
from app.services.assessments.instances import as_known, origin_of
from app.services.assignments.views import IS_LIVE
from app.services.change import Change
from app.services.grouping import grouped
from app.services.imports.prairielearn import imported_as_courses
from app.services.provenance import export_id
from app.services.roster.courses import course_named

_CHANGED = "has changed on disk since the import"
_ADVICE = "Import the folder again, which keeps extensions, and then export."


@dataclass(slots=True)
class InstanceExport:
    folder: InstanceFolder
    within: Path  # nothing outside it is written
    known: dict[str, KnownFile] = field(default_factory=dict)
    rewrites: list[Rewrite] = field(default_factory=list)
    unchanged: int = 0
    conflicts: list[str] = field(default_factory=list)  # changes that could not be written
    notes: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # what no file can hold

    def update(
        self,
        key: str,
        name: str,
        source: JsonFile | None,
        wanted: JsonObject,
        base: JsonObject | None,
    ) -> None:
        content, on_disk = (source.content, source.value) if source else (None, None)
        outcome = outcome_for(content, on_disk, wanted, self.known.get(key), base)
        state = _CHANGED if source else "has no readable file in the folder now"
        if outcome is Outcome.UNCHANGED:
            self.unchanged += 1
        elif outcome is Outcome.CHANGED_THERE:
            self.notes.append(f"{name} {state}. Nothing has changed in it here.")
        elif outcome is Outcome.WRITE and source:
            self._write(
                key, Rewrite(source.path, name, content, edited_json(source.content, wanted))
            )
        else:
            self.conflicts.append(f"{name} {state}. {_ADVICE}")

    def create(self, row: Assessment) -> None:
        root = self.folder.path
        top = assessments_folder(root) if self.folder.assessments else root / ASSESSMENTS
        if (top / ASSESSMENT_FILE).exists():
            self.conflicts.append(
                f'"{row.config["title"]}" has no place in one assessment\'s folder.'
            )
            return
        stem, taken = folder_name(row.config), {each.path.parent for each in self.rewrites}
        choices = (top / (f"{stem}-{n}" if n > 1 else stem) for n in count(1))
        path = (
            next(e for e in choices if e not in taken and not os.path.lexists(e)) / ASSESSMENT_FILE
        )
        self._write(
            row.uuid, Rewrite(path, path.relative_to(root).as_posix(), None, new_json(row.config))
        )

    def _write(self, key: str, rewrite: Rewrite) -> None:
        if not rewrite.path.resolve().is_relative_to(self.within.resolve()):
            self.conflicts.append(f"{rewrite.name} lies outside {self.within}, or links to there.")
            return
        self.rewrites.append(rewrite)
        self.known[key] = as_exported(self.known.get(key), rewrite.before, rewrite.after)


def read_for_export(path: Path) -> InstanceExport:
    """An assessment's file that cannot be read only keeps that one from being written."""
    report = Report()
    export = InstanceExport(read_instance(instance_folder(path), report), path)
    if fatal := [each for each in report.errors if each.path[0] in (COURSE_FILE, INSTANCE_FILE)]:
        raise Refusal(*fatal)
    export.notes += map(str, report.errors)
    return export


async def export_instance(change: Change, read: InstanceExport, name: str | None) -> InstanceExport:
    folder = read.folder
    if name is None and (
        own := closest_instance(folder.names, await imported_as_courses(change, folder))
    ):
        name = str(own.course_id)
    course = await course_named(change, name)
    rows = await change.db.where(Assessment, Assessment.course_id == course.id)
    instance, assessments = await _instance_of(change, course, folder, rows)
    export = InstanceExport(folder, read.within, dict(instance.files), notes=[*read.notes])
    labels = await change.db.where(StudentLabel, StudentLabel.course_id == course.id)

    _export_assessments(export, assessments)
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


def _export_assessments(export: InstanceExport, assessments: list[Assessment]) -> None:
    readable = [(name, source) for name, source in export.folder.assessments.items() if source]
    by_uuid = grouped(readable, lambda each: uuid_in(each[1].value))
    for row in assessments:
        title, base = f'"{row.config["title"]}"', without_extensions(row)
        match by_uuid.pop(row.uuid, []):
            case [(name, source)]:
                export.update(row.uuid, name, source, row.config, base)
            case [] if origin_of(row) or len(readable) < len(export.folder.assessments):
                export.update(row.uuid, title, None, row.config, base)
            case []:
                export.create(row)
            case several:
                names = listed([name for name, _ in several])
                export.conflicts.append(
                    f"{title} has several files: {names}. Give each its own uuid."
                )
    export.notes += [
        f"{name} was deleted here. If it is to go there too, delete its folder."
        for uuid, files in by_uuid.items()
        for name, _ in files
        if uuid in export.known
    ]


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
