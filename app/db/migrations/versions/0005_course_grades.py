"""Course totals, the late policy and what it does to scores, and the cause of an event."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_NEW_FLAGS = (
    ("courses", "apply_group_weights"),
    ("courses", "weighted_grading_periods"),
    ("courses", "hide_final_grades"),
    ("courses", "use_built_in_scheme"),
    ("submissions", "graded_by_policy"),
)


def upgrade() -> None:
    for table, name in _NEW_FLAGS:
        op.add_column(
            table, sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())
        )
    op.add_column("submissions", sa.Column("points_deducted", sa.Float()))
    op.add_column("submissions", sa.Column("entered_score", sa.Float()))
    op.add_column("submissions", sa.Column("entered_grade", sa.String()))
    op.add_column("submissions", sa.Column("imported_under", sa.String()))
    op.add_column("events", sa.Column("cause", sa.String(40)))
    op.create_table(
        "late_policies",
        sa.Column("id", _ID, nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("course_id", _ID, nullable=False),
        sa.Column("late_submission_deduction_enabled", sa.Boolean(), nullable=False),
        sa.Column("late_submission_deduction", sa.Float(), nullable=False),
        sa.Column("late_submission_interval", sa.String(40), nullable=False),
        sa.Column("late_submission_minimum_percent_enabled", sa.Boolean(), nullable=False),
        sa.Column("late_submission_minimum_percent", sa.Float(), nullable=False),
        sa.Column("missing_submission_deduction_enabled", sa.Boolean(), nullable=False),
        sa.Column("missing_submission_deduction", sa.Float(), nullable=False),
        sa.Column("applied_until", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_late_policies"),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_late_policies_course_id"),
        sa.UniqueConstraint("course_id", name="uq_late_policies_course_id"),
        sqlite_autoincrement=True,
    )
