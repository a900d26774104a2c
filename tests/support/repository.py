"""A PrairieLearn course repository in a test's own folder."""

import json
import re

from tests.support.assessments import june, uuid
from tests.support.commands import gradegraph

# Commands go by the real clock, which is before these end. A server's clock is in June 2030.
SUMMER = {"publishing": {"startDate": june(1, "00:00"), "endDate": "2130-08-01T00:00:00"}}
LONG_OVER = {"publishing": {"startDate": "2001-01-01T00:00:00", "endDate": "2001-06-01T00:00:00"}}


def write(path, document, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    text = document if isinstance(document, str) else json.dumps(document, indent=2) + "\n"
    path.write_bytes(text.encode(encoding))
    return path


def instance(root, assessments, info=SUMMER, name="Su30", **course):
    """`assessments` are by folder. The course is in Berlin, as the school is."""
    head = {"name": "ART 1", "title": "Art", "timezone": "Europe/Berlin"}
    write(root / "infoCourse.json", head | course)
    folder = root / "courseInstances" / name
    write(folder / "infoCourseInstance.json", {"uuid": uuid(9), "longName": name} | info)
    for key, document in assessments.items():
        write(path_of(folder, key), document)
    return folder


def path_of(folder, key):
    return folder / "assessments" / key / "infoAssessment.json"


def load(folder, location, *options):
    """The number of the course that it went into, and the warnings."""
    result = gradegraph("import", "prairielearn", folder, *options, database=location)
    assert result.returncode == 0, result.stderr
    return re.search(r"course (\d+):", result.stdout)[1], result.stderr


async def load_into(school, folder, location):
    """The ids of the school's assessments, in order."""
    load(folder, location, "--course", "ART-1")
    return await school.prof.value("Course", school.id, "assessmentsConnection { nodes { id } }")
