"""Every table.

`source_id` is an imported row's id in its source; null means that it was made here. `export_id` is
the id of such a row in the export that it was restored from.
"""

from app.db.tables.accommodations import Accommodation
from app.db.tables.assessments import Assessment, CourseInstance, LabelMember, StudentLabel
from app.db.tables.assignments import Assignment, AssignmentGroup, Override, OverrideStudent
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
from app.db.tables.rubrics import Rubric, RubricAssessment, RubricAssociation, RubricImport
from app.db.tables.sync import CanvasLink, SyncRecord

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
    str(table.__tablename__)
    for table in (
        *(Course, Section, GroupSet, Group, AssignmentGroup, Assignment),
        *(Override, OverrideStudent, Rubric, RubricAssociation, GradingStandard),
    )
)
