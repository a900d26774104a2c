"""The enums of assessments."""

from app.api.enums import publish
from app.rules.assessments.access.answers import Reason as Reason
from app.rules.assessments.access.answers import RuleKind as RuleKind
from app.rules.assessments.file import Kind as Kind
from app.rules.assessments.file.allow_access import Mode as Mode
from app.rules.assessments.file.allow_access import RuleRole as RuleRole

publish(
    Kind,
    "AssessmentKind",
    "How an assessment gives points.",
    Homework="A question may be answered again and again, and points add up to its maximum.",
    Exam="A question has a few attempts, each worth no more than the last. It may be timed.",
)
publish(
    Mode,
    "AccessMode",
    "Where a student is.",
    Public="Anywhere but an exam room.",
    Exam="Checked in to a PrairieTest exam.",
)
publish(
    RuleRole,
    "AllowAccessRole",
    "Whom an `allowAccess` rule is for.",
    Student="Students. The same as no role.",
    TA="The rule is ignored.",
    Instructor="The rule is ignored.",
)
publish(
    RuleKind,
    "AccessRuleKind",
    "What kind of rule took part in an answer.",
    defaults="The first rule of `accessControl`, which is for everyone.",
    label_override="A later rule of `accessControl`, for students with one of its labels.",
    individual_override="A later rule of `accessControl`, for named students.",
    allow_access="A rule of `allowAccess`.",
)
publish(
    Reason,
    "AccessReason",
    "Why access is as it is.",
    staff="Staff always have access.",
    not_enrolled="The student's enrollment gives no access to the course.",
    not_active="The rules allow submitting, but the enrollment is not active or the course has ended.",
    instance_closed="The PrairieLearn course instance has not begun, has ended or is not published.",
    no_rule="The file has no access rules, or none of its `allowAccess` rules matches.",
    no_reservation="In Exam mode, the student has no reservation for this exam.",
    reservation="In Exam mode, the student's reservation decides.",
    no_release="None of the student's rules has a release date.",
    due_before_release="The student's due date is on or before their release, so it never opens.",
    before_release="It is not yet released to the student.",
    open="The student may submit.",
    closed="The last deadline has passed, or the matching `allowAccess` rule is not active.",
    completed="The student's attempt is over.",
)
