"""Edits made here to what only ever comes from Canvas. They stay here, and are listed as held."""

from collections.abc import AsyncIterator
from typing import NamedTuple

from sqlmodel import col, exists, not_

from app.db.columns import Condition, Record
from app.db.reads import Reader
from app.db.rows import sql_table, values_of
from app.db.tables import (
    Assignment,
    AssignmentGroup,
    Course,
    Enrollment,
    GradingPeriod,
    GradingStandard,
    Group,
    GroupMember,
    GroupSet,
    ImportedValues,
    LatePolicy,
    OverrideScore,
    PeerReview,
    ProvisionalGrade,
    RubricAssessment,
    Section,
    Submission,
)
from app.rules.sync.wording import Phrase, Wording, field_name
from app.rules.text import counted
from app.rules.values import Json
from app.rules.vocabulary import AssessmentType
from app.services.change import noun
from app.services.imports.last_import import LastImport, as_json, spoken_name
from app.services.roster.students import StudentNames

_SETUP: tuple[type[Record], ...] = (
    *(Course, Section, Enrollment, GroupSet, Group, GradingPeriod),
    *(GradingStandard, AssignmentGroup, LatePolicy),
)
_IS_IN_MODERATION = exists().where(
    col(Assignment.id) == ProvisionalGrade.assignment_id,
    col(Assignment.grades_published_at).is_(None),
)
# These are only counted, because a list could show who reviews whom.
_COUNTED: dict[type[Record], tuple[str, tuple[Condition, ...]]] = {
    GroupMember: ("group membership", (not_(GroupMember.is_imported),)),
    PeerReview: ("peer review", (col(PeerReview.source_id).is_(None),)),
    Submission: ("custom status setting", (col(Submission.custom_grade_status_id).is_not(None),)),
    ProvisionalGrade: (
        "provisional grade",
        (col(ProvisionalGrade.source_id).is_(None), _IS_IN_MODERATION),
    ),
    RubricAssessment: (
        "peer's assessment",
        (
            col(RubricAssessment.source_id).is_(None),
            RubricAssessment.assessment_type == AssessmentType.PEER_REVIEW,
        ),
    ),
}


class OneWayEdit(NamedTuple):
    identity: str
    phrase: Phrase
    here: Json = None
    canvas: Json = None


async def one_way_edits(db: Reader, course: Course, wording: Wording) -> AsyncIterator[OneWayEdit]:
    records = await db.where(ImportedValues, ImportedValues.course_id == course.id)
    for table in _SETUP:
        name, imported = sql_table(table).name, dict[int, dict[str, Json]]()
        for record in (each for each in records if each.table_name.split()[0] == name):
            for values in record.by_key.values():
                imported.setdefault(values["id"], {}).update(values)
        rows = (
            [course]
            if table is Course
            else await db.where(table, sql_table(table).c.course_id == course.id)
        )
        for row in rows:
            async for edit in _edits_of(db, row, imported.pop(row.id, None), course, wording):
                yield edit._replace(identity=f"{name} {row.id} {edit.identity}")
        if imported:
            subject = f"{counted(len(imported), noun(table))} deleted here, until the next sync"
            yield OneWayEdit(f"{name} deleted", Phrase(subject))
    for table, (what, conditions) in _COUNTED.items():
        if ids := await db.values(table.id, sql_table(table).c.course_id == course.id, *conditions):
            yield OneWayEdit(what, Phrase(f"{counted(len(ids), what)} made here"), len(ids))
    async for edit in _override_scores(db, course, wording):
        yield edit


async def _override_scores(
    db: Reader, course: Course, wording: Wording
) -> AsyncIterator[OneWayEdit]:
    if not (rows := await db.where(OverrideScore, OverrideScore.course_id == course.id)):
        return
    last = await LastImport.row_of(db, course.id, OverrideScore)
    in_canvas = {each["id"]: each["score"] for each in last.by_key.values()}
    names = (await StudentNames.load(db, [row.user_id for row in rows])).by_id
    periods = await db.by_id(GradingPeriod, {row.grading_period_id or 0 for row in rows})
    for row in rows:
        period, theirs = periods.get(row.grading_period_id or 0), in_canvas.get(row.id)
        whose, where = f"{names[row.user_id]}'s", f" for {period.title}" if period else ""
        if row.score != theirs:
            phrase = wording.phrase(f"{whose} override score{where}", theirs, row.score)
            yield OneWayEdit(f"override score {row.id}", phrase, row.score, theirs)
        if row.custom_grade_status_id:
            yield OneWayEdit(
                f"override status {row.id}",
                Phrase(f"{whose} override status{where} was set here"),
                True,
            )


async def _edits_of(
    db: Reader, row: Record, imported: dict[str, Json] | None, course: Course, wording: Wording
) -> AsyncIterator[OneWayEdit]:
    values = values_of(row)
    if imported is None:
        # An import makes a first section or assignment group if the source has none.
        if values.get("source_id") is None and row.created_at > course.created_at:
            yield OneWayEdit("", wording.existence(await _name(db, row), None, row), True)
        return
    for column, ours in as_json({column: values[column] for column in imported}).items():
        if ours != imported[column]:
            subject = f"{await _name(db, row)}, {field_name(column)}"
            yield OneWayEdit(
                column, wording.phrase(subject, imported[column], ours), ours, imported[column]
            )


async def _name(db: Reader, row: Record) -> str:
    if user_id := values_of(row).get("user_id"):
        return f"{(await StudentNames.load(db, [user_id])).by_id[user_id]}'s enrollment"
    name = spoken_name(row)
    return name[0].upper() + name[1:]
