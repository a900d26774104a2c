"""A loopback relay in front of the tests' PostgreSQL, which can go away as a server does."""

import asyncio
from contextlib import asynccontextmanager, suppress

from sqlalchemy import make_url


class Relay:
    def __init__(self, url):
        self._url, self._writers, self._is_up = make_url(url), set(), True
        self.is_silent = False  # as when packets are dropped: connections stay open

    @asynccontextmanager
    async def listening(self):
        """Yields the database's URL through the relay."""
        async with await asyncio.start_server(self._connect, "127.0.0.1", 0) as server:
            url = self._url.set(host="127.0.0.1", port=server.sockets[0].getsockname()[1])
            try:
                yield url.render_as_string(hide_password=False)
            finally:
                self.cut()

    def cut(self):
        self._is_up = False
        for writer in self._writers:
            writer.transport.abort()

    def mend(self):
        self._is_up = True

    async def _connect(self, reader, writer):
        far_reader, far_writer = await asyncio.open_connection(
            self._url.host, self._url.port or 5432
        )
        self._writers |= {writer, far_writer}
        if not self._is_up:
            self.cut()
        await asyncio.gather(self._pass_on(reader, far_writer), self._pass_on(far_reader, writer))

    async def _pass_on(self, reader, writer):
        with suppress(OSError):
            while (data := await reader.read(65536)) and not writer.is_closing():
                if not self.is_silent:
                    writer.write(data)
        if not self.is_silent:
            writer.close()
