"""The schema's object types by name, for modules that refer to one another.

A resolver annotated with one of these returns that type's source, such as a light row, so a type
checker sees them as Any.
"""

from importlib import import_module
from typing import Annotated, Any, ForwardRef

import strawberry

_MODULES: set[str] = set()


def import_all() -> None:
    """Declare every type now, for code that needs to know them all."""
    for module in sorted(_MODULES):
        import_module(f"app.api.{module}")


def _in(module: str, name: str) -> Any:
    _MODULES.add(module)
    return Annotated[ForwardRef(name), strawberry.lazy(f"app.api.{module}")]


Account: Any = _in("course", "Account")
Course: Any = _in("course", "Course")
GradingPeriod: Any = _in("roster.grading_periods", "GradingPeriod")
Term: Any = _in("roster.terms", "Term")
User: Any = _in("roster.people", "User")
Section: Any = _in("roster.people", "Section")
Enrollment: Any = _in("enrollment", "Enrollment")
GroupSet: Any = _in("roster.groups", "GroupSet")
Group: Any = _in("roster.groups", "Group")
GroupMembership: Any = _in("roster.groups", "GroupMembership")
AssignmentGroup: Any = _in("assignment_group", "AssignmentGroup")
Assignment: Any = _in("assignment", "Assignment")
Override: Any = _in("assignments.overrides", "Override")
EffectiveDates: Any = _in("assignments.date_types", "EffectiveDates")
Submission: Any = _in("grading.submissions", "Submission")
SubmissionHistory: Any = _in("grading.submissions", "SubmissionHistory")
File: Any = _in("grading.files", "File")
SubmissionComment: Any = _in("grading.feedback", "SubmissionComment")
PeerReview: Any = _in("grading.feedback", "PeerReview")
ProvisionalGrade: Any = _in("grading.feedback", "ProvisionalGrade")
AssessmentRequest: Any = _in("grading.feedback", "AssessmentRequest")
CustomGradeStatus: Any = _in("grading.statuses", "CustomGradeStatus")
Progress: Any = _in("grading.posting", "Progress")
GradingStandard: Any = _in("grading.standards", "GradingStandard")
Rubric: Any = _in("rubric", "Rubric")
Criterion: Any = _in("rubrics.criteria", "Criterion")
RubricRating: Any = _in("rubrics.criteria", "RubricRating")
RubricAssociation: Any = _in("rubrics.associations", "RubricAssociation")
RubricAssessment: Any = _in("grading.rubric_assessments", "RubricAssessment")
CriterionStatistic: Any = _in("grading.rubric_assessments", "CriterionStatistic")
Grades: Any = _in("grades.totals", "Grades")
Assessment: Any = _in("assessments.assessment", "Assessment")
StudentLabel: Any = _in("assessments.labels", "StudentLabel")
Access: Any = _in("assessments.access", "Access")
AssessmentScore: Any = _in("assessments.points", "AssessmentScore")
QuestionDraw: Any = _in("assessments.points", "QuestionDraw")
TeamCheck: Any = _in("assessments.groups", "TeamCheck")
QuestionRights: Any = _in("assessments.groups", "QuestionRights")
RubricImport: Any = _in("rubrics.sheets", "RubricImport")
