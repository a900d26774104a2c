"""Files as one viewer sees them. Whoever can see an attempt can see its files."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import urlencode

from sqlmodel import col

from app.db.reads import Reader
from app.db.tables import File
from app.engine.sets import among
from app.rules.grading.file_links import DownloadLink, expiry
from app.rules.grading.file_names import anonymous_name
from app.rules.grading.files import FileState
from app.rules.problems import ErrorCode, Refusal
from app.services.grading.views import SubmissionView, submissions_by_id
from app.services.grouping import grouped
from app.services.viewer import Scope

FILES_ROUTE = "/files"
IS_STORED = col(File.state) == FileState.STORED
NOT_HANDED_IN = col(File.submission_id).is_(None)


@dataclass(frozen=True, slots=True)
class FileView:
    """Read the name from here: `row` has the real one."""

    row: File
    anonymous_name: str = ""

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def display_name(self) -> str:
        return self.anonymous_name or self.row.name

    @property
    def created_at(self) -> datetime:
        """When it was handed in, if it is anonymous: one upload may serve named work too."""
        return self.row.updated_at if self.anonymous_name else self.row.created_at

    def download_path(self, now: datetime, lifetime: int) -> str:
        link = DownloadLink(self.id, expiry(now, lifetime), self.anonymous_name)
        terms = {"name": link.name} if link.name else {}
        terms |= {"expires": str(link.expires), "signature": link.signature(self.row.secret)}
        return f"{FILES_ROUTE}/{self.id}?{urlencode(terms)}"


def _handed_in(row: File, submission: SubmissionView) -> FileView:
    if not submission.access.is_anonymous:
        return FileView(row)
    allowed = submission.assignment.row.allowed_extensions
    return FileView(row, anonymous_name(row.name, row.position, allowed))


async def files_of(
    scope: Scope, attempts: Sequence[tuple[SubmissionView, int]]
) -> Mapping[tuple[SubmissionView, int], list[FileView]]:
    """In the order in which they were handed in."""
    rows = await scope.db.where(File, among(File.submission_id, {each.id for each, _ in attempts}))
    rows.sort(key=lambda row: row.position)
    by_attempt = grouped(rows, lambda row: (row.submission_id, row.attempt))
    return {
        (submission, attempt): [
            _handed_in(row, submission) for row in by_attempt[submission.id, attempt]
        ]
        for submission, attempt in attempts
    }


async def files_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, FileView]:
    rows = await scope.db.where(File, among(File.id, ids), IS_STORED)
    submissions = await submissions_by_id(scope, filter(None, {row.submission_id for row in rows}))
    views = {}
    for row in rows:
        if row.submission_id is None and row.user_id == scope.viewer.user_id:
            views[row.id] = FileView(row)
        elif (work := submissions.get(row.submission_id or 0)) and (
            row.attempt == work.row.attempt or not work.access.is_peer
        ):
            views[row.id] = _handed_in(row, work)
    return views


async def waiting_uploads(scope: Scope) -> list[FileView]:
    own = File.user_id == scope.viewer.user_id
    return [*map(FileView, await scope.db.where(File, own, NOT_HANDED_IN, IS_STORED))]


async def count_files(db: Reader, course_id: int) -> int:
    return len(set(await db.values(File.key, File.course_id == course_id, ~NOT_HANDED_IN)))


async def file_behind(db: Reader, link: DownloadLink, signature: str, now: datetime) -> FileView:
    """The signature stands for the viewer who was given the address."""
    row = await db.first(File, File.id == link.file_id, IS_STORED)
    if row is None or not link.is_signed(signature, row.secret):
        message = "This address is wrong, or its file has been deleted."
        raise Refusal.because(ErrorCode.FORBIDDEN, message)
    if link.has_expired(now):
        raise Refusal.because(ErrorCode.FORBIDDEN, "This address has expired. Ask for a new one.")
    return FileView(row, link.name)
