"""What became of each request that carried an Idempotency-Key."""

from typing import Any

from sqlalchemy import JSON, Column, Index
from sqlmodel import Field

from app.db.columns import Record, table_args


class IdempotencyKey(Record, table=True):
    __tablename__ = "idempotency_keys"
    __table_args__ = table_args(Index(None, "updated_at"))

    digest: str = Field(unique=True)  # of the caller and the key
    body_digest: str
    # For each mutation that was applied, by its name in the answer: its result and its warnings.
    outcomes: dict[str, Any] = Field(sa_column=Column(JSON, nullable=False))
    answer: str | None = None  # as JSON, once the whole request has finished
