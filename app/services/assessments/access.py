"""Answering what someone may do with an assessment: now, or in circumstances that staff imagine."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import TYPE_CHECKING, Any

from app.db.tables import User
from app.rules.assessments.access.answers import Access, Asker, DecidingRule, Plan
from app.rules.assessments.access.plans import STAFF_PLAN, leniency, plan_for
from app.rules.assessments.access.timeline import Period, timeline
from app.rules.assessments.file.allow_access import Mode
from app.rules.problems import ErrorCode, Report
from app.rules.text import is_storable
from app.rules.times import read_times
from app.services.assessments.takers import load_takers, overrides_for
from app.services.assessments.views import AssessmentView
from app.services.roster.students import load_students
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class AccessView:
    """Reads as the answer, apart from what is named here."""

    answer: Access
    plan: Plan
    for_staff: bool

    if not TYPE_CHECKING:  # LEGACY

        def __getattr__(self, name):
            return getattr(self.answer, name)

    @property
    def password_required(self) -> bool:
        return bool(self.answer.password)

    @property
    def password(self) -> str | None:
        return self.answer.password if self.for_staff else None

    @property
    def decided_by(self) -> Sequence[DecidingRule] | None:
        return self.answer.decided_by if self.for_staff else None

    @property
    def timeline(self) -> list[Period] | None:
        return timeline(self.plan) if self.for_staff or self.answer.authorized else None


@dataclass(frozen=True, slots=True)
class Preview:
    at: str | None = None
    user_id: int | None = None
    uid: str | None = None
    labels: tuple[str, ...] | None = None
    mode: Mode = Mode.PUBLIC
    reservations: tuple[str, ...] = ()
    completed: bool = False


def _asked(seen: AssessmentView, plan: Plan, when: datetime) -> AccessView:
    return AccessView(plan.at(when), plan, seen.permissions.is_staff)


def own_access(seen: AssessmentView, scope: Scope) -> AccessView:
    """An observer of several students gets the most lenient of their answers."""
    own = STAFF_PLAN if seen.permissions.is_staff else seen.plans.get(scope.viewer.user_id or 0)
    answers = (_asked(seen, plan, scope.now) for plan in ([own] if own else seen.plans.values()))
    return max(answers, key=lambda each: leniency(each.answer))


async def access_of(
    scope: Scope, assessments: list[AssessmentView], user_id: int
) -> Mapping[AssessmentView, AccessView]:
    taught = [seen for seen in assessments if seen.permissions.is_staff]
    found = dict(await previews(scope, taught, Preview(user_id=user_id))) if taught else {}
    for seen in assessments:
        if plan := seen.plans.get(user_id):
            found[seen] = _asked(seen, plan, scope.now)
        elif user_id == scope.viewer.user_id:
            found[seen] = own_access(seen, scope)
    return found


async def previews(
    scope: Scope, assessments: list[AssessmentView], preview: Preview
) -> Mapping[AssessmentView, AccessView]:
    assessments, report = [seen for seen in assessments if seen.permissions.is_staff], Report()
    if preview.user_id is not None and (preview.uid, preview.labels) != (None, None):
        message = "Give `userId` for a real student, or `uid` and `labels` for an imagined one."
        report.refuse(ErrorCode.INVALID, message)
    circumstances = {
        "mode": preview.mode,
        "reservations": frozenset(uuid.lower() for uuid in preview.reservations),
        "completed": preview.completed,
    }
    if preview.user_id is None:
        plans = await _imagined_plans(scope, assessments, preview, circumstances)
    else:
        plans = await _real_plans(scope, assessments, preview.user_id, circumstances)
    found = {}
    for seen, plan in plans.items():
        times = read_times({"start": preview.at}, ("start",), seen.zone, report)
        report.stop_on_errors()
        found[seen] = _asked(seen, plan, times["start"] or scope.now)
    return found


async def _real_plans(
    scope: Scope, assessments: list[AssessmentView], user_id: int, circumstances: dict[str, Any]
) -> dict[AssessmentView, Plan]:
    students = await load_students(scope.db, {seen.course_id for seen in assessments}, [user_id])
    takers = await load_takers(scope.db, {id: each.values() for id, each in students.items()})
    return {
        seen: seen.plan_of(taker, **circumstances)
        for seen in assessments
        if (taker := takers.get(seen.course_id, {}).get(user_id))
        and seen.permissions.sees_student(taker.student)
    }


async def _imagined_plans(
    scope: Scope, assessments: list[AssessmentView], preview: Preview, circumstances: dict[str, Any]
) -> dict[AssessmentView, Plan]:
    owner = None
    if preview.uid and is_storable(preview.uid):
        owner = await scope.db.first(User, User.login_id == preview.uid)
    asker = Asker(preview.uid, frozenset(preview.labels or ()), **circumstances)
    plans = {}
    for seen in assessments:
        own = overrides_for(seen.row.named_students, owner.id if owner else None, preview.uid)
        plans[seen] = plan_for(seen.whole, replace(asker, overrides=own), seen.zone)
    return plans
