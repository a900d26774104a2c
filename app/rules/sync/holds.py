"""Why a change that was made here is not sent. Each function gives the reasons by field."""

from collections.abc import Iterable, Mapping, Sequence

from app.rules.assignments.overrides import DATE_KEYS
from app.rules.assignments.settings import AssignmentSettings, setting_names
from app.rules.sync.fields import WHOLE, split_name
from app.rules.sync.merge import Merged
from app.rules.sync.values import OverrideValue, RubricValue, Work, WorkField
from app.rules.sync.work import FEEDBACK, WorkTerms, within
from app.rules.vocabulary import AssignmentState, Target

Holds = Mapping[str, str]

FROM_CANVAS_ONLY = "This comes only from Canvas. Change it there."
NOT_SENT = "Canvas's API does not take this. Change it in Canvas."
DELETION = "Deleting it in Canvas needs --allow-deletes."
NOT_IN_CANVAS = "Canvas does not have this student, section or group."
NOT_LISTED = "Canvas does not show this to the token's user, or it is not assigned there."
CHECKPOINTS = "This discussion has checkpoints, each with its own dates and grade. Use Canvas."
WAITS_FOR_ASSIGNMENT = "It waits for the assignment, which Canvas lacks or has not published."
WAITS_FOR_RUBRIC = "It waits until Canvas has the same rubric."
WAITS_FOR_OVERRIDES = "It waits for the overrides, or the wrong students would get the work."
WAITING = (WAITS_FOR_ASSIGNMENT, WAITS_FOR_OVERRIDES, WAITS_FOR_RUBRIC)
NOT_KEPT = "Canvas accepted the change, but did not keep it."

SENT_SETTINGS = setting_names(
    *("name", "description", "state", "assignment_group_id"),
    *(*DATE_KEYS, "only_visible_to_overrides", "important_dates"),
    *("points_possible", "grading_type", "grading_standard_id"),
    *("omit_from_final_grade", "hide_in_gradebook", "post_to_sis"),
    *("submission_types", "allowed_extensions", "allowed_attempts"),
    *("group_set_id", "grade_group_students_individually"),
    *("peer_reviews", "automatic_peer_reviews", "anonymous_peer_reviews"),
    *("intra_group_peer_reviews", "peer_review_count", "peer_reviews_assign_at"),
    *("moderated_grading", "grader_count", "final_grader_id", "anonymous_grading"),
    *("grader_comments_visible_to_graders", "graders_anonymous_to_graders"),
    *("grader_names_visible_to_final_grader", "anonymous_instructor_annotations"),
    *("turnitin_enabled", "vericite_enabled", "turnitin_settings"),
    *("external_tool_tag_attributes", "annotatable_attachment_id"),
    *("sis_id", "integration_id", "integration_data"),
)
AUDIENCE_SETTINGS = setting_names("state", "only_visible_to_overrides")
SENT_OF_A_RUBRIC = frozenset(["title", "criteria", "free_form_criterion_comments"])


def holding(names: Iterable[str], reason: str) -> dict[str, str]:
    return dict.fromkeys(names, reason)


def assignment_holds(
    merged: Merged[AssignmentSettings], unknown_references: Iterable[str], *, allow_deletes: bool
) -> Holds:
    """`unknown_references` are its settings that name something which was made here."""
    if merged.here is None:
        return {} if allow_deletes else {WHOLE: DELETION}
    holds = holding(merged.outgoing - SENT_SETTINGS - {WHOLE}, NOT_SENT)
    holds |= holding(unknown_references, "It names something that Canvas does not have.")
    if merged.here.checkpoints:
        holds |= holding((*DATE_KEYS, "points_possible"), CHECKPOINTS)
    return holds


def audience_holds(here: AssignmentSettings, unsent: Sequence[Merged[OverrideValue]]) -> Holds:
    """Nobody gets or loses the work because Canvas has only half of a change."""
    is_exclusion_unsent = any(each.here and each.here.unassign_item for each in unsent)
    waits = {
        "state": here.state is AssignmentState.PUBLISHED,
        "only_visible_to_overrides": here.only_visible_to_overrides or is_exclusion_unsent,
    }
    return holding((name for name in waits if waits[name] and unsent), WAITS_FOR_OVERRIDES)


def rubric_holds(merged: Merged[RubricValue], *, allow_deletes: bool) -> Holds:
    if merged.here is None:
        return {} if allow_deletes else {WHOLE: DELETION}
    holds = holding(merged.outgoing - SENT_OF_A_RUBRIC - {WHOLE}, NOT_SENT)
    if any(c.ignore_for_scoring and not c.learning_outcome_id for c in merged.here.criteria):
        reason = "Canvas would count a criterion that is left out of the score here."
        holds |= holding(merged.outgoing & {WHOLE, "criteria"}, reason)
    return holds


