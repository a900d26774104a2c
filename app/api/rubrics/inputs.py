"""Inputs for rubrics, associations and assessments."""

import strawberry
from strawberry import ID, Maybe

from app.api.grading import enums
from app.api.grading.inputs import NamedWork
from app.api.inputs import takes
from app.api.scalars import JSON

_KEY = "Its key or global id. A new key is kept as given. With a known one, fields left out stay."
_SHORT = 'Its name. Blank becomes "No Description".'


@strawberry.input(description="One level of a criterion.")
class RatingInput:
    id: Maybe[ID | None] = takes(_KEY, part="RubricRating")
    description: Maybe[str | None] = takes(_SHORT)
    long_description: Maybe[str | None] = takes("What earns it, as plain text.")
    points: float = takes("What it awards. It may be negative.")


@strawberry.input(description="One row of a rubric. It is worth its best rating's points.")
class CriterionInput:
    id: Maybe[ID | None] = takes(_KEY, part="Criterion")
    description: Maybe[str | None] = takes(_SHORT)
    long_description: Maybe[str | None] = takes("What it asks for, as plain text.")
    criterion_use_range: Maybe[bool | None] = takes(
        "Let each rating reach down to the next one's points."
    )
    ignore_for_scoring: Maybe[bool | None] = takes("Leave it out of totals.")
    learning_outcome_id: Maybe[ID | None] = takes(
        "An outcome in another system. Each at most once in a rubric."
    )
    vendor_guid: Maybe[str | None] = takes("A publisher's id for that outcome.")
    mastery_points: Maybe[float | None] = takes("The points at which that outcome is mastered.")
    ratings: list[RatingInput] = takes("All its levels, in any order.")


@strawberry.input
class AssociationOptions:
    title: Maybe[str | None] = takes("By default the name of what it is attached to.")
    bookmarked: Maybe[bool | None] = takes(
        "Whether an account's rubric is listed in the course. True at first, and always for a bookmark."
    )
    use_for_grading: Maybe[bool | None] = takes(
        "Make scores into grades. The assignment takes the rubric's points."
    )
    hide_score_total: Maybe[bool | None] = takes(
        "Withhold totals from students. Not with `useForGrading`."
    )
    hide_points: Maybe[bool | None] = takes(
        "Withhold all points from students. It turns the two above off."
    )
    hide_outcome_results: Maybe[bool | None] = takes("Canvas's flag. Stored only.")


@strawberry.input
class NewAssociation(AssociationOptions):
    assignment_id: Maybe[ID | None] = takes("The assignment to attach it to.", node="Assignment")
    purpose: Maybe[enums.AssociationPurpose | None] = takes(
        "By default `grading` on an assignment, else `bookmark`."
    )


@strawberry.input(
    description="Where to attach a new rubric. Without an assignment, it is only bookmarked."
)
class RubricAssociationInput(NewAssociation):
    pass


@strawberry.input(
    description="A new association. Attaching the same rubric again updates the one that there is."
)
class CreateRubricAssociationInput(NewAssociation):
    rubric_id: ID = takes("The rubric. Another course's is copied first.", node="Rubric")
    course_id: Maybe[ID | None] = takes(
        "In place of an assignment, a course to bookmark it in.", node="Course"
    )
    account_id: Maybe[ID | None] = takes(
        "In place of an assignment, an account to bookmark it in.", node="Account"
    )


@strawberry.input(description="Changes to an association. Its rubric and its target cannot change.")
class UpdateRubricAssociationInput(AssociationOptions):
    id: ID = takes("The association.", node="RubricAssociation")


@strawberry.input(description="An association to delete.")
class DeleteRubricAssociationInput:
    id: ID = takes("The association.", node="RubricAssociation")


@strawberry.input
class RubricFields:
    title: Maybe[str | None] = takes('Up to 255 characters. One that is in use gets " (1)".')
    free_form_criterion_comments: Maybe[bool | None] = takes(
        "Graders write comments instead of picking ratings."
    )
    rating_order: Maybe[enums.RatingOrder | None] = takes(
        "How to lay its ratings out. `descending` at first."
    )
    reusable: Maybe[bool | None] = takes("Canvas's flag. Stored only.")
    state: Maybe[enums.RubricState | None] = takes(
        "`active` at first. Set `archived` to put it away."
    )


