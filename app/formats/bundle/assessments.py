"""A bundle's student labels, course instances and assessments."""

from pydantic import Field

from app.formats.bundle.base import Item, SourceId
from app.rules.assessments.known_files import KnownFile
from app.rules.values import Json


class StudentLabel(Item):
    id: SourceId | None = None
    name: str
    color: str | None = None
    user_ids: list[SourceId] | None = None


class CourseInstance(Item):
    id: SourceId  # the `origin` of its assessments
    name: str = ""
    config: Json = None
    assessment_sets: list[str] = Field(default_factory=list)
    files: dict[str, KnownFile] = Field(default_factory=dict)


class StudentOverride(Item):
    uuid: str
    user_ids: list[SourceId] = Field(default_factory=list)
    uids: list[str] = Field(default_factory=list)
    granted: bool = False


class Assessment(Item):
    id: SourceId | None = None
    origin: str = ""  # an import removes only what came from its own origins
    config: Json
    student_overrides: list[StudentOverride] | None = None
    ended: bool = False  # waives the checks that PrairieLearn waives for a past course instance