def override_holds(
    merged: Merged[OverrideValue], in_canvas: AssignmentSettings | None, *, is_assignee_known: bool
) -> Holds:
    if not is_assignee_known:
        return holding(merged.outgoing, NOT_IN_CANVAS)
    if in_canvas is None:
        return holding(merged.outgoing, WAITS_FOR_ASSIGNMENT)
    return holding(merged.outgoing, CHECKPOINTS) if in_canvas.checkpoints else {}


def override_obstacles(
    here: OverrideValue | None, target: Target | None, *, is_editable: bool, is_partial: bool
) -> Holds:
    """`is_editable` says that one of the assignment's own overrides has this assignee in Canvas."""
    if here is None and not is_editable:
        return {WHOLE: "It comes from a module or a tag. Remove it in Canvas."}
    if is_editable and is_partial and target is Target.STUDENTS:
        return {WHOLE: "The token sees only some students, and the override may have others."}
    return {}


def reason_for(name: str, *holds: Holds) -> str | None:
    """What holds a value as a whole holds each of its fields."""
    for each in holds:
        if reason := each.get(name) or each.get(WHOLE):
            return reason
    return None


_NEVER_SENT: Holds = {
    WorkField.HAND_IN: "Students' work comes only from Canvas. They must hand it in there.",
    WorkField.OTHER_COMMENTS: "Only staff's final comments are sent to Canvas.",
    WorkField.EXTRA_ATTEMPTS: NOT_SENT,
    WorkField.POSTED: "Canvas's API cannot post or hide grades. Do that in Canvas too.",
}
_REACHING_THE_GROUP = (WorkField.GRADE, WorkField.MARKS, WorkField.LATENESS)


def work_holds(
    merged: Merged[Work], terms: WorkTerms, in_canvas: AssignmentSettings | None
) -> Holds:
    if in_canvas is None or in_canvas.state is not AssignmentState.PUBLISHED:
        return holding(merged.outgoing, WAITS_FOR_ASSIGNMENT)
    here, canvas, outgoing = merged.here or Work(), merged.canvas or Work(), merged.outgoing
    marks, holds = within(outgoing, WorkField.MARKS), dict[str, str]()
    if here.grade.excused and here.lateness.status:
        holds[WorkField.LATENESS] = "In Canvas, a late status would lift the excusal."
    if terms.grades_by_rubric and WorkField.GRADE in merged.conflicts:
        holds |= holding(marks, "Canvas would change the grade with it, and that is in conflict.")
    if not terms.is_rubric_in_step:
        holds |= holding(marks, WAITS_FOR_RUBRIC)
    if terms.withholds(here) and (canvas.posted or not in_canvas.post_manually):
        reason = "It is hidden here, and Canvas would show it. Post it here first."
        holds |= holding(within(outgoing, *FEEDBACK), reason)
    elif within(merged.conflicts, *FEEDBACK) and not (canvas.posted or in_canvas.post_manually):
        reason = "It would make Canvas show feedback that is hidden there, and in conflict."
        holds |= holding(within(outgoing, *FEEDBACK), reason)
    if in_canvas.checkpoints:
        holds |= holding(within(outgoing, *_REACHING_THE_GROUP), CHECKPOINTS)
    return holds | {name: why for name in outgoing if (why := _NEVER_SENT.get(split_name(name)[0]))}


def group_holds(merged: Merged[Work], teammates: Sequence[tuple[Merged[Work], Holds]]) -> Holds:
    """Canvas gives a grade, marks or a status to the whole group, so all must be due to get it."""
    here, holds = merged.here or Work(), dict[str, str]()
    for field in _REACHING_THE_GROUP:
        if field is WorkField.GRADE and here.grade.excused:
            continue
        # Marks can change the grade, which is then put right for the whole group too.
        reached = (field, WorkField.GRADE) if field is WorkField.MARKS else (field,)
        if any(_would_be_wronged(other, held, here, *reached) for other, held in teammates):
            reason = "Canvas would give it to the whole group, and it is not the same for them all."
            holds |= holding(within(merged.outgoing, field), reason)
    return holds


def _would_be_wronged(other: Merged[Work], held: Holds, sent: Work, *fields: WorkField) -> bool:
    theirs = other.here or Work()
    if theirs.grade.excused:  # a grade skips them
        fields = tuple(field for field in fields if field is not WorkField.GRADE)
    is_blocked = within(other.conflicts | (other.outgoing & held.keys()), *fields)
    return bool(is_blocked) or any(getattr(theirs, f) != getattr(sent, f) for f in fields)
