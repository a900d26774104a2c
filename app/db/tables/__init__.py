"""Every table. `source_id` is an imported row's id in its source; null means created here."""

from app.db.tables.assignments import Assignment, AssignmentGroup, Override, OverrideStudent
from app.db.tables.directory import AccessToken, Account, User, UserSource
from app.db.tables.roster import (
    Course,
    Enrollment,
    GradingPeriod,
    Group,
    GroupMember,
    GroupSet,
    Section,
)

__all__ = [
    "AccessToken",
    "Account",
    "Assignment",
    "AssignmentGroup",
    "Course",
    "Enrollment",
    "GradingPeriod",
    "Group",
    "GroupMember",
    "GroupSet",
    "Override",
    "OverrideStudent",
    "Section",
    "User",
    "UserSource",
]
