"""What the last import brought, by which the next one tells an edit that was made here."""

from sqlalchemy import JSON, Column, UniqueConstraint
from sqlmodel import Field

from app.db.columns import Record, reference, table_args
from app.rules.values import JsonObject


class ImportedValues(Record, table=True):
    __tablename__ = "imported_values"
    __table_args__ = table_args(UniqueConstraint("course_id", "table_name"))

    course_id: int = reference("courses", index=False)
    table_name: str
    # Each row's columns as the source gave them, by what identifies the row in the source.
    by_key: dict[str, JsonObject] = Field(sa_column=Column(JSON, nullable=False))
