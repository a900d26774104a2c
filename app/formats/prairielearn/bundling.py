"""A course instance as a course bundle, and the way back from a place in that bundle to a file."""

from app.formats.bundle import FORMAT
from app.formats.prairielearn.layout import INSTANCE_FILE
from app.formats.prairielearn.reading import InstanceFolder
from app.rules.assessments.known_files import as_imported
from app.rules.assessments.review import uuid_in
from app.rules.problems import FileName, Notice, Path
from app.rules.values import JsonObject


def source_of(folder: InstanceFolder) -> str:
    """An instance's uuid is unique only in its course, and a copied course keeps them."""
    return f"prairielearn:{folder.course.name or ''}"


def as_bundle(folder: InstanceFolder, origin: str) -> JsonObject:
    """For a folder whose files could all be read."""
    sources = [*filter(None, folder.assessments.values())]
    files = {uuid: each for each in sources if (uuid := uuid_in(each.value))}
    files |= {INSTANCE_FILE: folder.source} if folder.source else {}
    labels = folder.file and folder.file.student_labels
    names = (folder.course.title, folder.names.long_name)
    return {
        "format": FORMAT,
        "source": source_of(folder),
        "course": {
            "id": origin,
            "name": ", ".join(str(name) for name in names if name),
            "course_code": folder.course.name,
            "time_zone": folder.time_zone,
        },
        "student_labels": labels
        and [{"id": each.uuid, "name": each.name, "color": each.color} for each in labels],
        "course_instances": [
            {
                "id": origin,
                "name": folder.names.folder,
                "config": folder.source and folder.source.value,
                "assessment_sets": [each.name for each in folder.course.assessment_sets],
                "files": {
                    key: as_imported(each.content, each.value) for key, each in files.items()
                },
            }
        ],
        "assessments": [{"config": each.value, "origin": origin} for each in sources],
    }


def place_of(notice: Notice, folder: InstanceFolder) -> Path:
    match notice.path:
        case ("assessments", int(index), *within):
            rest = within[1:] if within[:1] == ["config"] else ()
            return (FileName([*folder.assessments][index]), *rest)
        case ("course_instances", 0, "config", *rest):
            return (FileName(INSTANCE_FILE), *rest)
        case ("student_labels", *rest):
            return (FileName(INSTANCE_FILE), "studentLabels", *rest)
        case ("course", "time_zone") | ("time_zone",):
            return ("timezone",)
    return notice.path
