"""Creating and changing accounts."""

from typing import Any

from app.db.tables import Account
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.text import MAX_NAME_LENGTH
from app.rules.vocabulary import FreezableAttribute
from app.services.change import Change, Given, columns_of
from app.services.roster.checks import check_texts


def _new_account(values: Given) -> Account:
    return Account(**{"frozen_attributes": list(FreezableAttribute), **values})


async def create_account(change: Change, given: Given) -> int:
    await _check(change, 0, given)
    return await change.create(_new_account(columns_of(Account, given)))


async def update_account(change: Change, given: Given) -> int:
    account = await change.find(Account, given["id"], "id")
    await _check(change, account.id, given)
    return await change.save_values(Account, account.id, columns_of(Account, given))


async def default_account_id(change: Change) -> int:
    """The oldest account, made on first need."""
    return await find_or_create_account(change, _new_account({"name": "Default"}))


async def find_or_create_account(change: Change, new: Account, *conditions: Any) -> int:
    """Only a write that must create one takes the lock, which an import then holds to its end."""
    if (account := await change.db.first(Account, *conditions)) is None:
        await change.db.lock_names(f"account {new.name}")
        account = await change.db.first(Account, *conditions) or await change.db.add(new)
    return account.id


async def _check(change: Change, own_id: int, given: Given) -> None:
    change.require(Permission.ADMIN)
    check_texts(given, change.report)
    limit = given.get("sis_max_name_length")
    if limit is not None and not 1 <= limit <= MAX_NAME_LENGTH:
        message = f"Give a length from 1 to {MAX_NAME_LENGTH}, or null for no lower limit."
        change.report.error(ErrorCode.INVALID, message, "sis_max_name_length")
    await change.check_unique_values(Account, own_id, given, "sis_id")