@strawberry.input(description="A new rubric, for a course or an account.")
class CreateRubricInput(RubricFields):
    course_id: Maybe[ID | None] = takes("Its course.", node="Course")
    account_id: Maybe[ID | None] = takes("Its account. Admin only.", node="Account")
    criteria: list[CriterionInput] = takes("Its rows, in order.")
    association: Maybe[RubricAssociationInput | None] = takes(
        "An assignment to attach it to at once."
    )


@strawberry.input(description="Changes to a rubric. A shared one is copied, and the copy changed.")
class UpdateRubricInput(RubricFields):
    id: ID = takes("The rubric.", node="Rubric")
    expected_version: Maybe[int | None] = takes(
        "Its `version` when it was read. If that has risen, CONFLICT."
    )
    criteria: Maybe[list[CriterionInput] | None] = takes(
        "The new full list of rows. Absent leaves them alone."
    )
    rubric_association_id: Maybe[ID | None] = takes(
        "The association that moves to a copy.", node="RubricAssociation"
    )
    course_id: Maybe[ID | None] = takes(
        "The course that gets the copy of an account's rubric.", node="Course"
    )
    skip_updating_points_possible: Maybe[bool | None] = takes(
        "Leave the assignment's points as they are."
    )
    rescore: Maybe[bool | None] = takes(
        "Agree to change existing assessments and grades. Else that is CONFLICT."
    )


@strawberry.input(description="A rubric to delete.")
class DeleteRubricInput:
    id: ID = takes("The rubric.", node="Rubric")
    course_id: Maybe[ID | None] = takes(
        "For an account's rubric: only take it out of this course.", node="Course"
    )


@strawberry.input(
    description="A mark for one criterion. Fields left out stay as they were; null clears."
)
class CriterionScoreInput:
    criterion_id: ID = takes("The criterion's key or global id.", part="Criterion")
    rating_id: Maybe[ID | None] = takes(
        "A rating's key or global id. Alone, it awards its points.", part="RubricRating"
    )
    points: Maybe[float | None] = takes("The points. Alone, they are matched to a rating.")
    comments: Maybe[str | None] = takes("Plain text.")
    description: Maybe[str | None] = takes("Words to show in place of the rating's name.")
    save_comment: Maybe[bool | None] = takes("For staff: also keep the comment for reuse.")


@strawberry.input(description="Marks for one submission, merged into the assessment that there is.")
class SaveRubricAssessmentInput(NamedWork):
    rubric_association_id: ID = takes(
        "The assignment's grading association.", node="RubricAssociation"
    )
    rubric_assessment_id: Maybe[ID | None] = takes(
        'In place of the work: an assessment to change. "" is the same as absent.',
        node="RubricAssessment",
        may_be_blank=True,
    )
    assessment_type: Maybe[enums.AssessmentType | None] = takes(
        "By default that in the details, else `grading`."
    )
    ratings: Maybe[list[CriterionScoreInput] | None] = takes("The marks.")
    assessment_details: Maybe[JSON | None] = takes(
        "Canvas's form of `ratings`: an object, or a string of its JSON."
    )
    provisional: Maybe[bool | None] = takes(
        "In moderated grading: attach it to the caller's provisional grade."
    )
    final: Maybe[bool | None] = takes(
        "For the final grader: also choose that grade as the final one."
    )
    graded_anonymously: Maybe[bool | None] = takes("Recorded with the grade. It hides nothing.")
    expected_version: Maybe[int | None] = takes(
        "Its `version` when it was read, or 0 if there was none. Else CONFLICT."
    )


@strawberry.input(description="A rubric assessment to delete.")
class DeleteRubricAssessmentInput:
    id: ID = takes("The assessment.", node="RubricAssessment")
