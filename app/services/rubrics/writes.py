"""Creating, editing and deleting rubrics."""

from random import SystemRandom
from typing import Any

from app.db.tables import Rubric, RubricAssociation
from app.engine.pacing import over_input
from app.engine.sets import among
from app.rules.problems import ErrorCode
from app.rules.rubrics.criteria import build_criteria, dump_criteria, load_criteria, points_possible
from app.rules.rubrics.events import CriteriaChanged
from app.rules.text import check_length
from app.rules.vocabulary import AssociationState, RubricState
from app.services.change import Change, Given, check_given_version, columns_of
from app.services.rubrics.associations import (
    RubricResult,
    attach,
    match_points,
    open_association,
    retire_if_unused,
)
from app.services.rubrics.links import REVIVABLE, associations_of, is_shared
from app.services.rubrics.owners import (
    Owner,
    copy_rubric,
    named_owner,
    open_named_owner,
    open_owner,
    open_rubric,
    require_may_change,
    untaken_title,
)

_SETTINGS = ("free_form_criterion_comments", "rating_order", "reusable", "state")
_CONTENT = {"title", "criteria", "free_form_criterion_comments"}


async def create_rubric(change: Change, given: Given) -> RubricResult:
    owner, home = await open_named_owner(change, given)
    values = await over_input(_values, change, None, given)
    values["title"] = await untaken_title(change, owner, values.get("title", f"{home.name} Rubric"))
    rubric = Rubric(**values, **owner.columns())
    await change.create(rubric)
    association = given.get("association") or {}
    if owner.account_id and association.get("assignment_id") is not None:
        await change.db.insert(RubricAssociation, [owner.bookmark(rubric.id)])
    return await attach(change, rubric, association, change.report.at("association"), owner)


async def update_rubric(change: Change, given: Given) -> RubricResult:
    report = change.report
    rubric = await open_rubric(change, given["id"])
    named = await _named_association(change, rubric, given)
    owner = Owner.of(named) if named else named_owner(change, given) or Owner.of(rubric)
    await open_owner(change, owner, "id")
    check_given_version(rubric, given, report)
    values = {
        key: value
        for key, value in (await over_input(_values, change, rubric, given)).items()
        if getattr(rubric, key) != value
    }
    report.stop_on_errors()
    if not values:
        return RubricResult(rubric.id, named.id if named else None)

    uses = await associations_of(change.db, [rubric.id])
    if values.keys() & _CONTENT and (is_shared(uses) or owner != Owner.of(rubric)):
        edited, uses = await copy_rubric(change, rubric, owner, values), [named] if named else []
        await _hand_over(change, edited, owner, named)
    else:
        await open_owner(change, Owner.of(rubric), "id")
        if "title" in values:
            values["title"] = await untaken_title(change, owner, values["title"], rubric.id)
        await change.save_values(Rubric, rubric.id, {**values, "version": rubric.version + 1})
        edited = (await change.db.by_id(Rubric, [rubric.id]))[rubric.id]
    if "criteria" in values:
        await _follow_criteria(change, rubric, edited, uses, given)
    return RubricResult(edited.id, named.id if named else None)


async def delete_rubric(change: Change, given: Given) -> RubricResult:
    """Takes it off everything in one course or account. Assessments and grades stay stored."""
    rubric = await open_rubric(change, given["id"])
    owner = named_owner(change, given) or Owner.of(rubric)
    await open_owner(change, owner, "id")
    uses = await associations_of(change.db, [rubric.id], owner.owns(RubricAssociation))
    for use in uses:
        await require_may_change(change, use, over_marks=True)
    here = [use.id for use in uses]
    await change.db.update_where(
        RubricAssociation, {"state": AssociationState.DELETED}, among(RubricAssociation.id, here)
    )
    if (here or owner == Owner.of(rubric)) and not await retire_if_unused(change, rubric.id):
        change.report.warn("The rubric is gone from here, and stays where else it is used.")
    return RubricResult(rubric.id)


def _values(change: Change, old: Rubric | None, given: Given) -> dict[str, Any]:
    report = change.report
    values = columns_of(Rubric, {key: given[key] for key in _SETTINGS if key in given})
    if values.get("state") is RubricState.DELETED:
        report.error(ErrorCode.INVALID, "To delete a rubric, use deleteRubric.", "state")
    if title := (given.get("title") or "").strip():
        check_length(title, report, "title")
        values["title"] = title
    elif old and given.get("title") is not None:
        report.error(ErrorCode.REQUIRED, "Give a title that is not blank.", "title")
    if given.get("criteria") is not None:
        stored = load_criteria(old.criteria) if old else []
        criteria = build_criteria(given["criteria"], stored, SystemRandom(), report.at("criteria"))
        values |= {
            "criteria": dump_criteria(criteria),
            "points_possible": points_possible(criteria),
        }
    return values


async def _named_association(
    change: Change, rubric: Rubric, given: Given
) -> RubricAssociation | None:
    key = "rubric_association_id"
    if given.get(key) is None:
        return None
    association = await open_association(change, given[key], key)
    if association.rubric_id != rubric.id:
        change.report.refuse(ErrorCode.INVALID, "This association is of another rubric.", key)
    return association


async def _hand_over(
    change: Change, copy: Rubric, owner: Owner, named: RubricAssociation | None
) -> None:
    message = "The rubric is shared, so the edit made a copy."
    if named:
        await change.save_values(
            RubricAssociation, named.id, {"rubric_id": copy.id, "source_id": None}
        )
        change.report.warn(f"{message} Only the named association uses the copy.")
    else:
        await change.db.insert(RubricAssociation, [owner.bookmark(copy.id)])
        change.report.warn(
            f"{message} Nothing uses it yet: name an association to move it to the copy."
        )


async def _follow_criteria(
    change: Change, old: Rubric, new: Rubric, uses: list[RubricAssociation], given: Given
) -> None:
    # A detached association, or a deleted assignment's, can come back with its assessments.
    revivable = await change.db.where(
        RubricAssociation, RubricAssociation.rubric_id == new.id, REVIVABLE
    )
    await change.db.lock_courses_of(RubricAssociation, [use.id for use in revivable])
    for use in uses:
        await require_may_change(change, use)
        if use.use_for_grading and not given.get("skip_updating_points_possible"):
            await match_points(change, use.assignment_id, new, change.report.at("criteria"))
    changed = CriteriaChanged(
        course_id=new.course_id,
        rubric_id=new.id,
        before=load_criteria(old.criteria),
        after=load_criteria(new.criteria),
        rescore=bool(given.get("rescore")),
    )
    await change.record([changed])
