"""Reading a query that was written for Canvas, where some types and fields have other names or shapes."""

from dataclasses import replace
from typing import Any

from graphql import (
    DocumentNode,
    FieldNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    InlineFragmentNode,
    NamedTypeNode,
    NameNode,
    ObjectFieldNode,
    SelectionNode,
    VariableDefinitionNode,
    VariableNode,
    Visitor,
    visit,
)

# Canvas has a payload for each mutation, where we have one for each kind of result.
_PAYLOADS = {
    "AssignmentPayload": (
        *("CreateAssignment", "UpdateAssignment", "PostAssignmentGrades", "HideAssignmentGrades"),
        *("PostAssignmentGradesForSections", "HideAssignmentGradesForSections"),
    ),
    "SubmissionPayload": (
        "CreateSubmission",
        "UpdateSubmissionsGrade",
        "UpdateSubmissionsGradeStatus",
    ),
    "SubmissionCommentPayload": ("CreateSubmissionComment",),
    "RubricAssessmentPayload": ("SaveRubricAssessment",),
    "ProvisionalGradePayload": ("SelectProvisionalGrade",),
    "GradesPayload": ("SetOverrideScore", "SetOverrideStatus"),
    "CustomGradeStatusPayload": ("UpsertCustomGradeStatus",),
    "GroupSetPayload": ("CreateGroupSet",),
    "GroupPayload": ("CreateGroupInSet",),
    "DeletePayload": ("DeleteSubmissionComment", "DeleteCustomGradeStatus"),
}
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
    "SubmissionInterface": "Submission",
    "TotalCountPageInfo": "PageInfo",
    "OnlineSubmissionType": "SubmissionType",
    "SubmissionSearchOrderField": "SubmissionOrderField",
    "AssignmentScoreStatistic": "ScoreStatistic",
    "DateHash": "AssignmentDate",
    "DateHashSet": "AssignedToSet",
    "ProgressContext": "Node",
    "URL": "String",
    "HtmlEncodedString": "String",
    "ISO8601DateTime": "DateTime",
    **{f"{name}Payload": ours for ours, names in _PAYLOADS.items() for name in names},
}


def in_our_names(document: DocumentNode) -> DocumentNode:
    scores = _ScoreVariables()
    visit(document, scores)
    renamed: DocumentNode = visit(document, _Renamer(scores.names))
    reshaped: DocumentNode = visit(renamed, _Reshaper(renamed))
    return reshaped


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


class _Reshaper(Visitor):
    """Where one name has two shapes, what is selected under it tells which of them is meant."""

    def __init__(self, document: DocumentNode) -> None:
        super().__init__()
        self._fragment_types = {
            each.name.value: each.type_condition.name.value
            for each in document.definitions
            if isinstance(each, FragmentDefinitionNode)
        }

    def leave_field(self, node: FieldNode, *_: Any) -> FieldNode | None:
        selections = node.selection_set.selections if node.selection_set else ()
        match node.name.value:
            case "neverDrop" if any(map(self._is_of_an_item, selections)):
                ours = "neverDropAssignments"
            case "savedComments" if not selections:
                ours = "savedCommentsJson"
            case _:
                return None
        return replace(node, alias=node.alias or node.name, name=NameNode(value=ours))

    def _is_of_an_item(self, selection: SelectionNode) -> bool:
        """And not of a connection. `__typename` fits both, and so keeps to our shape."""
        match selection:
            case FieldNode():
                return selection.name.value not in ("nodes", "edges", "pageInfo", "__typename")
            case FragmentSpreadNode():
                return self._fragment_types.get(selection.name.value) != "AssignmentConnection"
            case InlineFragmentNode(type_condition=NamedTypeNode(name=name)):
                return name.value != "AssignmentConnection"
            case InlineFragmentNode():
                return any(map(self._is_of_an_item, selection.selection_set.selections))
        return False
