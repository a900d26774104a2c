"""Saving a rubric in Canvas, and putting it on an assignment."""

from collections.abc import Mapping
from contextlib import suppress

from app.db.tables import Assignment, Rubric, RubricAssessment, Submission
from app.formats.canvas.client import Rejected, Withheld
from app.formats.canvas.fetching import CourseReader
from app.formats.canvas.values import id_of, objects_in
from app.formats.canvas.writing import Attachment, CourseWriter
from app.rules.rubrics.criteria import points_possible
from app.rules.sync.fields import copied, with_fields
from app.rules.sync.holds import SENT_OF_A_RUBRIC
from app.rules.sync.values import Key, RubricUse, RubricValue, WorkField
from app.services.sync.delivery import Delivery, Outgoing, Send, expect
from app.services.sync.parts.assignments import AssignmentPart
from app.services.sync.parts.rubric_uses import RubricUsePart
from app.services.sync.parts.rubrics import RubricPart
from app.services.sync.parts.work import WorkPart


def _graded_with(reader: CourseReader, rubric_id: str) -> Mapping[str, str]:
    """The id of each association by which the rubric grades, by assignment."""
    with suppress(Withheld):
        return {
            id_of(each, "association_id"): id_of(each)
            for each in objects_in(reader.rubric(rubric_id).get("associations"))
            if each.get("association_type") == "Assignment" and each.get("purpose") == "grading"
        }
    return {}


async def send_rubric(part: RubricPart, key: Key, change: Outgoing[RubricValue]) -> Send:
    course, wanted = part.course, change.wanted
    id = course.canvas_ids[Rubric].get(key.parent_id) if change.before else None
    if wanted and not change.before:
        wanted = copied(SENT_OF_A_RUBRIC, wanted, RubricValue(title="", criteria=()))
    expect(part, key, wanted)
    original_id = id or await _original_to_copy(part, key, wanted)
    uses = {
        course.canvas_ids[Assignment][assignment_id]: use
        for assignment_id in part.assignments_using(key)
        if (use := course.use_states[Key(assignment_id)].canvas) and use.rubric == original_id
    }

    def write(writer: CourseWriter, reader: CourseReader, delivery: Delivery) -> None:
        associations = _graded_with(reader, original_id) if original_id else {}
        if wanted is None:
            if associations:
                raise Rejected("an assignment still uses it there")
            return writer.delete_rubric(original_id or "")
        moved = next((Attachment(associations.get(a), a, use) for a, use in uses.items()), None)
        # Only the edit of a shared rubric makes a copy. That of any other would change it.
        if id is None and len(associations) < 2:
            saved_id = writer.save_rubric(None, wanted, None)
        else:
            saved_id = writer.save_rubric(original_id, wanted, moved)
        if saved_id != original_id:
            delivery.created_ids[key] = saved_id
        return None

    return lambda writer, reader, delivery: delivery.attempt(
        [key], lambda: write(writer, reader, delivery)
    )


async def _original_to_copy(part: RubricPart, key: Key, wanted: RubricValue | None) -> str | None:
    """For a copy that took an assignment's marks along. Only Canvas's own copy does the same there."""
    course, ids = part.course, part.assignments_using(key)
    original_id = course.rubrics[key.parent_id].copied_from_id or 0
    original = course.rubric_states[Key(original_id)].canvas
    use = course.use_states[Key(ids[0])].canvas if ids else None
    if not (
        original and use and original != wanted and use.rubric == course.rubric_name(original_id)
    ):
        return None
    if course.use_states[Key(ids[0])].disputed:
        return None
    of_association = RubricAssessment.association_id == course.associations[ids[0]].id
    return use.rubric if await course.db.values(RubricAssessment.id, of_association) else None


async def send_rubric_use(part: RubricUsePart, key: Key, change: Outgoing[RubricUse]) -> Send:
    id, before, wanted = (
        part.course.canvas_ids[Assignment][key.parent_id],
        change.before,
        change.wanted,
    )
    expect(part, key, wanted)
    if wanted and wanted.use_for_grading:
        _expect_rubrics_points(part, key, wanted)
    if wanted and (before is None or before.rubric != wanted.rubric):
        await _expect_marks_to_go(part, key)

    def write(writer: CourseWriter, reader: CourseReader) -> None:
        if wanted:
            writer.attach_rubric(Attachment(None, id, wanted))
        elif association_id := before and _graded_with(reader, before.rubric).get(id):
            writer.detach_rubric(association_id)
        else:
            raise Rejected("it does not show how the rubric is attached")

    return lambda writer, reader, delivery: delivery.attempt([key], lambda: write(writer, reader))


def _expect_rubrics_points(part: RubricUsePart, key: Key, use: RubricUse) -> None:
    """Canvas gives the assignment the rubric's points. If we have others, they are sent afterwards."""
    assignments, rubric = AssignmentPart(part.course), part.rubric_of(use)
    theirs = rubric and part.course.rubric_states[Key(rubric.id)].canvas
    if theirs and (now := assignments.state(key).canvas):
        expect(
            assignments,
            key,
            now,
            with_fields(now, {"points_possible": points_possible(theirs.criteria)}),
        )


async def _expect_marks_to_go(part: RubricUsePart, key: Key) -> None:
    """Attaching a rubric detaches Canvas's marks. That is no reason to erase ours: they are sent again."""
    work = await WorkPart.load(part.course, Submission.assignment_id == key.parent_id)
    for each in work.all_keys():
        if (now := work.state(each).canvas) and now.marks:
            expect(work, each, now, with_fields(now, {WorkField.MARKS: {}}))
