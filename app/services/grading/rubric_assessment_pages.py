"""Pages of the assessments that were made with a rubric."""

from collections.abc import Callable, Mapping, Sequence

from sqlmodel import col, exists

from app.db.tables import RubricAssessment, Submission
from app.rules.vocabulary import AssessmentType
from app.services.grading.rubric_assessment_views import (
    RubricAssessmentView,
    rubric_assessments_by_id,
)
from app.services.grading.views import of_visible_students
from app.services.grouping import grouped
from app.services.paging import Page, PageRequest, by_id
from app.services.rubrics.links import associations_of
from app.services.scanning import Keyed, Reach, Scan, Stretch, page_of
from app.services.sql_paging import Listing, as_views
from app.services.viewer import Scope


async def assessment_pages(
    scope: Scope, rubric_ids: Sequence[int], types: Sequence[AssessmentType], request: PageRequest
) -> Mapping[int, Page[RubricAssessmentView]]:
    """Of the work of students whom the viewer teaches. Without `types`, of every type."""
    is_visible = exists().where(
        col(Submission.id) == RubricAssessment.submission_id, of_visible_students(scope.viewer)
    )
    parent = RubricAssessment.association_id
    listing = Listing(
        RubricAssessment, [parent, RubricAssessment.assessment_type], [is_visible], parent=parent
    )

    async def views(
        rows: list[RubricAssessment],
    ) -> Callable[[RubricAssessment], RubricAssessmentView | None]:
        found = await rubric_assessments_by_id(scope, [row.id for row in rows]) if rows else {}
        return lambda row: found.get(row.id)

    async def read(ids: Sequence[int], reach: Reach) -> dict[int, Stretch[RubricAssessmentView]]:
        values = [ids, types or list(AssessmentType)]
        return await as_views(await listing.read(scope.db, ids, values, reach), views)  # type: ignore[arg-type]

    taught = [
        row
        for row in await associations_of(scope.db, rubric_ids)
        if row.assignment_id and scope.viewer.permissions_in(row.course_id or 0).is_staff
    ]
    near, totals = await Scan(read).near([row.id for row in taught], request)
    uses = grouped(taught, lambda row: row.rubric_id)
    pages = {}
    for id in rubric_ids:
        items: list[Keyed[RubricAssessmentView]] = [e for row in uses[id] for e in near[row.id]]
        pages[id] = page_of(items, sum(totals[row.id] for row in uses[id]), request, by_id)
    return pages
