"""Access tokens. Only a digest is stored, so a copy of the database signs nobody in."""

import hashlib
import re
import secrets
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from sqlalchemy import bindparam
from sqlmodel import col

from app.db.columns import Condition
from app.db.reads import Reader, select_columns
from app.db.rows import edit, new, sql_table
from app.db.tables import AccessToken, CalendarFeed, User
from app.engine.sets import among
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission, token_expiry
from app.rules.roster.token_commands import CreateAccessToken
from app.rules.text import is_storable
from app.services.change import Change
from app.services.viewer import Viewer, load_viewer, permissions_from, with_enrollments

UserField = Literal["login_id", "sis_id", "email"]
_TOKENS = sql_table(AccessToken)
_IS_LIVE = _TOKENS.c.revoked_at.is_(None)
_HOLDERS = (
    with_enrollments(_TOKENS, _TOKENS.c.user_id)
    .add_columns(_TOKENS.c.read_only, _TOKENS.c.expires_at)
    .where(_IS_LIVE, _TOKENS.c.digest == bindparam("digest"))
)


def digest_of(token: str) -> str:
    # A token is 256 random bits, so a slow password hash would add nothing.
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


async def authenticate(db: Reader, token: str, now: datetime) -> Viewer | None:
    if not (rows := await db.fetch(_HOLDERS, digest=digest_of(token))):
        return None
    user_id, *_, read_only, expires_at = rows[0]
    if expires_at and expires_at <= now:
        return None
    return Viewer(user_id, user_id is None, permissions_from(db, rows), read_only, expires_at)


async def revoked_among(db: Reader, tokens: Iterable[str]) -> set[str]:
    by_digest = {digest_of(token): token for token in tokens}
    revoked = await db.values(AccessToken.digest, among(AccessToken.digest, by_digest), ~_IS_LIVE)
    return {by_digest[digest] for digest in revoked}


async def viewer_known_as(
    db: Reader, field: UserField, name: str, expires_at: datetime
) -> Viewer | None:
    """For someone whom the identity provider vouches for. Two users may share an email address."""
    column = {"login_id": User.login_id, "sis_id": User.sis_id, "email": User.email}[field]
    ids = await db.values(User.id, column == name) if name and is_storable(name) else []
    return replace(await load_viewer(db, ids[0]), expires_at=expires_at) if len(ids) == 1 else None


async def owner_named(change: Change, user_id: int | None) -> int | None:
    """Whose secret to make or revoke: the caller's, unless an admin names someone else."""
    if user_id is None or user_id == change.viewer.user_id:
        return change.viewer.user_id
    change.require(Permission.ADMIN, 0, "user_id")
    return (await change.find(User, user_id, "user_id")).id


async def create_token(change: Change, command: CreateAccessToken) -> str:
    viewer, user_id = change.viewer, await owner_named(change, command.user_id)
    token = "gg_" + secrets.token_urlsafe(32)
    row = new(AccessToken)(
        digest=digest_of(token),
        user_id=user_id,
        is_admin=user_id is None,
        read_only=command.read_only,
        expires_at=token_expiry(command.expires_at, viewer.expires_at, change.now, change.report),
    )
    change.report.stop_on_errors()
    await change.unlogged.append([row])
    return token


@dataclass(frozen=True, slots=True)
class LiveToken:
    id: int
    created_at: datetime
    expires_at: datetime | None
    read_only: bool
    login_id: str | None
    name: str | None  # None for an admin token


async def live_tokens(db: Reader, now: datetime) -> list[LiveToken]:
    own = (AccessToken.id, AccessToken.created_at, AccessToken.expires_at, AccessToken.read_only)
    expires_at = col(AccessToken.expires_at)
    rows = await db.fetch(
        select_columns(*own, User.login_id, User.name)
        .outerjoin(User)
        .where(_IS_LIVE, expires_at.is_(None) | (expires_at > now))
        .order_by(col(AccessToken.id))
    )
    return [LiveToken(*row) for row in rows]


async def revoke_token(change: Change, id_or_token: str) -> int:
    if re.fullmatch("[0-9]{1,18}", id_or_token):
        return await _revoke(change, AccessToken.id == int(id_or_token))
    return await _revoke(change, AccessToken.digest == digest_of(id_or_token))


async def revoke_tokens_of(change: Change, user_id: int) -> int:
    """And their calendar feed, which whoever held a token may have made."""
    had_feed = await delete_feed_of(change, user_id)
    return await _revoke(change, AccessToken.user_id == user_id, may_be_none=had_feed)


async def delete_feed_of(change: Change, user_id: int) -> bool:
    """Whether they had one."""
    await change.db.lock_names(f"calendar feed {user_id}")
    feeds = await change.db.where(CalendarFeed, CalendarFeed.user_id == user_id)
    await change.unlogged.delete_rows(feeds)
    return bool(feeds)


async def _revoke(change: Change, chosen: Condition, *, may_be_none: bool = False) -> int:
    change.require(Permission.ADMIN)
    edits = [*map(edit, await change.db.where(AccessToken, chosen, _IS_LIVE))]
    if not (edits or may_be_none):
        change.report.refuse(ErrorCode.NOT_FOUND, "No such token is in use.")
    for token in edits:
        token.revoked_at = change.now
    await change.unlogged.update_rows(edits)
    return len(edits)
