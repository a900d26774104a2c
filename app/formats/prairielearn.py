"""A PrairieLearn course instance's folder, read into a course bundle."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from app.formats.bundle import FORMAT
from app.formats.files import read_json_file
from app.rules.assessments.validation import validate
from app.rules.problems import ErrorCode, FileName, Notice, Refusal, Report
from app.rules.values import Json, JsonObject

ASSESSMENT_FILE = "infoAssessment.json"
_COURSE_FILE = "infoCourse.json"
_INSTANCE_FILE = "infoCourseInstance.json"


@dataclass(frozen=True, slots=True)
class Instance:
    bundle: JsonObject
    files: list[str]  # of the bundle's assessments

    def place_of(self, notice: Notice) -> tuple[str | int, ...]:
        """From a path in the bundle to a file and the path in it."""
        match notice.path:
            case ("assessments", int(index), "config", *rest):
                return (FileName(self.files[index]), *rest)
            case ("assessments", int(index), *_):
                return (FileName(self.files[index]),)
            case ("student_labels", *rest):
                return (FileName(_INSTANCE_FILE), "studentLabels", *rest)
            case ("course", "time_zone") | ("time_zone",):
                return ("timezone",)
        return notice.path


def read_instance(folder: Path, now: datetime, report: Report) -> Instance:
    folder = _instance_folder(folder)
    info = _info(folder / _INSTANCE_FILE, report)
    home = _holder_of(_COURSE_FILE, folder)
    course = _info(home / _COURSE_FILE, report) if home else {}
    id = info.get("uuid") or str(folder.resolve())[-200:]
    top = folder / "assessments" if (folder / "assessments").is_dir() else folder
    paths = list(_assessment_files(top, set()))
    if not paths:
        report.refuse(ErrorCode.NOT_FOUND, f"There is no {ASSESSMENT_FILE} under {top}.")
    files = [str(path.relative_to(folder)) for path in paths]
    ended = _has_ended(info, now)
    assessments = [
        {
            "config": read_json_file(path, report.at(FileName(name))),
            "ended": ended,
            "origin": str(id),
        }
        for path, name in zip(paths, files, strict=True)
    ]
    if report.errors:  # the import stops here, so the files that can be read are checked here
        for each, name in zip(assessments, files, strict=True):
            if each["config"] is not None:
                validate(each["config"], report.at(FileName(name)), ended=ended)
    report.stop_on_errors()

    names = (course.get("title"), info.get("longName") or folder.resolve().name)
    bundle = {
        "format": FORMAT,
        # An instance's uuid is unique only in its course, and a copied course keeps them.
        "source": f"prairielearn:{course.get('name', '')}",
        "course": {
            "id": id,
            "name": ", ".join(str(name) for name in names if name),
            "course_code": course.get("name"),
            "time_zone": info.get("timezone") or course.get("timezone"),
        },
        "student_labels": _labels(info.get("studentLabels")),
        "assessments": assessments,
    }
    return Instance(bundle, files)


def _instance_folder(folder: Path) -> Path:
    if not folder.is_dir():
        raise Refusal.because(ErrorCode.NOT_FOUND, f"{folder} is not a folder.")
    if (around := _holder_of(_INSTANCE_FILE, folder)) and around != folder.resolve():
        if folder.resolve() == around / "assessments":
            return around
        message = f"This is a part of a course instance. Name the whole: {around}."
        raise Refusal.because(ErrorCode.INVALID, message)
    instances = sorted(path.parent for path in folder.glob(f"courseInstances/**/{_INSTANCE_FILE}"))
    if len(instances) > 1:
        choices = ", ".join(map(str, instances))
        raise Refusal.because(ErrorCode.INVALID, f"Name one of the course's instances: {choices}.")
    return instances[0] if instances else folder


def _holder_of(name: str, folder: Path) -> Path | None:
    around = (folder.resolve(), *folder.resolve().parents)
    return next((each for each in around if os.access(each / name, os.F_OK)), None)


def _info(path: Path, report: Report) -> JsonObject:
    here = report.at(FileName(path.name))
    info = read_json_file(path, here) if path.exists() else {}
    if not isinstance(info, dict | None):
        here.error(ErrorCode.INVALID, "This file must hold one JSON object.")
    return info if isinstance(info, dict) else {}


def _assessment_files(folder: Path, visited: set[Path]) -> Iterator[Path]:
    """Like PrairieLearn, it does not look inside an assessment's own folder."""
    if (folder / ASSESSMENT_FILE).is_file():
        yield folder / ASSESSMENT_FILE
    elif folder.resolve() not in visited:  # a link can lead back up
        visited.add(folder.resolve())
        try:
            inner = sorted(path for path in folder.iterdir() if path.is_dir())
        except OSError as error:
            message = f"Cannot read {folder}: {error.strerror}."
            raise Refusal.because(ErrorCode.INVALID, message) from None
        for path in inner:
            if not path.name.startswith((".", "__MACOSX")):
                yield from _assessment_files(path, visited)


def _labels(labels: Json) -> Json:
    if not isinstance(labels, list):
        return labels
    return [each | {"id": each.get("uuid")} if isinstance(each, dict) else each for each in labels]


def _has_ended(info: JsonObject, now: datetime) -> bool:
    windows = [info["publishing"]] if "publishing" in info else info.get("allowAccess")
    if not windows or not isinstance(windows, list):
        return False
    ends = [each.get("endDate") if isinstance(each, dict) else None for each in windows]
    return all(isinstance(end, str) and end[:10] < now.date().isoformat() for end in ends)
