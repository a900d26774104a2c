"""An index for each order in which a long list is paged, and a key that sorts users by name."""

import sqlalchemy as sa
from alembic import op

from app.rules.text import name_key

revision = "0015"
down_revision = "0014"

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
    _fill_name_keys()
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


def _fill_name_keys() -> None:
    connection = op.get_bind()
    users = connection.execute(sa.text("SELECT id, name, sortable_name FROM users"))
    if keys := [{"id": id, "key": name_key(sortable or name)} for id, name, sortable in users]:
        connection.execute(sa.text("UPDATE users SET name_key = :key WHERE id = :id"), keys)
