"""A course's grades and totals, out to Canvas's gradebook layout."""

from collections.abc import Iterator, Mapping, Sequence

from sqlmodel import col

from app.db.reads import select_columns
from app.db.tables import Section, StoredEvent, User
from app.engine.pacing import give_way
from app.formats.sheets import gradebook as layout
from app.formats.sheets.gradebook import AssignmentHeading, Stamp, Value
from app.formats.sheets.table import write_csv
from app.rules.grades.cells import after_deduction
from app.rules.grades.matching import numbered
from app.rules.grades.student_work import is_gradable
from app.rules.grades.totals import FourWays
from app.rules.grading.filters import GradebookFilter
from app.rules.text import collation_key
from app.rules.vocabulary import ADMITTED_STATES, HistoryKind
from app.services.grades.gradebooks import Gradebook, GradebookColumn, load_gradebooks
from app.services.grades.views import GradesView
from app.services.grading.gradebook_students import gradebook_students
from app.services.history import concerns_own_sections
from app.services.roster import queries
from app.services.viewer import Scope


async def gradebooks_as_csv(
    scope: Scope, course_ids: Sequence[int], wanted: GradebookFilter | None = None
) -> Mapping[int, str]:
    """Only for the courses that the viewer teaches, and with only their own students."""
    taught = [id for id in course_ids if scope.viewer.permissions_in(id).is_staff]
    # First, so that a grade which changes meanwhile counts as changed after the export.
    revisions = {id: await _revision(scope, id) for id in taught}
    gradebooks = await load_gradebooks(scope, taught)
    students = await gradebook_students(scope, taught, wanted or GradebookFilter())
    return {
        id: await _as_csv(scope, book, students[id], revisions[id])
        for id, book in gradebooks.items()
    }


async def _revision(scope: Scope, course_id: int) -> int:
    newest = select_columns(StoredEvent.id).order_by(col(StoredEvent.id).desc()).limit(1)
    found = await scope.db.fetch(
        newest,
        StoredEvent.course_id == course_id,
        StoredEvent.kind == HistoryKind.GRADE,
        concerns_own_sections(scope.viewer),
    )
    return found[0][0] if found else 0


async def _as_csv(
    scope: Scope, gradebook: Gradebook, students: Sequence[User], revision: int
) -> str:
    stamp = Stamp(layout.course_key(gradebook.course.id, gradebook.course.created_at), revision)
    users = [user for user in students if user.id in gradebook.students]  # read a moment apart
    section_ids = {id for student in gradebook.students.values() for id in student.sections}
    sections = await queries.by_id(scope, section_ids, Section)
    columns = _in_gradebook_order(gradebook)
    headings = [
        AssignmentHeading(numbered(row), row.points_possible, row.post_manually)
        for row in (column.assignment for column in columns)
    ]
    parts = [write_csv(layout.heading_rows(headings, [*_total_headings(gradebook)], stamp))]
    for user in sorted(users, key=lambda user: collation_key(user.sortable_name or user.name)):
        await give_way(len(columns) + 1)
        own = gradebook.students[user.id].sections.items()
        names = [
            sections[id].name for id, state in own if id in sections and state in ADMITTED_STATES
        ]
        view = GradesView(gradebook, gradebook.totals(user.id), user.id, None)
        row = [
            *(user.sortable_name or user.name, str(user.id), user.sis_id, user.login_id),
            layout.joined_sections(sorted(names)),
            *_grade_cells(view, columns),
            *_total_cells(view),
        ]
        parts.append(write_csv([row]))
    return "".join(parts)


def _in_gradebook_order(gradebook: Gradebook) -> list[GradebookColumn]:
    places = {group.id: place for place, group in enumerate(gradebook.groups)}
    return sorted(
        (column for column in gradebook.columns if is_gradable(column.assignment)),
        key=lambda each: (places[each.work.group_id], each.assignment.position, each.assignment.id),
    )


def _grade_cells(view: GradesView, columns: Sequence[GradebookColumn]) -> Iterator[Value]:
    own_ids = {each.assignment_id for each in view.totals.work}
    submissions = view.gradebook.submissions[view.user_id]
    for column in columns:
        row = submissions.get(column.assignment.id)
        if column.assignment.id not in own_ids:
            yield layout.NOT_ASSIGNED
        elif row and column.shows_unposted:
            yield after_deduction(row).cell(column.assignment)
        else:
            yield None


def _shows_points(gradebook: Gradebook) -> bool:
    """A sum of points says nothing about a total that is weighted."""
    return not (gradebook.weighting.weighs_groups or gradebook.weighting.period_weights)


def _total_headings(gradebook: Gradebook) -> Iterator[str]:
    points = layout.POINTS_HEADINGS if _shows_points(gradebook) else ()
    for prefix in (*(f"{group.name} " for group in gradebook.groups), ""):
        yield from (prefix + each for each in points)
        yield from (f"{prefix}{way} Score" for way in layout.WAYS)
    yield from (f"{way} Grade" for way in layout.WAYS if gradebook.scheme)
    yield from layout.OVERRIDE_HEADINGS if gradebook.override_scores else ()


def _total_cells(view: GradesView) -> Iterator[Value]:
    for each in (*view.groups, view):
        if _shows_points(view.gradebook):
            yield from (float(each.sums.current.score), float(each.sums.final.score))
        yield from _in_canvas_order(each.scores)
    yield from _in_canvas_order(view.letters) if view.gradebook.scheme else ()
    if view.gradebook.override_scores:
        yield from (view.override_score, view.override_grade)


def _in_canvas_order(ways: FourWays[float | None] | FourWays[str | None]) -> tuple[Value, ...]:
    return ways.current, ways.unposted_current, ways.final, ways.unposted_final
