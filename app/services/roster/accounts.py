"""Creating and changing accounts."""

from app.db.columns import Condition
from app.db.rows import column_setter, edit, new
from app.db.tables import Account
from app.rules.roster.checks import check_account
from app.rules.roster.commands import CreateAccount, UpdateAccount
from app.rules.roster.permissions import Permission
from app.rules.values import UNSET, Omittable
from app.rules.vocabulary import FreezableAttribute
from app.services.change import Change

_set_columns = column_setter(Account, CreateAccount, UpdateAccount)


async def create_account(change: Change, command: CreateAccount) -> int:
    return await change.create(await _checked(change, _new_account(command.name), command))


async def update_account(change: Change, command: UpdateAccount) -> int:
    account = await change.find(Account, command.id, "id")
    return await change.save(await _checked(change, edit(account), command))


async def account_or_default(change: Change, id: Omittable[int]) -> int:
    if id is UNSET:
        return await default_account_id(change)
    return (await change.find(Account, id, "account_id")).id


async def default_account_id(change: Change) -> int:
    """The oldest account, made on first need."""
    return await find_or_create_account(change, _new_account("Default"))


async def find_or_create_account(change: Change, account: Account, *conditions: Condition) -> int:
    """Only a write that must create one takes the lock, which an import then holds to its end."""
    if (found := await change.db.first(Account, *conditions)) is None:
        await change.db.lock_names(f"account {account.name}")
        found = await change.db.first(Account, *conditions)
    return found.id if found else (await change.insert([account]))[0]


def _new_account(name: str) -> Account:
    return new(Account)(name=name, frozen_attributes=list(FreezableAttribute))


async def _checked(
    change: Change, account: Account, command: CreateAccount | UpdateAccount
) -> Account:
    change.require(Permission.ADMIN)
    check_account(command, change.report)
    await change.check_unique(_set_columns(account, command), Account.sis_id)
    return account
