"""An index for each order in which a long list is paged, and columns to sort names and count marks by."""

from collections.abc import Callable
from typing import Any

import sqlalchemy as sa
from alembic import op

# The values must be those that the running version would write, so these two must keep their names.
from app.rules.grading.marks import scored_lines
from app.rules.text import name_key

revision = "0016"
down_revision = "0015"

_ROWS_AT_ONCE = 5000
_SORTED_TEXT = sa.String().with_variant(sa.String(collation="C"), "postgresql")
_ADDED = (
    "users name_key",
    "enrollments course_id type id",
    "enrollments course_id type user_id",
    "enrollments section_id type user_id",
    "groups course_id id",
    "groups group_set_id id",
    "group_members group_id id",
    "label_members label_id user_id",
    "accommodations course_id id",
    "submissions assignment_id state id",
    "submissions assignment_id state score id",
    "submissions assignment_id state submitted_at id",
    "submissions assignment_id state graded_at id",
    "submissions assignment_id state anonymous_id",
    "peer_reviews assignment_id id",
    "rubric_assessments association_id assessment_type id",
    "events course_id kind id",
    "events assignment_id kind id",
    "events assessment_id kind id",
    "events student_id course_id kind id",
)
# Each is the start of one that is added.
_DROPPED = (
    "enrollments_section_id",
    "groups_group_set_id",
    "group_members_group_id",
    "label_members_label_id",
    "peer_reviews_assignment_id",
    "rubric_assessments_association_id",
    "events_assignment_id",
    "events_assessment_id",
    "events_student_id",
)


def upgrade() -> None:
    op.add_column("users", sa.Column("name_key", _SORTED_TEXT, nullable=False, server_default=""))
    _fill(
        "users",
        "name_key",
        lambda row: name_key(row.sortable_name or row.name),
        sa.column("name"),
        sa.column("sortable_name"),
    )
    op.add_column(
        "rubric_assessments",
        sa.Column("scored_lines", sa.String(), nullable=False, server_default=""),
    )
    _fill(
        "rubric_assessments",
        "scored_lines",
        lambda row: scored_lines(row.marks),
        sa.column("marks", sa.JSON),
    )
    if op.get_bind().dialect.name == "postgresql":
        op.alter_column("submissions", "anonymous_id", type_=_SORTED_TEXT)
    for name in _DROPPED:
        op.drop_index(f"ix_{name}")
    for table, *columns in map(str.split, _ADDED):
        op.create_index("_".join(["ix", table, *columns]), table, columns)
    has_status = sa.text("(excused OR late_policy_status IS NOT NULL)")
    op.create_index(
        "ix_submissions_with_status",
        "submissions",
        ["assignment_id"],
        sqlite_where=has_status,
        postgresql_where=has_status,
    )


def _fill(table: str, column: str, derive: Callable[[Any], str], *sources: Any) -> None:
    connection, id = op.get_bind(), sa.column("id", sa.BigInteger)
    rows = sa.select(id, *sources).select_from(sa.table(table)).order_by(id).limit(_ROWS_AT_ONCE)
    update = sa.text(f"UPDATE {table} SET {column} = :value WHERE id = :id")
    last_id = 0
    while some := connection.execute(rows.where(id > last_id)).all():
        connection.execute(update, [{"id": row.id, "value": derive(row)} for row in some])
        last_id = some[-1].id
