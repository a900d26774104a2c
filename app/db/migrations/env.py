"""Alembic runs this file. The caller supplies the connection and owns its transaction."""

from alembic import context
from sqlmodel import SQLModel

from app.db.tables import declare_all

declare_all()
context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=SQLModel.metadata,
    render_as_batch=True,
    transactional_ddl=True,
)
with context.begin_transaction():
    context.run_migrations()
