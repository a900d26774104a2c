"""The course instances of some courses, and which of them each assessment is in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from app.db.reads import Reader
from app.db.tables import Assessment, CourseInstance
from app.engine.sets import among
from app.rules.assessments.file.instance import InstanceFile
from app.rules.assessments.instances import InstanceNames, KnownInstance


def origin_of(row: Assessment) -> str:
    """Empty unless it came from a course instance."""
    return (row.source_id or "").rpartition("/")[0]


@dataclass(frozen=True, slots=True)
class Instance:
    """By default, none: no dates apply."""

    file: InstanceFile | None = None
    sets: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Instances:
    by_origin: dict[tuple[int, str], Instance]

    @classmethod
    async def load(cls, db: Reader, course_ids: Iterable[int]) -> Self:
        found = {}
        for row in await db.where(CourseInstance, among(CourseInstance.course_id, course_ids)):
            file = None if row.config is None else InstanceFile.model_validate(row.config)
            found[row.course_id, row.origin] = instance = Instance(file, row.assessment_sets)
            found.setdefault((row.course_id, ""), instance)
        return cls(found)

    def at(self, course_id: int, origin: str) -> Instance:
        """An assessment that has no origin is in the course's first instance."""
        return self.by_origin.get((course_id, origin)) or Instance()

    def of(self, row: Assessment) -> Instance:
        return self.at(row.course_id, origin_of(row))


def as_known(row: CourseInstance) -> KnownInstance:
    file = InstanceFile.model_validate(row.config or {})
    names = InstanceNames(file.uuid or row.origin, row.name, str(file.long_name or ""))
    return KnownInstance(row.course_id, row.origin, names)
