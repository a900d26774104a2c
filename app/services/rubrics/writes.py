"""Creating, editing and deleting rubrics."""

from random import SystemRandom

from app.db.rows import blank, changed_columns, column_setter, edit
from app.db.tables import Rubric, RubricAssociation
from app.engine.pacing import over_input
from app.rules.problems import Report, check_version
from app.rules.rubrics.associations import require_of_rubric
from app.rules.rubrics.commands import CreateRubric, DeleteRubric, NewAssociation, UpdateRubric
from app.rules.rubrics.criteria import build_criteria, load_criteria
from app.rules.rubrics.events import CriteriaChanged
from app.rules.rubrics.owners import Owner, acting_owner, required_owner
from app.rules.rubrics.rubrics import check_state, checked_title, default_title, needs_copy
from app.services.change import Change
from app.services.rubrics.associations import RubricResult, attach, match_points, open_association
from app.services.rubrics.links import REVIVABLE, associations_of
from app.services.rubrics.owners import open_owner, owned_by, require_may_change, set_owner
from app.services.rubrics.store import (
    copy_rubric,
    delete_if_unused,
    end_associations,
    new_bookmark,
    open_rubric,
    set_criteria,
    untaken_title,
)

_set_settings = column_setter(
    Rubric,
    CreateRubric,
    UpdateRubric,
    skip=(
        "title",
        "criteria",
        "course_id",
        "account_id",
        "association",
        "rubric_association_id",
        "expected_version",
        "skip_updating_points_possible",
        "rescore",
    ),
)


async def create_rubric(change: Change, command: CreateRubric) -> RubricResult:
    owner = required_owner(command.course_id, command.account_id, change.report)
    rubric = blank(Rubric)
    rubric.title = default_title((await open_owner(change, owner)).name)
    set_owner(rubric, owner)
    await over_input(_apply, command, rubric, change.report)
    rubric.title = await untaken_title(change, owner, rubric.title)
    await change.create(rubric)
    association = command.association or NewAssociation()
    if owner.account_id and association.assignment_id is not None:
        # An account lists only the rubrics that are bookmarked in it.
        await change.insert([new_bookmark(owner, rubric.id)])
    return await attach(change, rubric, association, owner, change.report.at("association"))


async def update_rubric(change: Change, command: UpdateRubric) -> RubricResult:
    rubric = await open_rubric(change, command.id)
    named = await _named_association(change, rubric, command)
    owner = Owner.of(named) if named else acting_owner(rubric, command.course_id)
    await open_owner(change, owner, "id")
    check_version(rubric.version, command.expected_version, change.report)
    edited = edit(rubric)
    await over_input(_apply, command, edited, change.report)
    change.report.stop_on_errors()
    if not changed_columns(edited):
        return RubricResult(rubric.id, named.id if named else None)

    associations = await associations_of(change.db, [rubric.id])
    if needs_copy(rubric, edited, associations, owner):
        edited, associations = await copy_rubric(change, edited, owner), [named] if named else []
        await _attach_copy(change, edited, named)
    else:
        await open_owner(change, Owner.of(rubric), "id")
        if edited.title != rubric.title:
            edited.title = await untaken_title(change, owner, edited.title, rubric.id)
        edited.version += 1
        await change.save(edited)
    if edited.criteria != rubric.criteria:
        await _follow_criteria(change, rubric, edited, associations, command)
    return RubricResult(edited.id, named.id if named else None)


async def delete_rubric(change: Change, command: DeleteRubric) -> RubricResult:
    """Takes it off everything in one course or account. Assessments and grades stay stored."""
    rubric = await open_rubric(change, command.id)
    owner = acting_owner(rubric, command.course_id)
    await open_owner(change, owner, "id")
    here = await associations_of(change.db, [rubric.id], owned_by(RubricAssociation, owner))
    for association in here:
        await require_may_change(change, association, over_marks=True)
    await end_associations(change, here)
    if (here or owner == Owner.of(rubric)) and not await delete_if_unused(change, rubric):
        change.report.warn("The rubric is gone from here, and stays where else it is used.")
    return RubricResult(rubric.id)


def _apply(command: CreateRubric | UpdateRubric, rubric: Rubric, report: Report) -> None:
    check_state(command, report)
    _set_settings(rubric, command)
    rubric.title = checked_title(command, rubric.title, report)
    if command.criteria is not None:
        old, place = load_criteria(rubric.criteria), report.at("criteria")
        set_criteria(rubric, build_criteria(command.criteria, old, SystemRandom(), place))


async def _named_association(
    change: Change, rubric: Rubric, command: UpdateRubric
) -> RubricAssociation | None:
    if command.rubric_association_id is None:
        return None
    key = "rubric_association_id"
    association = (await open_association(change, command.rubric_association_id, key)).row
    require_of_rubric(association, rubric.id, change.report.at(key))
    return association


async def _attach_copy(change: Change, copy: Rubric, named: RubricAssociation | None) -> None:
    message = "The rubric is shared, so the edit made a copy."
    if named:
        moved = edit(named)
        moved.rubric_id, moved.source_id = copy.id, None
        await change.save(moved)
        change.report.warn(f"{message} Only the named association uses the copy.")
    else:
        await change.insert([new_bookmark(Owner.of(copy), copy.id)])
        change.report.warn(
            f"{message} Nothing uses it yet: name an association to move it to the copy."
        )


async def _follow_criteria(
    change: Change,
    old: Rubric,
    edited: Rubric,
    associations: list[RubricAssociation],
    command: UpdateRubric,
) -> None:
    # A detached association, or a deleted assignment's, can come back with its assessments.
    revivable = await change.db.values(
        RubricAssociation.id, RubricAssociation.rubric_id == edited.id, REVIVABLE
    )
    await change.db.lock_courses_of(RubricAssociation, revivable)
    for each in associations:
        await require_may_change(change, each)
        if each.use_for_grading and not command.skip_updating_points_possible:
            await match_points(change, each.assignment_id, edited, change.report.at("criteria"))
    changed = CriteriaChanged(
        course_id=edited.course_id,
        rubric_id=edited.id,
        before=load_criteria(old.criteria),
        after=load_criteria(edited.criteria),
        rescore=command.rescore,
    )
    await change.record([changed])
