"""The routes that upload and download files."""

from collections import Counter
from collections.abc import Awaitable, Callable
from dataclasses import replace
from urllib.parse import quote

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response, StreamingResponse
from starlette.routing import Route

from app.api.errors import UNAVAILABLE, explain
from app.api.ids import global_id, row_id
from app.db.file_store import store_unusable
from app.rules.grading.file_links import DownloadLink
from app.rules.grading.file_names import content_type, served_type
from app.rules.grading.files import require_room
from app.rules.problems import ErrorCode, Report
from app.server.multipart import uploaded_file
from app.server.operations import Operations
from app.server.request_log import notes_of
from app.server.responses import HttpRefusal, error_body
from app.server.sign_in import token_required
from app.services.grading.files import FILES_ROUTE, file_behind
from app.services.uploads import Uploads, usage_of
from app.services.viewer import Scope

_HEADERS = {
    "cache-control": "no-store",
    "content-security-policy": "default-src 'none'; sandbox",
    "x-content-type-options": "nosniff",
}
_STATUSES = {
    ErrorCode.REQUIRED: 400,
    ErrorCode.INVALID: 400,
    ErrorCode.FORBIDDEN: 403,
    ErrorCode.TOO_LARGE: 413,
    UNAVAILABLE: 503,
}
_Handler = Callable[[Request], Awaitable[Response]]


class Files:
    def __init__(self, operations: Operations) -> None:
        self._operations = operations
        self._settings, self._clock = operations.settings, operations.clock
        self._arriving = Counter[int]()  # bytes in this worker's temporary files, by user

    def routes(self) -> list[Route]:
        return [
            Route(FILES_ROUTE, _explaining_failures(self._upload), methods=["POST"]),
            Route(FILES_ROUTE + "/{id}", _explaining_failures(self._download)),
        ]

    async def _upload(self, request: Request) -> Response:
        uploads: Uploads = request.app.state.uploads
        scope = await self._scope(request)
        user_id, counted = uploads.uploader(scope), 0
        usage = await usage_of(scope.db, user_id)

        def check_size(size: int) -> None:
            nonlocal counted
            self._arriving[user_id] += size - counted
            counted, others = size, self._arriving[user_id] - size
            require_room(size, replace(usage, size=usage.size + others), self._settings, Report())

        try:
            async with uploaded_file(request, check_size, self._settings.max_seconds) as file:
                arrived = replace(scope, now=self._clock())
                row = await uploads.add(arrived, file.filename or "", file.size or 0, file.file)
        finally:
            self._arriving -= Counter({user_id: counted})
        answer = {
            "id": global_id("File", row.id),
            "_id": str(row.id),
            "displayName": row.name,
            "contentType": content_type(row.name),
            "sizeBytes": row.size,
        }
        return JSONResponse(answer, 201, _HEADERS)

    async def _scope(self, request: Request) -> Scope:
        now = self._clock()
        caller = await self._operations.admit(request, request.headers.get("authorization"), now)
        if caller.viewer is None:
            raise token_required()
        return Scope(request.app.state.database.reader, caller.viewer, now)

    async def _download(self, request: Request) -> Response:
        await self._operations.admit(request, None, self._clock())  # the rate is by address
        uploads: Uploads = request.app.state.uploads
        given = request.query_params
        expires = given.get("expires", "")
        link = DownloadLink(
            row_id(request.path_params["id"], "File"),
            int(expires) if expires.isdecimal() and len(expires) < 20 else 0,
            given.get("name", ""),
        )
        signature = given.get("signature", "")
        file = await file_behind(uploads.database.reader, link, signature, self._clock())
        if (chunks := await uploads.store.read(file.row.key)) is None:
            raise store_unusable(uploads.store, f"{file.row.key} is missing")
        headers = _HEADERS | {
            "content-type": served_type(file.display_name),
            "content-length": str(file.row.size),
            "content-disposition": _as_attachment(file.display_name),
        }
        if request.method == "HEAD":
            return Response(headers=headers)
        return StreamingResponse(chunks, headers=headers)


def _as_attachment(name: str) -> str:
    """With a plain name too, for clients such as curl that do not read the encoded one."""
    plain = "".join(c if c.isascii() and (c.isalnum() or c in " .-()") else "_" for c in name)
    return f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"


def _explaining_failures(handle: _Handler) -> _Handler:
    async def answer(request: Request) -> Response:
        try:
            return await handle(request)
        except HttpRefusal as refused:
            refusal = refused
        except ClientDisconnect:
            refusal = HttpRefusal(400, "BAD_REQUEST", "The body ended early.")
        except Exception as error:
            message, code = explain(error)
            refusal = HttpRefusal(_STATUSES.get(code, 500), code, message)
        notes_of(request.scope)["errors"] = [refusal.code]
        body = error_body(refusal.code, refusal.message)
        return JSONResponse(body, refusal.status, _HEADERS | refusal.headers)

    return answer
