"""What an export does with each file of a course instance's folder."""

import os
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from app.db.tables import Assessment
from app.formats.files import JsonFile
from app.formats.json_editing import edited_json, new_json
from app.formats.prairielearn.layout import ASSESSMENT_FILE, ASSESSMENTS, assessments_folder
from app.formats.prairielearn.reading import InstanceFolder
from app.formats.rewrites import Rewrite, lies_within
from app.rules.assessments.exporting import Outcome, advice_on_conflict, folder_name, outcome_for
from app.rules.assessments.extensions.importing import without_extensions
from app.rules.assessments.known_files import UNKNOWN, KnownFile, as_exported
from app.rules.assessments.review import uuid_in
from app.rules.text import listed
from app.rules.values import JsonObject
from app.services.assessments.instances import origin_of
from app.services.grouping import grouped

_NO_RECORD = (
    "differs, and there is no record of how it was imported, so it may have changed on disk"
)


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
        base: JsonObject,
    ) -> None:
        content, on_disk = (source.content, source.value) if source else (None, None)
        known = self.known.get(key)
        outcome = outcome_for(content, on_disk, wanted, known, base)
        state = "has changed on disk since the import" if known else _NO_RECORD
        state = state if source else "has no readable file in the folder now"
        if outcome is Outcome.UNCHANGED:
            self.unchanged += 1
        elif outcome is Outcome.CHANGED_THERE:
            self.notes.append(f"{name} {state}. Nothing has changed in it here.")
        elif outcome is Outcome.WRITE and source:
            after = edited_json(source.content, wanted)
            self._write(key, wanted, Rewrite(source.path, name, content, after))
        else:
            self.conflicts.append(f"{name} {state}. {advice_on_conflict(on_disk, known, base)}")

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
            row.uuid,
            row.config,
            Rewrite(path, path.relative_to(root).as_posix(), None, new_json(row.config)),
        )

    def _write(self, key: str, config: JsonObject, rewrite: Rewrite) -> None:
        if not lies_within(rewrite.path, self.within):
            self.conflicts.append(f"{rewrite.name} lies outside {self.within}, or links to there.")
            return
        self.rewrites.append(rewrite)
        self.known[key] = as_exported(
            self.known.get(key, UNKNOWN), config, rewrite.before, rewrite.after
        )


def export_assessment_files(export: InstanceExport, assessments: list[Assessment]) -> None:
    readable = [(name, source) for name, source in export.folder.assessments.items() if source]
    by_uuid = grouped(readable, lambda each: uuid_in(each[1].value))
    for row in assessments:
        title = f'"{row.config["title"]}"'
        base = without_extensions(row, export.known.get(row.uuid, UNKNOWN))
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
