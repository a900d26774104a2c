"""Finding a user by their login."""

from app.db.tables import User
from app.rules.problems import ErrorCode
from app.rules.text import is_storable
from app.services.change import Change


async def user_id_for_login(change: Change, login_id: str, *path: str) -> int:
    """Searches all users: it is how a teacher names someone who is not in the course yet."""
    user = is_storable(login_id) and await change.db.first(User, User.login_id == login_id)
    if not user:
        message = f"No user has the login {login_id!r}. Check its spelling and letter case."
        change.report.refuse(ErrorCode.NOT_FOUND, message, *path)
    return user.id
