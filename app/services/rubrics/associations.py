"""Attaching a rubric to an assignment, a course or an account, and taking it off again."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from app.db.rows import copy_of
from app.db.tables import (
    Assignment,
    Course,
    Rubric,
    RubricAssociation,
)
from app.rules.assignments.events import AssignmentDuplicated
from app.rules.assignments.settings import revise
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import Permission
from app.rules.rubrics.events import RubricAttached
from app.rules.text import check_length
from app.rules.vocabulary import AssociationPurpose, AssociationState, AssociationType, RubricState
from app.services.assignments.editor import AssignmentEditor
from app.services.change import Change, Given, columns_of, not_found
from app.services.rubrics.links import REVIVABLE, associations_of, grading_associations
from app.services.rubrics.owners import (
    Owner,
    copy_rubric,
    find_rubric,
    lock_account_rubrics,
    named_owner,
    open_owner,
    open_rubric,
    require_may_change,
)
from app.services.rubrics.views import associations_by_id

OPTION_KEYS = (
    "title",
    "bookmarked",
    "use_for_grading",
    "hide_score_total",
    "hide_points",
    "hide_outcome_results",
)


@dataclass(frozen=True, slots=True)
class RubricResult:
    rubric_id: int
    association_id: int | None = None


async def create_association(change: Change, given: Given) -> RubricResult:
    # Only the target's course is locked: another course's rubric is just read, and copied.
    if given.get("assignment_id") is not None:
        await change.db.lock_courses_of(Assignment, [given["assignment_id"]])
    elif given.get("course_id") is not None:
        await change.db.lock_courses_of(Course, [given["course_id"]])
    await lock_account_rubrics(change, [given["rubric_id"]])
    rubric = await find_rubric(change, given["rubric_id"], "rubric_id")
    if given.get("assignment_id") is None and named_owner(change, given) is None:
        change.report.refuse(
            ErrorCode.REQUIRED, "Name an assignment, a course or an account.", "assignment_id"
        )
    return await attach(change, rubric, given, change.report)


async def attach(
    change: Change, rubric: Rubric, given: Given, report: Report, home: Owner | None = None
) -> RubricResult:
    """Without a target in `given`, a bookmark in `home`. With `home`, the target must lie in it."""
    target = await _target(change, given, report, home)
    owner = Owner(target["course_id"], target["account_id"])
    if not await _may_share(change, rubric, owner):
        rubric = await _copy_for(change, rubric, owner, target["assignment_id"], report)

    same = [getattr(RubricAssociation, key) == value for key, value in target.items()]
    old = await change.db.first(
        RubricAssociation, RubricAssociation.rubric_id == rubric.id, REVIVABLE, *same
    )
    association = old or RubricAssociation(rubric_id=rubric.id, **target)
    options = checked_options(association, given, report)
    grades = association.purpose is AssociationPurpose.GRADING
    takes_over = grades and not (old and old.state is AssociationState.ACTIVE)
    replaces = grades and await _make_way(change, association)
    if old:
        id = await change.save_values(
            RubricAssociation, old.id, options | {"state": AssociationState.ACTIVE}
        )
    else:
        id = await change.create(RubricAssociation(rubric_id=rubric.id, **target, **options))
    if takes_over and owner.course_id and association.assignment_id:
        attached = RubricAttached(
            course_id=owner.course_id, assignment_id=association.assignment_id, association_id=id
        )
        await change.record([attached])
    if options["use_for_grading"]:
        await match_points(change, association.assignment_id, rubric, report)
    if replaces:
        report.warn(
            "This replaces another rubric. Assessments made with that one are no longer shown; grades stay."
        )
    return RubricResult(rubric.id, id)


async def update_association(change: Change, given: Given) -> RubricResult:
    association = await open_association(change, given["id"], "id")
    rubric = await open_rubric(change, association.rubric_id)
    options = checked_options(association, given, change.report)
    await change.save_values(RubricAssociation, association.id, options)
    if options["use_for_grading"]:
        await match_points(change, association.assignment_id, rubric, change.report)
    return RubricResult(rubric.id, association.id)


async def delete_association(change: Change, given: Given) -> RubricResult:
    """Assessments and grades stay. A rubric that was only there for this assignment goes too."""
    association = await open_association(change, given["id"], "id")
    await require_may_change(change, association, over_marks=True)
    await change.save_values(RubricAssociation, association.id, {"state": AssociationState.DELETED})
    await retire_if_unused(change, association.rubric_id)
    return RubricResult(association.rubric_id, association.id)


async def retire_if_unused(change: Change, rubric_id: int) -> bool:
    still_wanted = (
        RubricAssociation.rubric_id == rubric_id,
        RubricAssociation.state == AssociationState.ACTIVE,
    )
    if await associations_of(change.db, [rubric_id]):
        return False
    await change.db.update_where(
        RubricAssociation, {"state": AssociationState.DELETED}, *still_wanted
    )
    await change.save_values(Rubric, rubric_id, {"state": RubricState.DELETED})
    return True


async def open_association(change: Change, id: int, key: str) -> RubricAssociation:
    await change.db.lock_courses_of(RubricAssociation, [id])
    rubric_ids = await change.db.values(RubricAssociation.rubric_id, RubricAssociation.id == id)
    await lock_account_rubrics(change, rubric_ids)
    if (seen := (await associations_by_id(change, [id])).get(id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(RubricAssociation), key)
    change.require(
        Permission.EDIT if seen.row.course_id else Permission.ADMIN, seen.row.course_id or 0, key
    )
    await require_may_change(change, seen.row)
    return seen.row


def checked_options(association: RubricAssociation, given: Given, report: Report) -> dict[str, Any]:
    options = {key: getattr(association, key) for key in OPTION_KEYS}
    sent = columns_of(RubricAssociation, {key: given[key] for key in OPTION_KEYS if key in given})
    options |= sent
    check_length(options["title"], report, "title")
    if association.purpose is AssociationPurpose.BOOKMARK:
        options["bookmarked"] = True
        if options["use_for_grading"]:
            report.error(
                ErrorCode.INVALID,
                "A bookmark grades nothing. Attach it to an assignment.",
                "use_for_grading",
            )
    if options["hide_points"] and not report.lenient:
        for key in ("use_for_grading", "hide_score_total"):
            if options[key]:
                report.warn("Turned off, because the rubric's points are hidden.", key)
            options[key] = False
    if (
        options["use_for_grading"]
        and options["hide_score_total"]
        and sent.keys() & {"use_for_grading", "hide_score_total"}
    ):
        message = (
            "The total cannot be hidden on a rubric that is used for grading. Drop one of the two."
        )
        report.error(ErrorCode.INVALID, message, "hide_score_total")
    return options


async def match_points(
    change: Change, assignment_id: int | None, rubric: Rubric, report: Report
) -> None:
    """An assignment that is graded by a rubric is worth the rubric's points."""
    editor = AssignmentEditor(change)
    for draft in (await editor.open([(assignment_id or 0, report)])).values():
        draft.report = report
        draft.settings = revise(draft.settings, {"points_possible": rubric.points_possible}, report)
    await editor.save()


