"""Each worker's regular sweep of the uploads that were never handed in."""

import asyncio

from app.api.errors import explain
from app.server.operations import Clock
from app.services.uploads import Uploads
from app.services.viewer import ADMIN_VIEWER, Scope

_SECONDS_BETWEEN_SWEEPS = 600


async def keep_sweeping(uploads: Uploads, clock: Clock) -> None:
    while True:
        try:
            await uploads.sweep(Scope(uploads.database.reader, ADMIN_VIEWER, clock()))
        except Exception as error:
            explain(error)
        await asyncio.sleep(_SECONDS_BETWEEN_SWEEPS)
