"""Reading a course instance's folder, with the checks that need more than one of its files."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TypeVar
from zoneinfo import ZoneInfo

from app.formats.files import JsonFile, read_json_source
from app.formats.prairielearn.layout import (
    COURSE_FILE,
    INSTANCE_FILE,
    assessment_files,
    assessments_folder,
    holder_of,
    neighbours,
)
from app.rules.assessments.checks.instance import validate_course, validate_instance
from app.rules.assessments.file.instance import CourseFile, InstanceFile
from app.rules.assessments.instances import InstanceNames
from app.rules.assessments.review import FileContext, uuid_in
from app.rules.problems import ErrorCode, FileName, Report
from app.rules.text import listed
from app.rules.times import check_time_zone
from app.rules.values import Json

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class InstanceFolder:
    path: Path
    names: InstanceNames
    twins: list[str]  # the course's other instances that have its uuid
    course: CourseFile
    source: JsonFile | None  # infoCourseInstance.json, which a bare folder lacks
    file: InstanceFile | None
    time_zone: str | None
    assessments: dict[str, JsonFile | None]  # by path in the folder; None if it cannot be read

    def context(self, now: datetime) -> FileContext:
        zone = ZoneInfo(self.time_zone or "UTC")
        labels = frozenset(each.name for each in (self.file and self.file.student_labels) or ())
        return FileContext(labels, zone).within(self.file, now)


def read_instance(folder: Path, report: Report) -> InstanceFolder:
    """It reports each problem under its file's name, and leaves out what it cannot read."""
    home = holder_of(COURSE_FILE, folder)
    _, course = _read_info(home and home / COURSE_FILE, validate_course, report)
    source, file = _read_info(folder / INSTANCE_FILE, validate_instance, report)
    info, course = file or InstanceFile(), course or CourseFile()

    (name, _), *others = neighbours(folder).items()
    twins = [other for other, path in others if info.uuid and _uuid_at(path) == info.uuid.lower()]
    if twins:
        message = f"{listed(twins)} has this uuid too. Give the copy a new one."
        report.warn(message, FileName(INSTANCE_FILE), "uuid")

    assessments = {}
    for path in assessment_files(assessments_folder(folder)):
        place = path.relative_to(folder).as_posix()
        assessments[place] = read_json_source(path, report.at(FileName(place)))
    _check_uuids(assessments, report)
    uuid = info.uuid or str(folder.resolve())[-200:]
    names = InstanceNames(uuid, name, str(info.long_name or folder.resolve().name))
    zone = _time_zone(info, course, report)
    return InstanceFolder(folder, names, twins, course, source, file, zone, assessments)


def _read_info(
    path: Path | None, validate: Callable[[Json, Report], T | None], report: Report
) -> tuple[JsonFile | None, T | None]:
    if path is None or not path.exists():
        return None, None
    here = report.at(FileName(path.name))
    source = read_json_source(path, here)
    return source, validate(source.value, here) if source else None


def _uuid_at(instance: Path) -> str:
    source = read_json_source(instance / INSTANCE_FILE, Report())
    return uuid_in(source and source.value)


def _time_zone(info: InstanceFile, course: CourseFile, report: Report) -> str | None:
    if not (name := info.timezone or course.timezone):
        return None
    found = Report()
    check_time_zone(name, found)
    for error in found.errors:
        place = FileName(INSTANCE_FILE if info.timezone else COURSE_FILE)
        report.error(error.code, error.message, place, "timezone")
    return None if found.errors else name


def _check_uuids(assessments: dict[str, JsonFile | None], report: Report) -> None:
    """Both files of a clash are told, since a hook may be checking either."""
    holders: dict[str, list[str]] = {}
    for place, source in assessments.items():
        if uuid := uuid_in(source and source.value):
            holders.setdefault(uuid, []).append(place)
    for places in holders.values():
        for place in places if len(places) > 1 else ():
            others = listed([each for each in places[:4] if each != place], 2)
            message = f"This is the uuid of {others} too. Give the copy a new one."
            report.error(ErrorCode.TAKEN, message, FileName(place), "uuid")
