"""Every table.

`source_id` is an imported row's id in its source; null means that it was made here. `export_id` is
the id of such a row in the export that it was restored from.

Declaring the tables is much of a command's start, and `gradegraph token` needs only the directory and
the roster. So the others are all declared when the first of them is asked for.
"""

from importlib import import_module
from pkgutil import iter_modules
from typing import TYPE_CHECKING

from app.db.tables.directory import (
    AccessToken,
    Account,
    CalendarFeed,
    CustomGradeStatus,
    IdempotencyKey,
    Term,
    User,
    UserSource,
)
from app.db.tables.roster import (
    Course,
    CourseNickname,
    Enrollment,
    GradingPeriod,
    Group,
    GroupMember,
    GroupSet,
    Section,
)

if TYPE_CHECKING:
    from app.db.tables.accommodations import Accommodation
    from app.db.tables.assessments import Assessment, CourseInstance, LabelMember, StudentLabel
    from app.db.tables.assignments import Assignment, AssignmentGroup, Override, OverrideStudent
    from app.db.tables.events import StoredEvent
    from app.db.tables.files import File
    from app.db.tables.grades import LatePolicy, OverrideScore
    from app.db.tables.grading import (
        EarlierAttempt,
        GradingStandard,
        PeerReview,
        Progress,
        ProvisionalGrade,
        Submission,
        SubmissionComment,
    )
    from app.db.tables.imports import ImportedValues
    from app.db.tables.peer_reviews import PeerReviewRound
    from app.db.tables.rubrics import Rubric, RubricAssessment, RubricAssociation, RubricImport
    from app.db.tables.sync import CanvasLink, SyncRecord
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        declare_all()
        return globals()[name]


__all__ = [
    "AccessToken",
    "Accommodation",
    "Account",
    "Assessment",
    "Assignment",
    "AssignmentGroup",
    "CalendarFeed",
    "CanvasLink",
    "Course",
    "CourseInstance",
    "CourseNickname",
    "CustomGradeStatus",
    "EarlierAttempt",
    "Enrollment",
    "File",
    "GradingPeriod",
    "GradingStandard",
    "Group",
    "GroupMember",
    "GroupSet",
    "IdempotencyKey",
    "ImportedValues",
    "LabelMember",
    "LatePolicy",
    "Override",
    "OverrideScore",
    "OverrideStudent",
    "PeerReview",
    "PeerReviewRound",
    "Progress",
    "ProvisionalGrade",
    "Rubric",
    "RubricAssessment",
    "RubricAssociation",
    "RubricImport",
    "Section",
    "StoredEvent",
    "StudentLabel",
    "Submission",
    "SubmissionComment",
    "SyncRecord",
    "Term",
    "User",
    "UserSource",
]

# A course's set-up. A write to any of these gives the course a new `setup_revision`, so a worker may
# keep what it reads from them.
SETUP_TABLES = frozenset(
    (
        *("courses", "sections", "group_sets", "groups", "assignment_groups", "assignments"),
        *("overrides", "override_students", "rubrics", "rubric_associations", "grading_standards"),
    )
)


def declare_all() -> None:
    """Call it before going through SQLModel's metadata."""
    for each in iter_modules(__path__):
        names = vars(import_module(f"{__name__}.{each.name}"))
        globals().update({name: names[name] for name in __all__ if name in names})
