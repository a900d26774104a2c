"""Where a course repository keeps its course instances and their assessments."""

import os
from collections.abc import Iterator
from pathlib import Path

from app.rules.problems import ErrorCode, Refusal

ASSESSMENT_FILE = "infoAssessment.json"
COURSE_FILE = "infoCourse.json"
INSTANCE_FILE = "infoCourseInstance.json"
ASSESSMENTS = "assessments"
_INSTANCES = "courseInstances"


def instance_folder(folder: Path) -> Path:
    """The one instance that a user means by `folder`. It may be a bare folder of assessments."""
    if not folder.is_dir():
        raise Refusal.because(ErrorCode.NOT_FOUND, f"{folder} is not a folder.")
    if (around := holder_of(INSTANCE_FILE, folder)) and around != folder.resolve():
        if folder.resolve() == around / ASSESSMENTS:
            return around
        message = f"This is a part of a course instance. Name the whole: {around}."
        raise Refusal.because(ErrorCode.INVALID, message)
    instances = instances_under(folder / _INSTANCES)
    if len(instances) > 1:
        choices = ", ".join(map(str, instances))
        raise Refusal.because(ErrorCode.INVALID, f"Name one of the course's instances: {choices}.")
    return instances[0] if instances else folder


def instances_under(folder: Path) -> list[Path]:
    top = folder / _INSTANCES if (folder / _INSTANCES).is_dir() else folder
    return [*_holders(INSTANCE_FILE, top, set())] if top.is_dir() else []


def neighbours(instance: Path) -> dict[str, Path]:
    """The instances of the same course, this one too, by the names that PrairieLearn gives them."""
    own = instance.resolve()
    top = next((each for each in own.parents if each.name == _INSTANCES), None)
    beside = (each.parent for each in own.parent.glob(f"*/{INSTANCE_FILE}"))
    found = [own, *(instances_under(top) if top else beside)]
    return {each.relative_to(top or own.parent).as_posix(): each for each in found}


def holder_of(name: str, folder: Path) -> Path | None:
    """The nearest folder, from this one up, that has such a file."""
    around = (folder.resolve(), *folder.resolve().parents)
    return next((each for each in around if os.access(each / name, os.F_OK)), None)


def assessments_folder(instance: Path) -> Path:
    return instance / ASSESSMENTS if (instance / ASSESSMENTS).is_dir() else instance


def assessment_files(folder: Path) -> list[Path]:
    return [each / ASSESSMENT_FILE for each in _holders(ASSESSMENT_FILE, folder, set())]


def _holders(name: str, folder: Path, visited: set[Path]) -> Iterator[Path]:
    """Like PrairieLearn, it does not look inside a folder that has such a file."""
    if os.path.isfile(folder / name):  # noqa: PTH113  # unlike Path's, it never raises
        yield folder
    elif folder.resolve() not in visited:  # a link can lead back up
        visited.add(folder.resolve())
        try:
            inner = sorted(path for path in folder.iterdir() if path.is_dir())
        except OSError as error:
            message = f"Cannot read {folder}: {error.strerror}."
            raise Refusal.because(ErrorCode.INVALID, message) from None
        for path in inner:
            if not path.name.startswith((".", "__MACOSX")):
                yield from _holders(name, path, visited)
