"""Creating, renaming and deleting sections."""

from app.db.rows import blank, column_setter, edit
from app.db.tables import Course, Enrollment, Section
from app.rules.roster.checks import check_section
from app.rules.roster.commands import CreateSection, DeleteSection, UpdateSection
from app.rules.roster.enrollments import destination_of, spare_after_merging
from app.rules.roster.events import SectionDeleted
from app.rules.roster.permissions import Permission
from app.services.change import Change
from app.services.paging import by_id
from app.services.roster.enrollments import delete_enrollments, store_enrollments

_set_columns = column_setter(Section, CreateSection, UpdateSection)


async def create_section(change: Change, command: CreateSection) -> int:
    await change.open(Course, command.course_id, Permission.MANAGE, "course_id")
    check_section(command, change.report)
    return await change.create(_set_columns(blank(Section), command))


async def update_section(change: Change, command: UpdateSection) -> int:
    section = await change.open(Section, command.id, Permission.MANAGE)
    check_section(command, change.report)
    return await change.save(_set_columns(edit(section), command))


async def delete_section(change: Change, command: DeleteSection) -> int:
    section = await change.open(Section, command.id, Permission.MANAGE)
    await change.record([SectionDeleted(course_id=section.course_id, section_id=section.id)])
    if members := await change.db.where(Enrollment, Enrollment.section_id == section.id):
        destination_id = destination_of(command, len(members), change.report)
        siblings = (Section.course_id == section.course_id, Section.id != section.id)
        await change.find(Section, destination_id, "move_to_section_id", *siblings)
        await _move(change, members, destination_id)
    await change.delete([section])
    return section.id


async def _move(change: Change, members: list[Enrollment], section_id: int) -> None:
    there = await change.db.where(Enrollment, Enrollment.section_id == section_id)
    spare = sorted(spare_after_merging(members, there), key=by_id)
    await delete_enrollments(change, spare)
    spare_ids = {row.id for row in spare}
    moved = [edit(row) for row in members if row.id not in spare_ids]
    for row in moved:
        row.section_id = section_id
    await store_enrollments(change, moved)
