"""What a course knows that bears on the review of its assessments."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Self
from zoneinfo import ZoneInfo

from app.db.tables import Course, Enrollment, StudentLabel
from app.rules.assessments.review import CourseContext, FileContext
from app.rules.vocabulary import CourseState
from app.services.assessments.instances import Instances
from app.services.assessments.students import logins_of
from app.services.roster.students import StudentNames, load_students
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class CourseContexts:
    """One for each of the course's instances."""

    course_id: int
    shared: CourseContext
    instances: Instances
    now: datetime

    @classmethod
    async def load(cls, scope: Scope, course: Course) -> Self:
        db = scope.db
        labels = await db.values(StudentLabel.name, StudentLabel.course_id == course.id)
        students = (await load_students(db, [course.id]))[course.id]
        enrolled = await db.values(Enrollment.user_id, Enrollment.course_id == course.id)
        logins, names = await logins_of(db, enrolled), await StudentNames.load(db, students)
        of_file = FileContext(
            frozenset(labels),
            ZoneInfo(course.time_zone),
            ended=course.state is CourseState.COMPLETED,
            logins=frozenset(filter(None, logins.values()) if students else ()),
        )
        shared = CourseContext(of_file, {id: logins[id] for id in students}, names.listed)
        return cls(course.id, shared, await Instances.load(db, [course.id]), scope.now)

    def at(self, origin: str, *, ended: bool = False) -> CourseContext:
        """A bundle may say that an assessment has `ended`."""
        known, instance = self.shared.of_file, self.instances.at(self.course_id, origin).file
        of_file = replace(known, ended=ended or known.ended).within(instance, self.now)
        return replace(self.shared, of_file=of_file)
