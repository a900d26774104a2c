"""Reading the one file of a multipart request. It goes to a temporary file as it arrives."""

import asyncio
from collections.abc import AsyncGenerator, AsyncIterator, Callable
from contextlib import asynccontextmanager

from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from app.server.requests import media_type_of
from app.server.responses import HttpRefusal, bad_request

_ADVICE = "Send multipart/form-data with one part, named `file`, that has a filename."
_FRAMING_BYTES = 16 * 1024  # more than any client needs for the boundaries and the part's headers


class _Parser(MultiPartParser):
    is_complete = False  # Starlette does not notice a body that stops before its last boundary

    def on_end(self) -> None:
        self.is_complete = True


@asynccontextmanager
async def uploaded_file(
    request: Request, check_size: Callable[[int], None], idle_seconds: float
) -> AsyncIterator[UploadFile]:
    """`check_size` is told again and again how large the file is at least, and may refuse it."""
    if media_type_of(request) != "multipart/form-data":
        raise bad_request(_ADVICE, 415)
    declared = request.headers.get("content-length", "")
    least = int(declared) if declared.isdecimal() else 0

    async def chunks() -> AsyncGenerator[bytes]:
        stream, received = request.stream(), 0
        while True:
            check_size(max(max(least, received) - _FRAMING_BYTES, 0))
            try:
                chunk = await asyncio.wait_for(anext(stream, b""), idle_seconds)
            except TimeoutError:
                message = f"Nothing arrived for {idle_seconds:g} seconds. Upload the file again."
                raise HttpRefusal(408, "BAD_REQUEST", message) from None
            if not chunk:
                return
            received += len(chunk)
            yield chunk

    parser = _Parser(request.headers, chunks(), max_files=1, max_fields=0)
    try:
        form = await parser.parse()
    except MultiPartException:
        raise bad_request(_ADVICE) from None
    try:
        if not parser.is_complete:
            raise bad_request("The body ended early. Upload the file again.")
        if not isinstance(file := form.get("file"), UploadFile):
            raise bad_request(_ADVICE)
        yield file
    finally:
        await form.close()
