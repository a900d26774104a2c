"""What exists outside any one course."""

from collections.abc import Set
from datetime import datetime
from typing import Any

from sqlalchemy import JSON, CheckConstraint, Column, Index, UniqueConstraint
from sqlmodel import Field

from app.db.columns import SORTED_TEXT, Record, json_list, reference, table_args
from app.rules.text import name_key
from app.rules.vocabulary import FreezableAttribute


class Account(Record, table=True):
    __tablename__ = "accounts"
    __table_args__ = table_args()

    name: str
    sis_id: str | None = Field(default=None, unique=True)
    sis_requires_due_date: bool = False
    sis_max_name_length: int | None = None
    freezer_enabled: bool = True
    frozen_attributes: list[FreezableAttribute] = json_list()


class Term(Record, table=True):
    __tablename__ = "terms"
    __table_args__ = table_args(UniqueConstraint("account_id", "sis_id"))

    account_id: int = reference("accounts", index=False)
    name: str
    sis_id: str | None = None
    start_at: datetime | None = None
    end_at: datetime | None = None


class CustomGradeStatus(Record, table=True):
    __tablename__ = "custom_grade_statuses"
    __table_args__ = table_args(UniqueConstraint("account_id", "name"))

    account_id: int = reference("accounts", index=False)
    name: str
    color: str


def _with_name_key(user: "User", assigned: Set[str]) -> dict[str, object]:
    if assigned.isdisjoint(("name", "sortable_name")):
        return {}
    return {"name_key": name_key(user.sortable_name or user.name or "")}


class User(Record, table=True):
    __tablename__ = "users"
    __table_args__ = table_args(Index(None, "name_key"))
    derive = _with_name_key

    name: str
    short_name: str | None = None
    sortable_name: str | None = None
    login_id: str | None = Field(default=None, unique=True)
    sis_id: str | None = Field(default=None, unique=True)
    email: str | None = None
    avatar_url: str | None = None
    name_key: str = Field(default="", sa_type=SORTED_TEXT, sa_column_kwargs={"server_default": ""})


class UserSource(Record, table=True):
    """A user's id in a system that they were imported from. There may be several."""

    __tablename__ = "user_sources"
    __table_args__ = table_args(UniqueConstraint("source", "source_id"))

    user_id: int = reference("users", on_delete="CASCADE")
    source: str
    source_id: str


class AccessToken(Record, table=True):
    __tablename__ = "access_tokens"
    __table_args__ = table_args(CheckConstraint("is_admin = (user_id IS NULL)", name="one_owner"))

    digest: str = Field(unique=True)
    user_id: int | None = reference("users", on_delete="CASCADE", null=True)
    is_admin: bool
    read_only: bool = False
    expires_at: datetime | None = None
    revoked_at: datetime | None = None


class CalendarFeed(Record, table=True):
    """Apart from the access tokens, so that its secret can never sign anyone in."""

    __tablename__ = "calendar_feeds"
    __table_args__ = table_args(UniqueConstraint("user_id"))

    user_id: int = reference("users", on_delete="CASCADE", index=False)
    digest: str = Field(unique=True)


class IdempotencyKey(Record, table=True):
    __tablename__ = "idempotency_keys"
    __table_args__ = table_args(Index(None, "updated_at"))

    digest: str = Field(unique=True)  # of the caller and the key
    body_digest: str
    # For each mutation that was applied, by its name in the answer: its result and its warnings.
    outcomes: dict[str, Any] = Field(sa_column=Column(JSON, nullable=False))
    answer: str | None = None  # as JSON, once the whole request has finished
