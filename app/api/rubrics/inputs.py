"""Inputs for rubrics and their associations."""

import strawberry
from strawberry import ID, Maybe

from app.api.inputs import input_field, input_type
from app.api.rubrics import enums
from app.rules.rubrics import commands

_KEY = "Its key or global id. A new key is kept as given. With a known one, fields left out stay."
_SHORT = 'Its name. Blank becomes "No Description".'


@input_type(commands.RatingFields, "One level of a criterion.")
class RatingInput:
    id: Maybe[ID | None] = input_field(_KEY, part="RubricRating")
    description: Maybe[str | None] = input_field(_SHORT)
    long_description: Maybe[str | None] = input_field("What earns it, as plain text.")
    points: float = input_field("What it awards. It may be negative.")


@input_type(commands.CriterionFields, "One row of a rubric. It is worth its best rating's points.")
class CriterionInput:
    id: Maybe[ID | None] = input_field(_KEY, part="Criterion")
    description: Maybe[str | None] = input_field(_SHORT)
    long_description: Maybe[str | None] = input_field("What it asks for, as plain text.")
    criterion_use_range: Maybe[bool | None] = input_field(
        "Let each rating reach down to the next one's points."
    )
    ignore_for_scoring: Maybe[bool | None] = input_field("Leave it out of totals.")
    learning_outcome_id: Maybe[ID | None] = input_field(
        "An outcome in another system. Each at most once in a rubric."
    )
    vendor_guid: Maybe[str | None] = input_field("A publisher's id for that outcome.")
    mastery_points: Maybe[float | None] = input_field(
        "The points at which that outcome is mastered."
    )
    ratings: list[RatingInput] = input_field("All its levels, in any order.")


@strawberry.input
class AssociationOptions:
    title: Maybe[str | None] = input_field("By default the name of what it is attached to.")
    bookmarked: Maybe[bool | None] = input_field(
        "Whether an account's rubric is listed in the course. True at first, and always for a bookmark."
    )
    use_for_grading: Maybe[bool | None] = input_field(
        "Make scores into grades. The assignment takes the rubric's points."
    )
    hide_score_total: Maybe[bool | None] = input_field(
        "Withhold totals from students. Not with `useForGrading`."
    )
    hide_points: Maybe[bool | None] = input_field(
        "Withhold all points from students. It turns the two above off."
    )
    hide_outcome_results: Maybe[bool | None] = input_field("Canvas's flag. Stored only.")


@strawberry.input
class NewAssociation(AssociationOptions):
    assignment_id: Maybe[ID | None] = input_field(
        "The assignment to attach it to.", node="Assignment"
    )
    purpose: Maybe[enums.AssociationPurpose | None] = input_field(
        "By default `grading` on an assignment, else `bookmark`."
    )


@input_type(
    commands.NewAssociation,
    "Where to attach a new rubric. Without an assignment, it is only bookmarked.",
)
class RubricAssociationInput(NewAssociation):
    pass


@input_type(
    commands.CreateRubricAssociation,
    "A new association. Attaching the same rubric again updates the one that there is.",
)
class CreateRubricAssociationInput(NewAssociation):
    rubric_id: ID = input_field("The rubric. Another course's is copied first.", node="Rubric")
    course_id: Maybe[ID | None] = input_field(
        "In place of an assignment, a course to bookmark it in.", node="Course"
    )
    account_id: Maybe[ID | None] = input_field(
        "In place of an assignment, an account to bookmark it in.", node="Account"
    )


@input_type(
    commands.UpdateRubricAssociation,
    "Changes to an association. Its rubric and its target cannot change.",
)
class UpdateRubricAssociationInput(AssociationOptions):
    id: ID = input_field("The association.", node="RubricAssociation")


@input_type(commands.DeleteRubricAssociation, "An association to delete.")
class DeleteRubricAssociationInput:
    id: ID = input_field("The association.", node="RubricAssociation")


@strawberry.input
class RubricFields:
    title: Maybe[str | None] = input_field('Up to 255 characters. One that is in use gets " (1)".')
    free_form_criterion_comments: Maybe[bool | None] = input_field(
        "Graders write comments instead of picking ratings."
    )
    rating_order: Maybe[enums.RatingOrder | None] = input_field(
        "How to lay its ratings out. `descending` at first."
    )
    reusable: Maybe[bool | None] = input_field("Canvas's flag. Stored only.")
    state: Maybe[enums.RubricState | None] = input_field(
        "`active` at first. Set `archived` to put it away."
    )


@input_type(commands.CreateRubric, "A new rubric, for a course or an account.")
class CreateRubricInput(RubricFields):
    course_id: Maybe[ID | None] = input_field("Its course.", node="Course")
    account_id: Maybe[ID | None] = input_field("Its account. Admin only.", node="Account")
    criteria: list[CriterionInput] = input_field("Its rows, in order.")
    association: Maybe[RubricAssociationInput | None] = input_field(
        "An assignment to attach it to at once."
    )


@input_type(
    commands.UpdateRubric, "Changes to a rubric. A shared one is copied, and the copy changed."
)
class UpdateRubricInput(RubricFields):
    id: ID = input_field("The rubric.", node="Rubric")
    expected_version: Maybe[int | None] = input_field(
        "Its `version` when it was read. If that has risen, CONFLICT."
    )
    criteria: Maybe[list[CriterionInput] | None] = input_field(
        "The new full list of rows. Absent leaves them alone."
    )
    rubric_association_id: Maybe[ID | None] = input_field(
        "The association that moves to a copy.", node="RubricAssociation"
    )
    course_id: Maybe[ID | None] = input_field(
        "The course that gets the copy of an account's rubric.", node="Course"
    )
    skip_updating_points_possible: Maybe[bool | None] = input_field(
        "Leave the assignment's points as they are."
    )
    rescore: Maybe[bool | None] = input_field(
        "Agree to change existing assessments and grades. Else that is CONFLICT."
    )


@input_type(commands.DeleteRubric, "A rubric to delete.")
class DeleteRubricInput:
    id: ID = input_field("The rubric.", node="Rubric")
    course_id: Maybe[ID | None] = input_field(
        "For an account's rubric: only take it out of this course.", node="Course"
    )
