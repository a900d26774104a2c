"""Telling staff where an assessment's own rules keep an accommodation from being used."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self
from zoneinfo import ZoneInfo

from app.db.tables import Accommodation, Assessment, Course
from app.engine.pacing import give_way
from app.engine.sets import among
from app.rules.assessments.accommodations.written import Written, written_out
from app.rules.assessments.events import AccessRulesChanged
from app.rules.assessments.students import LabelledStudent
from app.services.assessments.students import with_labels
from app.services.change import Change
from app.services.grouping import grouped
from app.services.roster.students import StudentNames, load_students
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class AccommodatedStudents:
    """Those of one course who are active, and whom the viewer teaches."""

    students: list[LabelledStudent]
    names: StudentNames
    zone: ZoneInfo

    @classmethod
    async def load(cls, scope: Scope, course_id: int, only: int | None = None) -> Self | None:
        db, permissions = scope.db, scope.viewer.permissions_in(course_id)
        ids = set(await db.values(Accommodation.user_id, Accommodation.course_id == course_id))
        if not (ids := ids if only is None else ids & {only}):
            return None
        enrolled = (await load_students(db, [course_id], ids))[course_id].values()
        taught = [each for each in enrolled if each.is_active and permissions.sees_student(each)]
        labelled = (await with_labels(db, {course_id: taught}))[course_id]
        [zone] = await db.values(Course.time_zone, Course.id == course_id)
        return cls([*labelled.values()], await StudentNames.load(db, labelled), ZoneInfo(zone))

    async def written_into(self, row: Assessment) -> Written:
        await give_way(len(self.students))
        return written_out(row, self.students, self.zone)

    def shortfalls(self, row: Assessment, written: Written) -> Iterable[str]:
        return (
            f'In "{row.config["title"]}", {self.names.by_id[id]} has an accommodation but {text}'
            for id, text in dict.fromkeys(written.shortfalls)
        )

    async def warn(self, change: Change, rows: Iterable[Assessment]) -> None:
        for row in rows:
            for text in self.shortfalls(row, await self.written_into(row)):
                change.report.warn(text)


async def warn_of_shortfalls(change: Change, events: Sequence[AccessRulesChanged]) -> None:
    for course_id, own in grouped(events, lambda event: event.course_id).items():
        if accommodated := await AccommodatedStudents.load(change, course_id):
            changed = among(Assessment.id, [event.assessment_id for event in own])
            await accommodated.warn(change, await change.db.where(Assessment, changed))
