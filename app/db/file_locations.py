"""Which store holds a database's files."""

from pathlib import Path

from platformdirs import user_data_path

from app.db.engines import locate
from app.db.file_store import FileStore, FileStoreUnusable, FolderStore


def open_file_store(location: str | None, database: str) -> FileStore:
    """`location` is a folder or an s3:// URL. Nothing is created or contacted yet."""
    if location is None:
        found = locate(database)
        # Not under the working folder, or a server that is started elsewhere would lose them all.
        shared = user_data_path("gradegraph", appauthor=False) / "files"
        return FolderStore(folder_beside(found) if isinstance(found, Path) else shared)
    if "://" not in location:
        return FolderStore(Path(location).expanduser().resolve())
    if not location.startswith("s3://"):
        raise FileStoreUnusable("Files are kept in a folder, or at an s3://bucket/prefix URL.")
    try:
        from app.db.s3_store import BucketStore
    except ImportError:
        raise FileStoreUnusable("S3 needs obstore. Install gradegraph with its s3 extra.") from None
    return BucketStore.open(location.rstrip("/"))


def folder_beside(database: Path) -> Path:
    return Path(f"{database.resolve()}.files")
