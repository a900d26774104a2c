"""`gradegraph token`."""

import re
from collections.abc import Awaitable, Callable
from datetime import UTC, datetime, timedelta
from typing import Annotated, TypeVar

import typer

from app.cli.mistakes import Mistake, one_line
from app.cli.running import settings, with_database
from app.rules.roster.token_commands import CreateAccessToken
from app.rules.text import counted
from app.services import tokens
from app.services.bookkeeping import run_bookkeeping
from app.services.change import Change
from app.services.roster.logins import user_id_for_login

T = TypeVar("T")
_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400}


def create(
    admin: Annotated[bool, typer.Option("--admin", help="A token that may do everything.")] = False,
    user: Annotated[
        str | None, typer.Option(metavar="LOGIN", help="A token for this user.")
    ] = None,
    expires: Annotated[
        str | None, typer.Option(metavar="WHEN", help="Such as 90m, 12h, 30d, or a time in UTC.")
    ] = None,
    read_only: Annotated[bool, typer.Option("--read-only", help="It may change nothing.")] = False,
) -> None:
    if admin == (user is not None):
        raise Mistake("Give either --admin or --user LOGIN.")

    async def work(change: Change) -> str:
        user_id = None if user is None else await user_id_for_login(change, user)
        command = CreateAccessToken(
            user_id=user_id, expires_at=_expiry(expires, change.now), read_only=read_only
        )
        return await tokens.create_token(change, command)

    print(_write(work))


def _expiry(when: str | None, now: datetime) -> str | None:
    if span := re.fullmatch("([0-9]{1,5})([smhd])", when or ""):
        return (now + timedelta(seconds=int(span[1]) * _SECONDS[span[2]])).isoformat()
    return when


def list_tokens() -> None:
    rows = with_database(lambda database: tokens.live_tokens(database.reader, datetime.now(UTC)))
    for row in rows:
        times = (
            f"{time:%Y-%m-%dT%H:%M:%SZ}" if time else "never"
            for time in (row.created_at, row.expires_at)
        )
        owner = one_line(row.login_id or row.name or "(admin)")
        print(row.id, *times, "read-only" if row.read_only else "read-write", owner, sep="\t")


def revoke(
    token: Annotated[
        str | None, typer.Argument(help="The token's id from `list`, or the token itself.")
    ] = None,
    user: Annotated[
        str | None,
        typer.Option(metavar="LOGIN", help="Revoke all of this user's, and their calendar feed."),
    ] = None,
) -> None:
    if (token is None) == (user is None):
        raise Mistake("Give either a token's id or --user LOGIN.")

    async def work(change: Change) -> int:
        if token is None:
            return await tokens.revoke_tokens_of(
                change, await user_id_for_login(change, user or "")
            )
        return await tokens.revoke_token(change, token)

    print(f"Revoked {counted(_write(work), 'token')}.")


def _write(work: Callable[[Change], Awaitable[T]]) -> T:
    return with_database(
        lambda database: run_bookkeeping(database, datetime.now(UTC), settings(), work)
    )
