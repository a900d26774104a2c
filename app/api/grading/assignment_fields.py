"""The fields of an assignment that come from its rubric and its submissions."""

from collections.abc import Callable
from typing import Any, TypeVar

import strawberry
from strawberry import ID, Parent

from app.api import connections, refs
from app.api.connections import Paged
from app.api.context import BatchRead, Context, Info
from app.api.fields import column, field
from app.api.grading.lists import assignment_submissions
from app.api.sources import Source
from app.db import tables
from app.rules.assignments.moderation import is_in_moderation
from app.rules.grading.group_work import grades_as_group
from app.rules.grading.statistics import ScoreSummary, SectionBacklog
from app.services.assignments.views import AssignmentView
from app.services.grading import counts
from app.services.grading.criterion_statistics import criterion_summaries
from app.services.grading.handing_in import may_hand_in
from app.services.grading.peer_reviews import review_pages, reviews_to_give
from app.services.grading.views import own_submissions
from app.services.paging import PageRequest
from app.services.rubrics.views import association_of

T = TypeVar("T")
_ASSIGNMENT = Source(AssignmentView)


def _from(
    description: str,
    read: BatchRead[AssignmentView, [], T],
    pick: Callable[[T], object] = lambda found: found,
) -> Any:
    """Null where `read` has no answer for the viewer."""

    async def load(assignment: AssignmentView, context: Context) -> object:
        found = await context.load(read, assignment)
        return None if found is None else pick(found)

    return _ASSIGNMENT.loaded(description, load)


@Source(ScoreSummary).object_type(
    "A summary of current students' scores, to 1 decimal. Excused work is left out."
)
class ScoreStatistic:
    count: int = column("How many scores.")
    minimum: float | None = column("The lowest.")
    maximum: float | None = column("The highest.")
    mean: float | None = column("The mean.")
    median: float | None = column("The median.")
    lower_q: float | None = column("The lower quartile, by linear interpolation.")
    upper_q: float | None = column("The upper quartile, by linear interpolation.")


_BACKLOG = Source(SectionBacklog)


@_BACKLOG.object_type("How much of one section's work waits for a grade.")
class SectionNeedsGradingCount:
    section_id: ID = column("The section's `_id`.")
    section: refs.Section | None = _BACKLOG.related(
        "The section.", tables.Section, lambda backlog: backlog.section_id
    )
    needs_grading_count: int = column("How many of its active students wait.", attribute="count")


@strawberry.type
class AssignmentGrading:
    grading_standard: refs.GradingStandard | None = _ASSIGNMENT.related(
        "Its own scheme for letter grades. Null for the course's default.",
        tables.GradingStandard,
        lambda assignment: assignment.row.grading_standard_id,
    )
    rubric: refs.Rubric | None = _from(
        "The rubric that it is assessed with.",
        association_of,
        lambda association: association.rubric,
    )
    rubric_association: refs.RubricAssociation | None = _from(
        "How that rubric is attached.", association_of
    )
    submissions_connection: connections.SubmissionConnection | None = assignment_submissions()
    submission: refs.Submission | None = _from(
        "The viewer's own submission, for a student.", own_submissions
    )
    can_submit: bool | None = _from(
        "Whether `createSubmission` would now accept the viewer's work. Null for a quiz.",
        may_hand_in,
    )
    anonymize_students: bool = _from(
        "Whether graders cannot see names at present.", counts.anonymity
    )
    grade_as_group: bool = _ASSIGNMENT.derived(
        "Whether it is group work whose members share one grade.",
        lambda assignment: grades_as_group(assignment.row),
    )
    grades_published: bool = _ASSIGNMENT.derived(
        "False while it is being moderated.",
        lambda assignment: not is_in_moderation(assignment.row),
    )

    needs_grading_count: int | None = _from(
        "How many of the viewer's active students wait for a grade. Staff only.",
        counts.backlogs,
        lambda each: each.total,
    )
    needs_grading_count_by_section: list[SectionNeedsGradingCount] | None = _from(
        "The same for each section that has any. A student counts in each of theirs. Staff only.",
        counts.backlogs,
        lambda each: each.by_section,
    )
    has_submitted_submissions: bool | None = _from(
        "Whether anyone has handed in. Staff only.",
        counts.work_so_far,
        lambda progress: progress.handed_in,
    )
    graded_submissions_exist: bool | None = _from(
        "Whether anyone has been graded or excused. Staff only.",
        counts.work_so_far,
        lambda progress: progress.graded,
    )
    can_unpublish: bool | None = _from(
        "False once anyone has handed in. Staff only.",
        counts.work_so_far,
        lambda progress: not progress.handed_in,
    )
    score_statistic: ScoreStatistic | None = _from(
        "Null without points or scores. A student needs a posted score of their own, and 5 in the class."
        " A group counts once.",
        counts.score_summaries,
    )
    criterion_statistics: list[refs.CriterionStatistic] | None = _from(
        "How the viewer's students did on each criterion of its rubric. Staff only.",
        criterion_summaries,
    )

    @field("The peer reviews that the viewer is to give.")
    @staticmethod
    async def assessment_requests_for_current_user(
        root: Parent[AssignmentView], info: Info
    ) -> list[refs.AssessmentRequest] | None:
        return await info.context.load(reviews_to_give, root.id)

    @field("Whether it has a rubric.")
    @staticmethod
    async def has_rubric(root: Parent[AssignmentView], info: Info) -> bool:
        return await info.context.load(association_of, root) is not None

    @field(
        "Its peer reviews. A student gets those that they are to give, and those of their own work.",
        Paged(),
    )
    @staticmethod
    def peer_reviews_connection(
        root: Parent[AssignmentView], info: Info, page: PageRequest
    ) -> connections.PeerReviewConnection | None:
        return info.context.load(review_pages, root, page)
