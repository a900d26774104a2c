"""What is known of uploaded files. Their bytes are in a `FileStore`."""

from sqlalchemy import Index

from app.db.columns import Record, choice, reference, table_args
from app.rules.grading.files import FileState


class File(Record, table=True):
    """An upload, until it is handed in. Each further attempt that has it gets a row of its own."""

    __tablename__ = "files"
    __table_args__ = table_args(Index(None, "key"))

    user_id: int = reference("users")  # who uploaded it
    state: FileState = choice(FileState, FileState.UPLOADING)
    key: str  # the name of its bytes in the store
    secret: str  # signs its download addresses
    name: str
    size: int

    course_id: int | None = reference("courses", null=True, index=False)
    submission_id: int | None = reference("submissions", on_delete="SET NULL", null=True)
    attempt: int = 0
    position: int = 0  # among its attempt's files, from 1
