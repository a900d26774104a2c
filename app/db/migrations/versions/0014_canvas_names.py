"""Terms, nicknames, avatars, groups' SIS ids, custom statuses, override scores and progress."""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    _create(
        "terms",
        _reference("terms", "account_id", "accounts"),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("sis_id", sa.String()),
        sa.Column("start_at", _TIME),
        sa.Column("end_at", _TIME),
        sa.UniqueConstraint("account_id", "sis_id", name="uq_terms_account_id_sis_id"),
    )
    _create(
        "custom_grade_statuses",
        _reference("custom_grade_statuses", "account_id", "accounts"),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("color", sa.String(), nullable=False),
        sa.UniqueConstraint("account_id", "name", name="uq_custom_grade_statuses_account_id_name"),
    )
    _create(
        "course_nicknames",
        _reference("course_nicknames", "course_id", "courses"),
        _reference("course_nicknames", "user_id", "users"),
        sa.Column("nickname", sa.String()),
        sa.UniqueConstraint("course_id", "user_id", name="uq_course_nicknames_course_id_user_id"),
    )
    _create_override_scores("override_scores")
    _create(
        "progresses",
        _reference("progresses", "course_id", "courses"),
        _reference("progresses", "user_id", "users", null=True),
        sa.Column("tag", sa.String(), nullable=False),
        sa.Column("message", sa.String(), nullable=False),
    )
    op.add_column("users", sa.Column("avatar_url", sa.String()))
    op.add_column("groups", sa.Column("sis_id", sa.String()))
    op.add_column("group_sets", sa.Column("sis_id", sa.String()))
    _add_reference("courses", "term_id", "terms")
    _add_reference("submissions", "custom_grade_status_id", "custom_grade_statuses")


def _create_override_scores(table: str) -> None:
    _create(
        table,
        _reference(table, "course_id", "courses"),
        _reference(table, "user_id", "users"),
        _reference(table, "grading_period_id", "grading_periods", null=True, on_delete="CASCADE"),
        sa.Column("score", sa.Float()),
        _reference(table, "custom_grade_status_id", "custom_grade_statuses", null=True),
        sa.UniqueConstraint(
            *("course_id", "user_id", "grading_period_id"),
            name="uq_override_scores_course_id_user_id_grading_period_id",
        ),
    )
    whole = sa.text("grading_period_id IS NULL")
    op.create_index(
        "uq_override_scores_whole_course",
        table,
        ["course_id", "user_id"],
        unique=True,
        sqlite_where=whole,
        postgresql_where=whole,
    )


def _create(table: str, *parts: sa.schema.SchemaItem) -> None:
    op.create_table(
        table,
        sa.Column("id", _ID, nullable=False),
        sa.Column("created_at", _TIME, nullable=False),
        sa.Column("updated_at", _TIME, nullable=False),
        *parts,
        sa.PrimaryKeyConstraint("id", name=f"pk_{table}"),
        sqlite_autoincrement=True,
    )


def _reference(
    table: str, column: str, target: str, *, null: bool = False, on_delete: str | None = None
) -> sa.Column[int]:
    key = sa.ForeignKey(f"{target}.id", name=f"fk_{table}_{column}", ondelete=on_delete)
    return sa.Column(column, _ID, key, nullable=null)


def _add_reference(table: str, column: str, target: str) -> None:
    """In one statement, or SQLite would have to rebuild the table for the constraint."""
    kind = _ID.compile(op.get_bind().dialect)
    key = f"CONSTRAINT fk_{table}_{column} REFERENCES {target} (id)"
    op.execute(f"ALTER TABLE {table} ADD COLUMN {column} {kind} {key}")
