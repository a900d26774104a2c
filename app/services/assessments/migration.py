"""Converting an assessment's `allowAccess` rules to `accessControl`."""

import asyncio
from dataclasses import dataclass
from pathlib import Path

from app.formats.json_editing import edited_json, new_json
from app.formats.prairielearn.layout import ASSESSMENT_FILE
from app.formats.rewrites import Rewrite
from app.rules.assessments.commands import MigrateAccess, SaveAssessment, StudentOverrideFields
from app.rules.assessments.migration.planning import plan_migration
from app.rules.assessments.review import review_assessment
from app.rules.problems import ErrorCode, Refusal, Report
from app.rules.text import counted
from app.services.assessments.context import CourseContexts
from app.services.assessments.instances import origin_of
from app.services.assessments.store import next_version, store_assessments
from app.services.assessments.writes import open_assessment
from app.services.change import Change


@dataclass(frozen=True, slots=True)
class Migrated:
    id: int
    diff: str


async def migrate_access(change: Change, command: MigrateAccess) -> Migrated:
    view = await open_assessment(change, command.id, command.expected_version)
    row, report = view.row, change.report.at("id")
    if view.whole.allow_access is None:
        report.refuse(ErrorCode.INVALID, "This has no allowAccess rules to convert.")
    migration = await asyncio.to_thread(  # a small request can ask for a long comparison
        plan_migration,
        row.config,
        view.zone,
        report,
        allow_minor_changes=command.allow_minor_changes,
        can_name_students=True,
    )
    if migration is None or report.errors:
        raise Refusal(*report.errors)

    overrides = [
        StudentOverrideFields(uuid=each.uuid, uids=each.uids, granted=each.is_extension)
        for each in migration.overrides
    ]
    save = SaveAssessment(
        course_id=row.course_id, config=migration.config, student_overrides=overrides
    )
    context, review = (await CourseContexts.load(change, view.course)).at(origin_of(row)), Report()
    content = review_assessment(save, row, context, review)
    if content is None or review.errors:
        for error in review.errors:
            report.error(error.code, f"The converted file would be refused. {error}")
        raise Refusal(*report.errors)
    if overrides:
        report.warn(
            f"The file cannot name the students of its {counted(len(overrides), 'override')}."
            " They are named here. Name them in PrairieLearn too, or they lose it there."
        )
    if not command.dry_run:
        await store_assessments(change, [next_version(row, content)])
    before = new_json(row.config)
    rewrite = Rewrite(Path(), ASSESSMENT_FILE, before, edited_json(before, content.config))
    return Migrated(row.id, "".join(f"{line}\n" for line in rewrite.diff()))
