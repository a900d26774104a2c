"""What a caller can ask of the sync."""

from dataclasses import dataclass

from app.rules.sync.values import Side


@dataclass(frozen=True, kw_only=True)
class ResolveSyncConflict:
    id: str
    keep: Side


@dataclass(frozen=True, kw_only=True)
class SyncOptions:
    prefer: Side | None = None  # settles every conflict
    allow_deletes: bool = False
    full: bool = False  # reads every submission, whether or not a sweep is due
    dry_run: bool = False
