"""The command for a token. It stands apart so that `gradegraph token` need not declare the others."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class CreateAccessToken:
    user_id: int | None = None  # the caller
    expires_at: str | None = None
    read_only: bool = False
