"""What each person calls a course. Nobody else sees it."""

from collections.abc import Iterable

from app.db.rows import edit, new
from app.db.tables import Course, CourseNickname
from app.engine.sets import among
from app.rules.problems import ErrorCode
from app.rules.roster.commands import SetCourseNickname
from app.rules.text import check_length
from app.services.change import Change
from app.services.viewer import Scope


async def own_nicknames(scope: Scope, course_ids: Iterable[int]) -> dict[int, str | None]:
    return {row.course_id: row.nickname for row in await _own_rows(scope, course_ids)}


async def set_nickname(change: Change, command: SetCourseNickname) -> int:
    await change.db.lock_courses_of(Course, [command.course_id])
    course = await change.find(Course, command.course_id, "course_id")
    if (user_id := change.viewer.user_id) is None:
        message = "A nickname is a person's own. Use that person's token."
        change.report.refuse(ErrorCode.FORBIDDEN, message)
    check_length(command.nickname, change.report, "nickname")
    change.report.stop_on_errors()
    stored = await _own_rows(change, [course.id])
    row = edit(stored[0]) if stored else new(CourseNickname)(course_id=course.id, user_id=user_id)
    row.nickname = (command.nickname or "").strip() or None
    await change.store([row])
    return course.id


async def _own_rows(scope: Scope, course_ids: Iterable[int]) -> list[CourseNickname]:
    is_own = CourseNickname.user_id == (scope.viewer.user_id or 0)
    return await scope.db.where(CourseNickname, among(CourseNickname.course_id, course_ids), is_own)
