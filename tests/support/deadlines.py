"""What a server does when due times pass, without the wait for its next look."""

from app.rules.limits import Limits
from app.server.deadlines import due_jobs, run_job


async def sweep(server):
    for job, id in await due_jobs(server.database.reader, server.now):
        await run_job(server.database, job, id, server.now, Limits())