async def _target(
    change: Change, given: Given, report: Report, home: Owner | None
) -> dict[str, Any]:
    if (assignment_id := given.get("assignment_id")) is None:
        owner = home or named_owner(change, given) or Owner(None, None)
        await open_owner(change, owner)
        if given.get("purpose") is AssociationPurpose.GRADING:
            report.refuse(
                ErrorCode.INVALID, "Only an assignment can be graded. Name one.", "purpose"
            )
        target = owner.bookmark(0) | {"assignment_id": None}
        del target["rubric_id"]
        return target
    drafts = await AssignmentEditor(change).open([(assignment_id, report.at("assignment_id"))])
    report.stop_on_errors()
    course = drafts[assignment_id].setup.course
    if home and home not in (Owner(course.id, None), Owner(None, course.account_id)):
        report.refuse(
            ErrorCode.INVALID,
            "This assignment is in another course than the rubric.",
            "assignment_id",
        )
    return Owner(course.id, None).columns() | {
        "assignment_id": assignment_id,
        "association_type": AssociationType.ASSIGNMENT,
        "purpose": given.get("purpose") or AssociationPurpose.GRADING,
    }


async def _may_share(change: Change, rubric: Rubric, owner: Owner) -> bool:
    """A course uses its own rubrics and its account's. Any other it must copy."""
    if Owner.of(rubric) == owner:
        return True
    course = await change.db.first(Course, Course.id == owner.course_id)
    return course is not None and course.account_id == rubric.account_id


async def _copy_for(
    change: Change, rubric: Rubric, owner: Owner, assignment_id: int | None, report: Report
) -> Rubric:
    """Attaching the same rubric again finds the copy that was made the first time."""
    for use in (await grading_associations(change.db, [assignment_id or 0])).values():
        is_copy = (Rubric.id == use.rubric_id, Rubric.copied_from_id == rubric.id)
        if copy := await change.db.first(Rubric, *is_copy):
            report.warn("The assignment already has a copy of this rubric, and keeps it.")
            return copy
    report.warn("The rubric belongs elsewhere, so a copy of it was made here.")
    return await copy_rubric(change, rubric, owner, {})


async def _make_way(change: Change, association: RubricAssociation) -> bool:
    """True if it displaces another."""
    assignment_id = association.assignment_id or 0
    current = (await grading_associations(change.db, [assignment_id])).get(assignment_id)
    if current and current.id == association.id:
        return False
    if current:
        await require_may_change(change, current, over_marks=True)
        await change.save_values(
            RubricAssociation, current.id, {"state": AssociationState.REPLACED}
        )
    return current is not None


async def attach_to_duplicates(change: Change, events: Sequence[AssignmentDuplicated]) -> None:
    originals = await grading_associations(change.db, [event.original_id for event in events])
    copies = []
    for event in events:
        if original := originals.get(event.original_id):
            copy = copy_of(original)
            copy.assignment_id, copy.title = event.assignment_id, None
            copies.append(copy)
    await change.insert(copies)
