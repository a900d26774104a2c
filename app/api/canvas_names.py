"""Reading a query that was written for Canvas, where a few types go by other names."""

from dataclasses import replace
from typing import Any

from graphql import (
    DocumentNode,
    NamedTypeNode,
    NameNode,
    ObjectFieldNode,
    VariableDefinitionNode,
    VariableNode,
    Visitor,
    visit,
)

OUR_NAMES = {
    "AssignmentOverride": "Override",
    "AssignmentOverrideConnection": "OverrideConnection",
    "AssignmentOverrideEdge": "OverrideEdge",
    "AssignmentOverrideSet": "OverrideSet",
    "RubricCriterion": "Criterion",
    "AssessmentType": "RubricAssessmentType",
    "CourseFilterableEnrollmentType": "EnrollmentType",
    "CourseFilterableEnrollmentState": "EnrollmentWorkflowState",
    "AssignmentModeratedGradingCreate": "AssignmentModeratedGradingUpdate",
    "AssignmentPeerReviewsCreate": "AssignmentPeerReviewsUpdate",
    "UpdateSubmissionsGradeInput": "UpdateSubmissionGradeInput",
    "UpdateSubmissionsGradePayload": "SubmissionPayload",
    "CreateSubmissionPayload": "SubmissionPayload",
    "CreateAssignmentPayload": "AssignmentPayload",
    "UpdateAssignmentPayload": "AssignmentPayload",
    "SaveRubricAssessmentPayload": "RubricAssessmentPayload",
    "SubmissionInterface": "Submission",
    "TotalCountPageInfo": "PageInfo",
    "OnlineSubmissionType": "SubmissionType",
    "URL": "String",
}


def in_our_names(document: DocumentNode) -> DocumentNode:
    scores = _ScoreVariables()
    visit(document, scores)
    renamed: DocumentNode = visit(document, _Renamer(scores.names))
    return renamed


class _ScoreVariables(Visitor):
    """Canvas takes a score as an Int, and GraphQL will not pass an Int variable as a Float."""

    def __init__(self) -> None:
        super().__init__()
        self.names: set[str] = set()

    def enter_object_field(self, node: ObjectFieldNode, *_: Any) -> None:
        if node.name.value == "score" and isinstance(node.value, VariableNode):
            self.names.add(node.value.name.value)


class _Renamer(Visitor):
    def __init__(self, scores: set[str]) -> None:
        super().__init__()
        self._scores, self._names = scores, OUR_NAMES

    def enter_variable_definition(self, node: VariableDefinitionNode, *_: Any) -> None:
        if node.variable.name.value in self._scores:
            self._names = OUR_NAMES | {"Int": "Float"}

    def leave_variable_definition(self, *_: Any) -> None:
        self._names = OUR_NAMES

    def leave_named_type(self, node: NamedTypeNode, *_: Any) -> NamedTypeNode | None:
        ours = self._names.get(node.name.value)
        return replace(node, name=NameNode(value=ours)) if ours else None
