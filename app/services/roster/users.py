"""Creating, changing and finding users."""

from app.db.tables import User
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.text import is_storable
from app.services.change import Change, Given, columns_of
from app.services.roster.checks import check_texts


async def create_user(change: Change, given: Given) -> int:
    await _check(change, 0, given)
    return await change.create(User(**columns_of(User, given)))


async def update_user(change: Change, given: Given) -> int:
    user = await change.find(User, given["id"], "id")
    await _check(change, user.id, given)
    return await change.save_values(User, user.id, columns_of(User, given))


async def user_id_for_login(change: Change, login_id: str, *path: str) -> int:
    """Searches all users: it is how a teacher names someone who is not in the course yet."""
    user = is_storable(login_id) and await change.db.first(User, User.login_id == login_id)
    if not user:
        message = f"No user has the login {login_id!r}. Check its spelling and letter case."
        change.report.refuse(ErrorCode.NOT_FOUND, message, *path)
    return user.id


async def _check(change: Change, own_id: int, given: Given) -> None:
    change.require(Permission.ADMIN)
    check_texts(given, change.report)
    await change.check_unique_values(User, own_id, given, "login_id", "sis_id")
