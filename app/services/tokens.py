"""Access tokens. Only a digest is stored, so a copy of the database signs nobody in."""

import hashlib
import re
import secrets
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import bindparam
from sqlmodel import col

from app.db.columns import Condition
from app.db.reads import Reader, select_columns
from app.db.rows import sql_table
from app.db.tables import AccessToken, User
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.text import is_storable
from app.rules.times import read_times
from app.services.change import Change, Given
from app.services.viewer import ADMIN_VIEWER, Viewer, load_viewer, viewer_from, with_enrollments

_TOKENS = sql_table(AccessToken)
_IS_LIVE = _TOKENS.c.revoked_at.is_(None)
_HOLDERS = (
    with_enrollments(_TOKENS, _TOKENS.c.user_id)
    .add_columns(_TOKENS.c.read_only, _TOKENS.c.expires_at)
    .where(_IS_LIVE, _TOKENS.c.digest == bindparam("digest"))
)


def _digest(token: str) -> str:
    # A token is 256 random bits, so a slow password hash would add nothing.
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


async def authenticate(db: Reader, token: str, now: datetime) -> Viewer | None:
    if not (rows := await db.fetch(_HOLDERS, digest=_digest(token))):
        return None
    user_id, *_, read_only, expires_at = rows[0]
    if expires_at and expires_at <= now:
        return None
    viewer = ADMIN_VIEWER if user_id is None else viewer_from(user_id, rows)
    return replace(viewer, read_only=read_only, expires_at=expires_at)


async def viewer_known_as(db: Reader, field: str, name: str, expires_at: datetime) -> Viewer | None:
    """For someone whom the identity provider vouches for. Two users may share an email address."""
    ids = (
        await db.values(User.id, getattr(User, field) == name) if name and is_storable(name) else []
    )
    return replace(await load_viewer(db, ids[0]), expires_at=expires_at) if len(ids) == 1 else None


async def create_token(change: Change, given: Given) -> str:
    """A token for `user_id`, or without one another token for the caller."""
    user_id = change.viewer.user_id if given.get("user_id") is None else given["user_id"]
    if user_id != change.viewer.user_id:
        change.require(Permission.ADMIN, 0, "user_id")
        await change.find(User, user_id or 0, "user_id")
    token = "gg_" + secrets.token_urlsafe(32)
    terms: Given = {"read_only": bool(given.get("read_only")), "expires_at": _expiry(change, given)}
    await change.create(
        AccessToken(digest=_digest(token), user_id=user_id, is_admin=user_id is None, **terms)
    )
    return token


def _expiry(change: Change, given: Given) -> datetime | None:
    """A token cannot outlive the one that made it, or expiring would mean nothing."""
    asked = read_times(given, ("expires_at",), ZoneInfo("UTC"), change.report).get("expires_at")
    if asked and asked <= change.now:
        change.report.error(ErrorCode.INVALID, "Give a time in the future.", "expires_at")
    if (own := change.viewer.expires_at) and not (asked and asked <= own):
        change.report.warn("It expires with the token that you are using.", "expires_at")
        return own
    return asked


async def live_tokens(db: Reader, now: datetime) -> Sequence[Any]:
    """Id, creation, expiry, whether it is read-only, and the owner's login and name, if any."""
    own = (AccessToken.id, AccessToken.created_at, AccessToken.expires_at, AccessToken.read_only)
    expires_at = col(AccessToken.expires_at)
    return await db.fetch(
        select_columns(*own, User.login_id, User.name)
        .outerjoin(User)
        .where(_IS_LIVE, expires_at.is_(None) | (expires_at > now))
        .order_by(col(AccessToken.id))
    )


async def revoke_token(change: Change, id_or_token: str) -> int:
    if re.fullmatch("[0-9]{1,18}", id_or_token):
        return await _revoke(change, AccessToken.id == int(id_or_token))
    return await _revoke(change, AccessToken.digest == _digest(id_or_token))


async def revoke_tokens_of(change: Change, user_id: int) -> int:
    return await _revoke(change, AccessToken.user_id == user_id)


async def _revoke(change: Change, chosen: Condition) -> int:
    change.require(Permission.ADMIN)
    if not (ids := await change.db.values(AccessToken.id, chosen, _IS_LIVE)):
        change.report.refuse(ErrorCode.NOT_FOUND, "No such token is in use.")
    await change.db.update(AccessToken, {id: {"revoked_at": change.now} for id in ids})
    return len(ids)
