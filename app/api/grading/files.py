"""Files. They arrive by POST /files, because GraphQL is a poor carrier of bytes."""

from collections.abc import Awaitable

import strawberry
from strawberry import ID

from app.api import refs
from app.api.context import Context, Info
from app.api.fields import column, field
from app.api.inputs import input_field, input_type
from app.api.node import Stored
from app.api.payloads import DeletePayload, mutation
from app.api.sources import Source
from app.rules.grading.file_names import content_type
from app.rules.grading.files import DeleteUpload
from app.rules.grading.rows import AttemptRow
from app.rules.limits import spell_size
from app.rules.vocabulary import SubmissionType
from app.services.grading.files import FileView, files_by_id, files_of, waiting_uploads
from app.services.grading.views import SubmissionView
from app.services.uploads import delete_upload

FILE = Source(FileView, "row")


@FILE.node_type(
    "A file that was handed in, or an upload that waits to be.",
    lambda context, id: context.load(files_by_id, id),
)
class File(Stored):
    display_name: str | None = column(
        "Its name. While its student is anonymous to the viewer, one such as `file-1.pdf`."
    )
    content_type: str | None = FILE.derived(
        "The media type that its extension implies.", lambda view: content_type(view.display_name)
    )
    size: str | None = FILE.derived(
        'Its size in words, such as "2.5 MB".', lambda view: spell_size(view.row.size)
    )
    size_bytes: int = column("Its size in bytes.", attribute="size")
    url: str | None = FILE.loaded(
        "Where to download it. The address needs no token, and expires.",
        lambda view, context: (
            context.server_url()
            + view.download_path(context.scope.now, context.limits.download_expiry_seconds)
        ),
    )


def attachments(
    context: Context, submission: SubmissionView, attempt: AttemptRow
) -> Awaitable[list[FileView]] | list[FileView]:
    if attempt.submission_type is not SubmissionType.ONLINE_UPLOAD:
        return []
    return context.load(files_of, (submission, attempt.attempt))


@strawberry.type
class UploadQuery:
    @field("The viewer's uploads that are not yet handed in, oldest first.")
    async def uploads(self, info: Info) -> list[refs.File] | None:
        return await waiting_uploads(info.context.scope)


@input_type(DeleteUpload, "An upload to delete.")
class DeleteUploadInput:
    id: ID = input_field("The file.", node="File")


@strawberry.type
class UploadMutations:
    delete_upload = mutation(
        "Deletes one of the caller's uploads that has not been handed in.",
        delete_upload,
        DeleteUploadInput,
        DeletePayload,
    )
