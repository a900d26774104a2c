"""Uploaded files in S3-compatible storage. obstore reads its settings from AWS_* variables."""

import os
from collections.abc import AsyncGenerator, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import timedelta
from typing import IO, Self

from obstore.exceptions import BaseError
from obstore.store import S3Store

from app.db.file_store import path_of, store_unusable

_CHUNK_BYTES = 256 * 1024
_PARTS_AT_ONCE = 2  # each holds 5 MB
_PATIENCE = timedelta(seconds=30)


@dataclass(frozen=True)
class BucketStore:
    url: str
    _bucket: S3Store = field(compare=False)

    @classmethod
    def open(cls, url: str) -> Self:
        with _explaining_failures(url):
            bucket = S3Store.from_url(
                url,
                client_options={
                    "timeout": timedelta(days=1),  # for a whole answer, however slowly it is taken
                    "read_timeout": _PATIENCE,
                    # Once it is given any of these options, obstore no longer reads this variable.
                    "allow_http": os.environ.get("AWS_ALLOW_HTTP", "").lower() in ("true", "1"),
                },
                retry_config={"max_retries": 3, "retry_timeout": _PATIENCE},
            )
        return cls(url, bucket)

    def __str__(self) -> str:
        return self.url

    async def put(self, key: str, content: IO[bytes]) -> None:
        with _explaining_failures(self.url):
            await self._bucket.put_async(path_of(key), content, max_concurrency=_PARTS_AT_ONCE)

    async def read(self, key: str) -> AsyncGenerator[bytes] | None:
        with _explaining_failures(self.url), suppress(FileNotFoundError):
            found = await self._bucket.get_async(path_of(key))

            async def chunks() -> AsyncGenerator[bytes]:
                with _explaining_failures(self.url):
                    async for chunk in found.stream(_CHUNK_BYTES):
                        yield bytes(chunk)

            return chunks()
        return None

    async def delete(self, key: str) -> None:
        with _explaining_failures(self.url), suppress(FileNotFoundError):
            await self._bucket.delete_async(path_of(key))


@contextmanager
def _explaining_failures(url: str) -> Iterator[None]:
    try:
        yield
    except (BaseError, OSError, ValueError) as error:
        raise store_unusable(url, str(error).partition("\n")[0]) from error
