"""The assessment files that a command's arguments name, each read with the instance around it."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from app.formats.files import JsonFile, read_json_source
from app.formats.prairielearn.layout import (
    ASSESSMENT_FILE,
    COURSE_FILE,
    INSTANCE_FILE,
    holder_of,
    instances_under,
)
from app.formats.prairielearn.reading import InstanceFolder, read_instance
from app.rules.assessments.review import FileContext
from app.rules.problems import ErrorCode, Report


@dataclass(frozen=True, slots=True)
class SelectedFile:
    path: Path  # in the form that the user gave
    report: Report
    source: JsonFile | None = None  # an assessment's, if it could be read
    context: FileContext = field(default_factory=FileContext)
    is_assessment: bool = True  # or else it is here only for its report


@dataclass(slots=True)
class _ReadInstance:
    folder: InstanceFolder
    report: Report
    shown_as: Path

    def file(self, place: str, now: datetime, path: Path | None = None) -> SelectedFile:
        source, context = self.folder.assessments[place], self.folder.context(now)
        return SelectedFile(path or self.shown_as / place, self._about(place), source, context)

    def settings(self) -> Iterator[SelectedFile]:
        home = holder_of(COURSE_FILE, self.folder.path) or self.folder.path
        for name, holder in ((COURSE_FILE, home), (INSTANCE_FILE, self.folder.path)):
            path = _shown(holder, self.shown_as) / name
            yield SelectedFile(path, self._about(name), is_assessment=False)

    def _about(self, place: str) -> Report:
        own = Report()
        for error in self.report.errors:
            if error.path[0] == place:
                own.error(error.code, error.message, *error.path[1:])
        for warning in self.report.warnings:
            if warning.path[0] == place:
                own.warn(warning.message, *warning.path[1:])
        return own


def select_files(paths: Iterable[Path], now: datetime) -> list[SelectedFile]:
    """A folder names every assessment under it, and so does the file of an instance or a course."""
    instances: dict[Path, _ReadInstance] = {}
    found: dict[Path, SelectedFile] = {}

    def read(folder: Path, like: Path) -> _ReadInstance:
        if (key := folder.resolve()) not in instances:
            report = Report()
            instances[key] = _ReadInstance(read_instance(key, report), report, _shown(key, like))
            for each in instances[key].settings():
                earlier = found.setdefault(_absolute(each.path), each).report
                earlier.errors.extend(e for e in each.report.errors if e not in earlier.errors)
        return instances[key]

    for path in paths:
        if not os.access(path, os.F_OK):  # reading it will say why
            found[_absolute(path)] = _one_file(path, None, now)
            continue
        if names_settings := path.name in (COURSE_FILE, INSTANCE_FILE) and path.is_file():
            path = path.parent
        around = _instance_around(path)
        if not path.is_dir():
            files = [_one_file(path, read(around, path) if around else None, now)]
        else:
            folders = [around] if around else instances_under(path) or [path]
            files = [
                instance.file(place, now)
                for instance in (read(folder, path) for folder in folders)
                for place in instance.folder.assessments
                if not around or _is_under(around / place, path)
            ] or ([] if names_settings else [_nothing_under(path)])
        for each in files:
            found.setdefault(_absolute(each.path), each)
    return [*found.values()]


def _one_file(path: Path, instance: _ReadInstance | None, now: datetime) -> SelectedFile:
    if instance:
        for place in instance.folder.assessments:
            if (instance.folder.path / place).resolve() == path.resolve():
                return instance.file(place, now, path)
    report = Report()
    context = instance.folder.context(now) if instance else FileContext()
    return SelectedFile(path, report, read_json_source(path, report), context)


def _nothing_under(folder: Path) -> SelectedFile:
    report = Report()
    report.error(ErrorCode.NOT_FOUND, f"There is no {ASSESSMENT_FILE} under this folder.")
    return SelectedFile(folder, report, is_assessment=False)


def _instance_around(path: Path) -> Path | None:
    """As the path is written, first: an assessment's folder may be a link that leads elsewhere."""
    written = _absolute(path)
    holders = (e for e in (written, *written.parents) if os.access(e / INSTANCE_FILE, os.F_OK))
    return next(holders, None) or holder_of(INSTANCE_FILE, path)


def _is_under(path: Path, folder: Path) -> bool:
    return path.is_relative_to(_absolute(folder)) or path.is_relative_to(folder.resolve())


def _absolute(path: Path) -> Path:
    return Path(os.path.normpath(path.absolute()))


def _shown(path: Path, like: Path) -> Path:
    return path if like.is_absolute() else Path(os.path.relpath(path))
