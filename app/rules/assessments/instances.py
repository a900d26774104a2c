"""Which stored course instance a folder is. A uuid cannot tell alone, because a copy keeps it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from app.rules.problems import Report


@dataclass(frozen=True, slots=True)
class InstanceNames:
    uuid: str  # or, for a folder that has none, its path
    folder: str | None  # None if an earlier release imported it
    long_name: str  # empty if it is not known

    def has_other_title_than(self, earlier: "InstanceNames") -> bool:
        return earlier.long_name not in ("", self.long_name)


@dataclass(frozen=True, slots=True)
class KnownInstance:
    course_id: int
    origin: str  # what its assessments know it by, which never changes
    names: InstanceNames


def _origin_of_copy(uuid: str, folder: str | None) -> str:
    return f"{uuid}:{folder}"[:255]


def closest_instance(names: InstanceNames, known: Sequence[KnownInstance]) -> KnownInstance | None:
    """A copy stays the same instance when it is given a uuid of its own."""

    def fits(each: KnownInstance) -> bool:
        was_copy = each.origin.endswith(_origin_of_copy("", names.folder))
        return each.names.uuid == names.uuid or was_copy

    return min(
        filter(fits, known),
        key=lambda each: (each.names.folder != names.folder, each.origin != names.uuid),
        default=None,
    )


def origin_as_course(
    names: InstanceNames, twins: Collection[str], known: Sequence[KnownInstance], report: Report
) -> str:
    """For a folder that is loaded as a course of its own. `twins` are beside it, with its uuid."""
    match = closest_instance(names, known)
    if match is None or not is_copy(names, twins, match.names):
        return origin_within_course(names, known, report)
    report.warn(
        f'This uuid is that of "{match.names.long_name or match.names.folder}", so this folder is taken for a copy, and'
        " is a course of its own. Give it a new uuid. If it is the same instance, import it with"
        f" `--course {match.course_id}`.",
        "uuid",
    )
    return _origin_of_copy(names.uuid, names.folder)


def origin_within_course(
    names: InstanceNames, known: Sequence[KnownInstance], report: Report
) -> str:
    if (match := closest_instance(names, known)) is None:
        return names.uuid
    old = match.names
    is_renamed = old.folder not in (None, names.folder) or names.has_other_title_than(old)
    if is_renamed and old.uuid == names.uuid:
        report.warn(
            f'This takes the place of "{old.long_name or old.folder}", which had the same uuid under another'
            " name. Another term or section needs a uuid of its own.",
            "uuid",
        )
    return match.origin


def is_copy(names: InstanceNames, twins: Collection[str], original: InstanceNames) -> bool:
    """Or else the folder is the original, perhaps renamed."""
    has_other_title = names.has_other_title_than(original)
    if original.folder is None:
        return bool(twins) and has_other_title
    return names.folder != original.folder and (original.folder in twins or has_other_title)
