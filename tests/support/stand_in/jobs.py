"""Background jobs. The answer to a write says only that its job is queued."""

from tests.support.stand_in.answers import found


class JobFailed(Exception):
    def __init__(self, message=None, results=None):
        super().__init__(message)
        self.outcome = {"workflow_state": "failed", "message": message, "results": results}


def enqueue(course, tag, work):
    id = course.new_id("job")
    job = {"id": id, "tag": tag, "workflow_state": "queued", "completion": 0, "message": None}
    course.jobs[id] = job
    course.queue.append((job, work))
    return job


def run_queued(course):
    while course.queue:
        job, work = course.queue.pop(0)
        try:
            work()
            job |= {"workflow_state": "completed", "completion": 100}
        except JobFailed as failure:
            job |= failure.outcome


def show(course, query, id):
    return found(course.jobs, id)
