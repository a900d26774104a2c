"""Exporting assignments with their groups, grading standards and overrides."""

from app.db import tables
from app.db.tables import (
    Assignment,
    AssignmentGroup,
    GradingStandard,
    Group,
    GroupSet,
    Section,
    User,
)
from app.rules.assignments.overrides import Override
from app.rules.assignments.settings import AssignmentSettings, setting_names
from app.rules.values import JsonObject
from app.rules.vocabulary import AssignmentState, Target
from app.services.assignments.override_store import load_overrides
from app.services.exports.names import Export, json_object

_SPELT_OTHERWISE = setting_names("state", "sis_id", "group_set_id")
_SETTINGS = [key for key in AssignmentSettings.model_fields if key not in _SPELT_OTHERWISE]


async def export_assignments(out: Export) -> JsonObject:
    standards, groups = await out.rows(GradingStandard), await out.rows(AssignmentGroup)
    assignments = await out.rows(Assignment)
    await out.rows(tables.Override)
    overrides = await load_overrides(out.db, [row.id for row in assignments])
    return {
        "grading_standards": [
            out.item(GradingStandard, row, title=row.title, grading_scheme=row.scheme)
            for row in standards
        ],
        "assignment_groups": [_group(out, row) for row in groups],
        "assignments": [
            _assignment(out, row)
            | {"overrides": [_override(out, each) for each in overrides[row.id]]}
            for row in assignments
        ],
    }


def _group(out: Export, row: AssignmentGroup) -> JsonObject:
    never_drop = [*filter(None, (out.name(Assignment, id) for id in row.never_drop))]
    rules = json_object(
        drop_lowest=row.drop_lowest, drop_highest=row.drop_highest, never_drop=never_drop
    )
    return out.item(
        AssignmentGroup,
        row,
        name=row.name,
        position=row.position,
        group_weight=row.group_weight,
        sis_source_id=row.sis_id,
        rules=rules,
    )


def _assignment(out: Export, row: Assignment) -> JsonObject:
    is_copy_made_here = row.source_id is None and (row.original_assignment_id or "").isdecimal()
    settings = {name: getattr(row, name) for name in _SETTINGS} | {
        "assignment_group_id": out.name(AssignmentGroup, row.assignment_group_id),
        "grading_standard_id": out.name(GradingStandard, row.grading_standard_id),
        "final_grader_id": out.name(User, row.final_grader_id),
    }
    return out.item(
        Assignment,
        row,
        **settings,
        created_at=row.created_at,
        grades_published_at=row.grades_published_at,
        workflow_state=row.state,
        published=row.state is AssignmentState.PUBLISHED,
        sis_assignment_id=row.sis_id,
        group_category_id=out.name(GroupSet, row.group_set_id),
        duplicate_of=out.name(Assignment, int(row.original_assignment_id or 0))
        if is_copy_made_here
        else None,
    ) | {"points_possible": row.points_possible}


def _override(out: Export, override: Override) -> JsonObject:
    targets: dict[Target, JsonObject] = {
        Target.STUDENTS: {
            "title": override.title,
            "student_ids": [out.name(User, id) for id in sorted(override.student_ids)],
        },
        Target.GROUP: {"group_id": out.name(Group, override.target_id)},
        Target.SECTION: {"course_section_id": out.name(Section, override.target_id)},
        Target.COURSE: {"course_id": out.name(tables.Course, out.course_id)},
    }
    item = out.item(
        tables.Override, override, unassign_item=override.unassign_item, **targets[override.target]
    )
    # A null date is kept, because here it is not the same as an absent one.
    return item | dict([*override.external_ids.items(), *override.dates.items()])
