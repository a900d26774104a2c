"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.create_table(
        "accounts",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("sis_id", sa.String()),
        sa.Column("sis_requires_due_date", sa.Boolean(), nullable=False),
        sa.Column("sis_max_name_length", sa.Integer()),
        sa.Column("freezer_enabled", sa.Boolean(), nullable=False),
        sa.Column("frozen_attributes", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_accounts"),
        sa.UniqueConstraint("sis_id", name="uq_accounts_sis_id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "users",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("short_name", sa.String()),
        sa.Column("sortable_name", sa.String()),
        sa.Column("login_id", sa.String()),
        sa.Column("sis_id", sa.String()),
        sa.Column("email", sa.String()),
        sa.PrimaryKeyConstraint("id", name="pk_users"),
        sa.UniqueConstraint("login_id", name="uq_users_login_id"),
        sa.UniqueConstraint("sis_id", name="uq_users_sis_id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "access_tokens",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("user_id", ID),
        sa.Column("is_admin", sa.Boolean(), nullable=False),
        sa.Column("revoked_at", TIME),
        sa.CheckConstraint("is_admin = (user_id IS NULL)", name=op.f("ck_access_tokens_one_owner")),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_access_tokens_user_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_access_tokens"),
        sa.UniqueConstraint("digest", name="uq_access_tokens_digest"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_access_tokens_user_id", "access_tokens", ["user_id"])
    op.create_table(
        "courses",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("account_id", ID, nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("course_code", sa.String()),
        sa.Column("sis_id", sa.String()),
        sa.Column("time_zone", sa.String(), nullable=False),
        sa.Column("state", sa.String(40), nullable=False),
        sa.Column("post_manually", sa.Boolean(), nullable=False),
        sa.Column("source", sa.String()),
        sa.Column("source_id", sa.String()),
        sa.ForeignKeyConstraint(["account_id"], ["accounts.id"], name="fk_courses_account_id"),
        sa.PrimaryKeyConstraint("id", name="pk_courses"),
        sa.UniqueConstraint("sis_id", name="uq_courses_sis_id"),
        sa.UniqueConstraint("source", "source_id", name="uq_courses_source_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_courses_account_id", "courses", ["account_id"])
    op.create_table(
        "user_sources",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("user_id", ID, nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.Column("source_id", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_user_sources_user_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_user_sources"),
        sa.UniqueConstraint("source", "source_id", name="uq_user_sources_source_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_user_sources_user_id", "user_sources", ["user_id"])
    op.create_table(
        "assignment_groups",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("group_weight", sa.Float(), nullable=False),
        sa.Column("sis_id", sa.String()),
        sa.Column("drop_lowest", sa.Integer()),
        sa.Column("drop_highest", sa.Integer()),
        sa.Column("never_drop", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_assignment_groups_course_id"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_assignment_groups"),
        sa.UniqueConstraint(
            "course_id", "source_id", name="uq_assignment_groups_course_id_source_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "grading_periods",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("start_date", TIME, nullable=False),
        sa.Column("end_date", TIME, nullable=False),
        sa.Column("close_date", TIME, nullable=False),
        sa.Column("weight", sa.Float()),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_grading_periods_course_id"),
        sa.PrimaryKeyConstraint("id", name="pk_grading_periods"),
        sa.UniqueConstraint(
            "course_id", "source_id", name="uq_grading_periods_course_id_source_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "group_sets",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("member_limit", sa.Integer()),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_group_sets_course_id"),
        sa.PrimaryKeyConstraint("id", name="pk_group_sets"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_group_sets_course_id_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "sections",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("sis_id", sa.String()),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_sections_course_id"),
        sa.PrimaryKeyConstraint("id", name="pk_sections"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_sections_course_id_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "assignments",
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("description", sa.String()),
        sa.Column("state", sa.String(40), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("unlock_at", TIME),
        sa.Column("due_at", TIME),
        sa.Column("lock_at", TIME),
        sa.Column("only_visible_to_overrides", sa.Boolean(), nullable=False),
        sa.Column("important_dates", sa.Boolean(), nullable=False),
        sa.Column("points_possible", sa.Float()),
        sa.Column("grading_type", sa.String(40), nullable=False),
        sa.Column("grading_standard_id", sa.String()),
        sa.Column("omit_from_final_grade", sa.Boolean(), nullable=False),
        sa.Column("hide_in_gradebook", sa.Boolean(), nullable=False),
        sa.Column("post_manually", sa.Boolean(), nullable=False),
        sa.Column("muted", sa.Boolean(), nullable=False),
        sa.Column("assignment_group_id", ID, nullable=False),
        sa.Column("allowed_attempts", sa.Integer()),
        sa.Column("require_lockdown_browser", sa.Boolean(), nullable=False),
        sa.Column("group_set_id", ID),
        sa.Column("grade_group_students_individually", sa.Boolean(), nullable=False),
        sa.Column("peer_reviews", sa.Boolean(), nullable=False),
        sa.Column("automatic_peer_reviews", sa.Boolean(), nullable=False),
        sa.Column("anonymous_peer_reviews", sa.Boolean(), nullable=False),
        sa.Column("intra_group_peer_reviews", sa.Boolean(), nullable=False),
        sa.Column("peer_review_count", sa.Integer(), nullable=False),
        sa.Column("peer_reviews_assign_at", TIME),
        sa.Column("moderated_grading", sa.Boolean(), nullable=False),
        sa.Column("grader_count", sa.Integer(), nullable=False),
        sa.Column("final_grader_id", ID),
        sa.Column("grader_comments_visible_to_graders", sa.Boolean(), nullable=False),
        sa.Column("graders_anonymous_to_graders", sa.Boolean(), nullable=False),
        sa.Column("grader_names_visible_to_final_grader", sa.Boolean(), nullable=False),
        sa.Column("anonymous_grading", sa.Boolean(), nullable=False),
        sa.Column("anonymous_instructor_annotations", sa.Boolean(), nullable=False),
        sa.Column("anonymous_submissions", sa.Boolean(), nullable=False),
        sa.Column("turnitin_enabled", sa.Boolean(), nullable=False),
        sa.Column("vericite_enabled", sa.Boolean(), nullable=False),
        sa.Column("submission_types", sa.JSON(), nullable=False),
        sa.Column("allowed_extensions", sa.JSON(), nullable=False),
        sa.Column("freeze_on_copy", sa.Boolean(), nullable=False),
        sa.Column("frozen_attributes", sa.JSON(), nullable=False),
        sa.Column("post_to_sis", sa.Boolean(), nullable=False),
        sa.Column("sis_id", sa.String()),
        sa.Column("integration_id", sa.String()),
        sa.Column("turnitin_settings", sa.JSON()),
        sa.Column("integration_data", sa.JSON()),
        sa.Column("external_tool_tag_attributes", sa.JSON()),
        sa.Column("is_quiz_assignment", sa.Boolean(), nullable=False),
        sa.Column("quiz_id", sa.String()),
        sa.Column("discussion_topic", sa.JSON()),
        sa.Column("annotatable_attachment_id", sa.String()),
        sa.Column("html_url", sa.String()),
        sa.Column("submissions_download_url", sa.String()),
        sa.Column("ab_guid", sa.JSON(), nullable=False),
        sa.Column("original_course_id", sa.String()),
        sa.Column("original_assignment_id", sa.String()),
        sa.Column("original_assignment_name", sa.String()),
        sa.Column("original_lti_resource_link_id", sa.String()),
        sa.Column("original_quiz_id", sa.String()),
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["assignment_group_id"],
            ["assignment_groups.id"],
            name="fk_assignments_assignment_group_id",
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_assignments_course_id"),
        sa.ForeignKeyConstraint(
            ["final_grader_id"],
            ["users.id"],
            name="fk_assignments_final_grader_id",
            ondelete="SET NULL",
        ),
        sa.ForeignKeyConstraint(
            ["group_set_id"],
            ["group_sets.id"],
            name="fk_assignments_group_set_id",
            ondelete="SET NULL",
        ),
        sa.PrimaryKeyConstraint("id", name="pk_assignments"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_assignments_course_id_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_assignments_assignment_group_id", "assignments", ["assignment_group_id"])
    op.create_index("ix_assignments_final_grader_id", "assignments", ["final_grader_id"])
    op.create_index("ix_assignments_group_set_id", "assignments", ["group_set_id"])
    op.create_index("ix_assignments_sis_id", "assignments", ["sis_id"])
    op.create_index(
        "uq_assignments_sis_id",
        "assignments",
        ["course_id", "sis_id"],
        unique=True,
        sqlite_where=sa.text("state <> 'deleted'"),
        postgresql_where=sa.text("state <> 'deleted'"),
    )
    op.create_table(
        "enrollments",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("user_id", ID, nullable=False),
        sa.Column("section_id", ID, nullable=False),
        sa.Column("type", sa.String(40), nullable=False),
        sa.Column("state", sa.String(40), nullable=False),
        sa.Column("limit_privileges_to_course_section", sa.Boolean(), nullable=False),
        sa.Column("associated_user_id", ID),
        sa.ForeignKeyConstraint(
            ["associated_user_id"], ["users.id"], name="fk_enrollments_associated_user_id"
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_enrollments_course_id"),
        sa.ForeignKeyConstraint(["section_id"], ["sections.id"], name="fk_enrollments_section_id"),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_enrollments_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_enrollments"),
        sa.UniqueConstraint(
            "user_id",
            "section_id",
            "associated_user_id",
            name="uq_enrollments_user_id_section_id_associated_user_id",
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_enrollments_associated_user_id", "enrollments", ["associated_user_id"])
    op.create_index("ix_enrollments_course_id", "enrollments", ["course_id"])
    op.create_index("ix_enrollments_section_id", "enrollments", ["section_id"])
    op.create_index(
        "uq_enrollments_seat",
        "enrollments",
        ["user_id", "section_id", "type"],
        unique=True,
        sqlite_where=sa.text("associated_user_id IS NULL"),
        postgresql_where=sa.text("associated_user_id IS NULL"),
    )
    op.create_table(
        "groups",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("group_set_id", ID, nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("deleted", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_groups_course_id"),
        sa.ForeignKeyConstraint(
            ["group_set_id"], ["group_sets.id"], name="fk_groups_group_set_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_groups"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_groups_course_id_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_groups_group_set_id", "groups", ["group_set_id"])
    op.create_table(
        "group_members",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("group_set_id", ID, nullable=False),
        sa.Column("group_id", ID, nullable=False),
        sa.Column("user_id", ID, nullable=False),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_group_members_course_id"),
        sa.ForeignKeyConstraint(
            ["group_id"], ["groups.id"], name="fk_group_members_group_id", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["group_set_id"],
            ["group_sets.id"],
            name="fk_group_members_group_set_id",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_group_members_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_group_members"),
        sa.UniqueConstraint(
            "user_id", "group_set_id", name="uq_group_members_user_id_group_set_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_group_members_course_id", "group_members", ["course_id"])
    op.create_index("ix_group_members_group_id", "group_members", ["group_id"])
    op.create_index("ix_group_members_group_set_id", "group_members", ["group_set_id"])
    op.create_table(
        "overrides",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("assignment_id", ID, nullable=False),
        sa.Column("target", sa.String(40), nullable=False),
        sa.Column("section_id", ID),
        sa.Column("group_id", ID),
        sa.Column("title", sa.String()),
        sa.Column("unassign_item", sa.Boolean(), nullable=False),
        sa.Column("unlock_at", TIME),
        sa.Column("unlock_at_overridden", sa.Boolean(), nullable=False),
        sa.Column("due_at", TIME),
        sa.Column("due_at_overridden", sa.Boolean(), nullable=False),
        sa.Column("lock_at", TIME),
        sa.Column("lock_at_overridden", sa.Boolean(), nullable=False),
        sa.Column("external_ids", sa.JSON()),
        sa.CheckConstraint(
            "(target = 'CourseSection') = (section_id IS NOT NULL)",
            name=op.f("ck_overrides_section"),
        ),
        sa.CheckConstraint(
            "(target = 'Group') = (group_id IS NOT NULL)", name=op.f("ck_overrides_group")
        ),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name="fk_overrides_assignment_id"
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_overrides_course_id"),
        sa.ForeignKeyConstraint(
            ["group_id"], ["groups.id"], name="fk_overrides_group_id", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["section_id"], ["sections.id"], name="fk_overrides_section_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_overrides"),
        sa.UniqueConstraint(
            "assignment_id", "group_id", name="uq_overrides_assignment_id_group_id"
        ),
        sa.UniqueConstraint(
            "assignment_id", "section_id", name="uq_overrides_assignment_id_section_id"
        ),
        sa.UniqueConstraint(
            "assignment_id", "source_id", name="uq_overrides_assignment_id_source_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_overrides_group_id", "overrides", ["group_id"])
    op.create_index("ix_overrides_section_id", "overrides", ["section_id"])
    op.create_index(
        "uq_overrides_course",
        "overrides",
        ["assignment_id"],
        unique=True,
        sqlite_where=sa.text("target = 'Course'"),
        postgresql_where=sa.text("target = 'Course'"),
    )
    op.create_table(
        "override_students",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("override_id", ID, nullable=False),
        sa.Column("assignment_id", ID, nullable=False),
        sa.Column("user_id", ID, nullable=False),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name="fk_override_students_assignment_id"
        ),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_override_students_course_id"
        ),
        sa.ForeignKeyConstraint(
            ["override_id"],
            ["overrides.id"],
            name="fk_override_students_override_id",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_override_students_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_override_students"),
        sa.UniqueConstraint(
            "user_id", "assignment_id", name="uq_override_students_user_id_assignment_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_override_students_override_id", "override_students", ["override_id"])
