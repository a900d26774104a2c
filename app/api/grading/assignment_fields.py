"""The fields of an assignment that come from its rubric and its submissions."""

from collections.abc import Callable
from typing import Any

import strawberry
from strawberry import ID

from app.api import connections, refs
from app.api.assignments.dates import Seen
from app.api.connections import Paged
from app.api.context import BatchRead, Context, Info
from app.api.fields import column, derived, field, loaded, related
from app.api.grading.lists import assignment_submissions
from app.db import tables
from app.services.assignments.views import AssignmentView
from app.services.grading import counts
from app.services.grading.handing_in import may_hand_in
from app.services.grading.peer_reviews import reviews_of
from app.services.grading.rubric_assessment_views import criterion_summaries
from app.services.grading.views import own_submissions
from app.services.rubrics.views import association_of


def _from(
    description: str,
    read: BatchRead[AssignmentView, [], Any],
    pick: Callable[[Any], Any] = lambda found: found,
) -> Any:
    """Null where `read` has no answer for the viewer."""

    async def load(seen: AssignmentView, context: Context) -> Any:
        found = await context.load(read, seen)
        return None if found is None else pick(found)

    return loaded(description, load)


@strawberry.type(
    description="A summary of current students' scores, to 1 decimal. Excused work is left out."
)
class ScoreStatistic:
    count: int = column("How many scores.")
    minimum: float | None = column("The lowest.")
    maximum: float | None = column("The highest.")
    mean: float | None = column("The mean.")
    median: float | None = column("The median.")
    lower_q: float | None = column("The lower quartile, by linear interpolation.")
    upper_q: float | None = column("The upper quartile, by linear interpolation.")


@strawberry.type(description="How much of one section's work waits for a grade.")
class SectionNeedsGradingCount:
    section_id: ID = derived("The section's `_id`.", lambda pair: pair[0])
    section: refs.Section | None = loaded(
        "The section.", lambda pair, context: context.row(tables.Section, pair[0])
    )
    needs_grading_count: int = derived(
        "How many of its active students wait.", lambda pair: pair[1]
    )


@strawberry.type
class AssignmentGrading:
    grading_standard: refs.GradingStandard | None = related(
        "Its own scheme for letter grades. Null for the course's default.",
        tables.GradingStandard,
        "grading_standard_id",
    )
    rubric: refs.Rubric | None = _from(
        "The rubric that it is assessed with.", association_of, lambda use: use.rubric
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
    grades_published: bool = derived(
        "False while it is being moderated.",
        lambda seen: not seen.moderated_grading or bool(seen.grades_published_at),
    )

    needs_grading_count: int | None = _from(
        "How many of the viewer's active students wait for a grade. Staff only.",
        counts.backlogs,
        lambda each: each.total,
    )
    needs_grading_count_by_section: list[SectionNeedsGradingCount] | None = _from(
        "The same for each section that has any. A student counts in each of theirs. Staff only.",
        counts.backlogs,
        lambda each: each.by_section.items(),
    )
    has_submitted_submissions: bool | None = _from(
        "Whether anyone has handed in. Staff only.", counts.work_so_far, lambda work: work.handed_in
    )
    graded_submissions_exist: bool | None = _from(
        "Whether anyone has been graded or excused. Staff only.",
        counts.work_so_far,
        lambda work: work.graded,
    )
    can_unpublish: bool | None = _from(
        "False once anyone has handed in. Staff only.",
        counts.work_so_far,
        lambda work: not work.handed_in,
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

    @field("Whether it has a rubric.")
    @staticmethod
    async def has_rubric(root: Seen, info: Info) -> bool:
        return await info.context.load(association_of, root) is not None

    @field(
        "Its peer reviews. A student gets those that they are to give, and those of their own work.",
        Paged(),
    )
    @staticmethod
    def peer_reviews_connection(root: Seen, info: Info) -> connections.PeerReviewConnection | None:
        return info.context.load(reviews_of, root.id)
