"""Creating, renaming and deleting sections."""

from app.db.tables import Course, Enrollment, Section
from app.rules.problems import ErrorCode
from app.rules.roster.events import SectionDeleted
from app.rules.roster.permissions import Permission
from app.rules.text import counted
from app.rules.vocabulary import EnrollmentState
from app.services.change import Change, Given, columns_of
from app.services.roster.checks import check_texts
from app.services.roster.enrollments import enrollment_key


async def create_section(change: Change, given: Given) -> int:
    await change.open(Course, given["course_id"], Permission.MANAGE, "course_id")
    check_texts(given, change.report)
    return await change.create(Section(**columns_of(Section, given)))


async def update_section(change: Change, given: Given) -> int:
    section = await change.open(Section, given["id"], Permission.MANAGE)
    check_texts(given, change.report)
    return await change.save_values(Section, section.id, columns_of(Section, given))


async def delete_section(change: Change, given: Given) -> int:
    """Its overrides go with it. Its people must be moved, so that nobody leaves by accident."""
    section = await change.open(Section, given["id"], Permission.MANAGE)
    await change.record([SectionDeleted(course_id=section.course_id, section_id=section.id)])
    if members := await change.db.where(Enrollment, Enrollment.section_id == section.id):
        await _move(change, section, members, given.get("move_to_section_id"))
    await change.db.delete(Section, [section.id])
    return section.id


async def _move(
    change: Change, section: Section, members: list[Enrollment], to_id: int | None
) -> None:
    key = "move_to_section_id"
    if to_id is None:
        message = (
            f"The section still has {counted(len(members), 'enrollment')}."
            " Name a section to move them to, or delete them first."
        )
        change.report.refuse(ErrorCode.REQUIRED, message, key)
    siblings = (Section.course_id == section.course_id, Section.id != section.id)
    await change.find(Section, to_id, key, *siblings)
    there = await change.db.where(Enrollment, Enrollment.section_id == to_id)
    # Someone who is in both sections keeps one enrollment: the active one, if either is.
    everyone = sorted(members + there, key=lambda row: row.state is EnrollmentState.ACTIVE)
    kept = {enrollment_key(row): row.id for row in everyone}
    spare = {row.id for row in everyone} - set(kept.values())
    await change.db.delete(Enrollment, spare)
    await change.db.update_where(
        Enrollment, {"section_id": to_id}, Enrollment.section_id == section.id
    )
