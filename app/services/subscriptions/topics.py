"""The three things that can be subscribed to: which of them to look at, and how to read them."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Generic, TypeVar

from sqlmodel import or_

from app.db.columns import Condition
from app.db.tables import Assessment, Assignment, Course, PeerReview, Submission
from app.engine.sets import among
from app.rules.problems import ErrorCode, Refusal
from app.rules.subscriptions import is_worth_announcing, next_moment, steady_access
from app.services.assessments.students import with_labels
from app.services.assessments.views import AssessmentView, assessments_by_id
from app.services.assignments.views import IS_LIVE, AssignmentView, assignments_by_id
from app.services.change import not_found
from app.services.grading.views import SubmissionView, submissions_by_id
from app.services.roster import queries
from app.services.roster.students import visible_students
from app.services.subscriptions.affected import Affected
from app.services.viewer import ADMIN_VIEWER, Scope, Viewer

V = TypeVar("V")


@dataclass(frozen=True)
class Topic(ABC, Generic[V]):
    course_id: int

    async def check(self, scope: Scope) -> None:
        if not await queries.by_id(scope, [self.course_id], Course):
            raise Refusal.because(ErrorCode.NOT_FOUND, not_found(Course))

    @abstractmethod
    def is_touched(self, affected: Affected, viewer: Viewer, known: Collection[int]) -> bool:
        """Whether a write to particular objects calls for a look. It reads nothing."""

    @abstractmethod
    async def candidates(
        self, scope: Scope, affected: Affected, known: Collection[int]
    ) -> Iterable[int]:
        """The ids to look at. `known` are those that the viewer could see until now."""

    @abstractmethod
    async def read(self, scope: Scope, ids: Sequence[int]) -> Mapping[int, V]:
        """Those that the viewer can see."""

    async def next_changes(
        self, scope: Scope, ids: Sequence[int], views: Mapping[int, V]
    ) -> Mapping[int, datetime | None]:
        """When each will next look different without any write, as when it unlocks."""
        return {}

    def more_seen(self, view: V, now: datetime) -> object:
        """What the viewer can see of it besides the fields that a subscription compares."""
        return None

    def is_new(self, view: V, affected: Affected) -> bool:
        """Whether to announce one that has just come into sight."""
        return True

    def concerns_viewer(self, affected: Affected, viewer: Viewer) -> bool:
        """Whether the write was to people whom the viewer is, observes or may teach."""
        is_staff = viewer.permissions_in(self.course_id).is_staff
        return affected.everything or (
            bool(affected.user_ids) if is_staff else viewer.user_id in affected.user_ids
        )


class Assignments(Topic[AssignmentView]):
    def is_touched(self, affected: Affected, viewer: Viewer, known: Collection[int]) -> bool:
        return bool(affected.assignment_ids)

    async def candidates(
        self, scope: Scope, affected: Affected, known: Collection[int]
    ) -> Iterable[int]:
        if not self.concerns_viewer(affected, scope.viewer):
            return affected.assignment_ids
        in_course = Assignment.course_id == self.course_id
        return [*known, *await scope.db.values(Assignment.id, in_course, IS_LIVE)]

    async def read(self, scope: Scope, ids: Sequence[int]) -> Mapping[int, AssignmentView]:
        return await assignments_by_id(scope, ids)

    async def next_changes(
        self, scope: Scope, ids: Sequence[int], views: Mapping[int, AssignmentView]
    ) -> Mapping[int, datetime | None]:
        return {
            id: next_moment((view.dates["unlock_at"], view.dates["lock_at"]), scope.now)
            for id, view in views.items()
            if not view.permissions.is_staff
        }

    def more_seen(self, view: AssignmentView, now: datetime) -> object:
        return sorted((id, own.dates) for id, own in view.student_dates.items())


class Assessments(Topic[AssessmentView]):
    def is_touched(self, affected: Affected, viewer: Viewer, known: Collection[int]) -> bool:
        return bool(affected.assessment_ids)

    async def candidates(
        self, scope: Scope, affected: Affected, known: Collection[int]
    ) -> Iterable[int]:
        if not self.concerns_viewer(affected, scope.viewer):
            return affected.assessment_ids
        in_course = Assessment.course_id == self.course_id
        return [*known, *await scope.db.values(Assessment.id, in_course)]

    async def read(self, scope: Scope, ids: Sequence[int]) -> Mapping[int, AssessmentView]:
        return await assessments_by_id(scope, ids)

    async def next_changes(
        self, scope: Scope, ids: Sequence[int], views: Mapping[int, AssessmentView]
    ) -> Mapping[int, datetime | None]:
        if scope.viewer.permissions_in(self.course_id).is_staff:
            return {}
        plans = {id: list(view.plans.values()) for id, view in views.items()}
        if hidden := set(ids) - views.keys():  # which may be waiting for their release
            followed = await visible_students(scope, [self.course_id])
            students = (await with_labels(scope.db, followed)).get(self.course_id, {}).values()
            whole = await assessments_by_id(replace(scope, viewer=ADMIN_VIEWER), hidden)
            for id, view in whole.items():
                named = view.row.named_students
                plans[id] = [view.plan_of(each.student, each.request(named)) for each in students]
        return {
            id: next_moment((moment for plan in own for moment in plan.moments()), scope.now)
            for id, own in plans.items()
        }

    def more_seen(self, view: AssessmentView, now: datetime) -> object:
        return [(id, steady_access(view.plans[id], now)) for id in sorted(view.plans)]


@dataclass(frozen=True)
class Submissions(Topic[SubmissionView]):
    assignment_id: int | None

    async def check(self, scope: Scope) -> None:
        await super().check(scope)
        if self.assignment_id is not None:
            found = (await assignments_by_id(scope, [self.assignment_id])).values()
            if not any(view.course_id == self.course_id for view in found):
                raise Refusal.because(ErrorCode.NOT_FOUND, not_found(Assignment))

    def is_touched(self, affected: Affected, viewer: Viewer, known: Collection[int]) -> bool:
        return bool(affected.all_work_on or self._named(affected, viewer, known))

    def _named(self, affected: Affected, viewer: Viewer, known: Collection[int]) -> list[int]:
        permissions = viewer.permissions_in(self.course_id)
        return [
            id
            for id, student_id in affected.student_by_submission.items()
            if permissions.is_staff or student_id in permissions.student_ids or id in known
        ]

    async def candidates(
        self, scope: Scope, affected: Affected, known: Collection[int]
    ) -> Iterable[int]:
        viewer, conditions = scope.viewer, list[Condition]()
        permissions, named = (
            viewer.permissions_in(self.course_id),
            self._named(affected, viewer, known),
        )
        is_concerned = self.concerns_viewer(affected, viewer)
        if not (is_concerned or affected.all_work_on):
            return named
        if not permissions.is_staff:
            asked = (
                PeerReview.reviewer_id == viewer.user_id,
                PeerReview.course_id == self.course_id,
            )
            others = [*known, *await scope.db.values(PeerReview.submission_id, *asked)]
            own = among(Submission.user_id, permissions.student_ids)
            conditions += [or_(own, among(Submission.id, others))]
        if not affected.everything and (permissions.is_staff or not is_concerned):
            of_users = among(Submission.user_id, affected.user_ids)
            conditions += [or_(of_users, among(Submission.assignment_id, affected.all_work_on))]
        elif permissions.is_staff:
            conditions += [among(Submission.assignment_id, await self._assignment_ids(scope))]
        found = await scope.db.values(Submission.id, *self._within(), *conditions)
        return [*named, *found, *(known if affected.everything else ())]

    async def _assignment_ids(self, scope: Scope) -> list[int]:
        """Submissions have no index by course."""
        return await scope.db.values(Assignment.id, Assignment.course_id == self.course_id, IS_LIVE)

    def _within(self) -> list[Condition]:
        if self.assignment_id is None:
            return [Submission.course_id == self.course_id]
        return [Submission.assignment_id == self.assignment_id]

    async def read(self, scope: Scope, ids: Sequence[int]) -> Mapping[int, SubmissionView]:
        return {
            id: view
            for id, view in (await submissions_by_id(scope, ids)).items()
            if self.assignment_id in (None, view.row.assignment_id)
        }

    def more_seen(self, view: SubmissionView, now: datetime) -> object:
        """`secondsLate` itself can run with the clock."""
        return None if view.access.is_anonymous else view.row.seconds_late_override

    def is_new(self, view: SubmissionView, affected: Affected) -> bool:
        return is_worth_announcing(view.row, view.access, view.id in affected.student_by_submission)
