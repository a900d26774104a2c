"""Creating and changing users."""

from app.db.rows import blank, column_setter, edit
from app.db.tables import User
from app.rules.roster.checks import check_user
from app.rules.roster.commands import CreateUser, UpdateUser
from app.rules.roster.permissions import Permission
from app.services.change import Change

_set_columns = column_setter(User, CreateUser, UpdateUser)


async def create_user(change: Change, command: CreateUser) -> int:
    return await change.create(await _checked(change, blank(User), command))


async def update_user(change: Change, command: UpdateUser) -> int:
    user = await change.find(User, command.id, "id")
    return await change.save(await _checked(change, edit(user), command))


async def _checked(change: Change, user: User, command: CreateUser | UpdateUser) -> User:
    change.require(Permission.ADMIN)
    check_user(command, change.report)
    await change.check_unique(_set_columns(user, command), User.login_id, User.sis_id)
    return user
