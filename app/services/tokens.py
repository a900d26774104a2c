"""Access tokens. Only a digest is stored, so a copy of the database signs nobody in."""

import hashlib
import re
import secrets
from collections.abc import Sequence
from typing import Any

from sqlmodel import col

from app.db.reads import Reader, select_columns, sql_table
from app.db.tables import AccessToken, User
from app.rules.problems import ErrorCode
from app.services.change import Change, Given, Right
from app.services.viewer import ADMIN_VIEWER, Viewer, viewer_from, with_seats

_IS_LIVE = col(AccessToken.revoked_at).is_(None)


def _digest(token: str) -> str:
    # A token is 256 random bits, so a slow password hash would add nothing.
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


async def authenticate(db: Reader, token: str) -> Viewer | None:
    tokens = sql_table(AccessToken)
    statement = with_seats(tokens, tokens.c.user_id).where(
        tokens.c.digest == _digest(token), _IS_LIVE
    )
    if not (rows := await db.fetch(statement)):
        return None
    user_id = rows[0][0]
    return ADMIN_VIEWER if user_id is None else viewer_from(user_id, rows)


async def create_token(change: Change, given: Given) -> str:
    """A token for `user_id`, or without one another token for the caller."""
    user_id = change.viewer.user_id if given.get("user_id") is None else given["user_id"]
    if user_id != change.viewer.user_id:
        change.require(Right.ADMIN, 0, "user_id")
        await change.find(User, user_id or 0, "user_id")
    token = "gg_" + secrets.token_urlsafe(32)
    await change.create(
        AccessToken(digest=_digest(token), user_id=user_id, is_admin=user_id is None)
    )
    return token


async def live_tokens(db: Reader) -> Sequence[Any]:
    """Id, creation time, and the owner's login and name, which are null for an admin token."""
    return await db.fetch(
        select_columns(AccessToken.id, AccessToken.created_at, User.login_id, User.name)
        .outerjoin(User)
        .where(_IS_LIVE)
        .order_by(col(AccessToken.id))
    )


async def revoke_token(change: Change, id_or_token: str) -> int:
    if re.fullmatch("[0-9]{1,18}", id_or_token):
        return await _revoke(change, AccessToken.id == int(id_or_token))
    return await _revoke(change, AccessToken.digest == _digest(id_or_token))


async def revoke_tokens_of(change: Change, user_id: int) -> int:
    return await _revoke(change, AccessToken.user_id == user_id)


async def _revoke(change: Change, chosen: object) -> int:
    change.require(Right.ADMIN)
    if not (ids := await change.db.values(AccessToken.id, chosen, _IS_LIVE)):
        change.report.refuse(ErrorCode.NOT_FOUND, "No such token is in use.")
    await change.db.update(AccessToken, {id: {"revoked_at": change.now} for id in ids})
    return len(ids)
