"""A course that is linked with the stand-in Canvas, and runs of the sync in the test's own process."""

from contextlib import closing

from app.db.tables import CanvasLink
from app.formats.canvas.client import Canvas
from app.rules.sync.commands import SyncOptions
from app.services.sync.run import SyncRun
from app.services.sync.runs import import_from_canvas, sync_course
from tests.support.client import Caller
from tests.support.school import School
from tests.support.stand_in import TOKEN

ITEM = "id description here canvas heldBecause"
NAMED = """{ allCourses { id  users: usersConnection { nodes { id name } }
    sections: sectionsConnection { nodes { id name } }  groups: groupsConnection { nodes { id name } }
    work: assignmentsConnection { nodes { id name } } } }"""

CLAIM, STYLE = (  # the criteria of the stand-in's rubric
    {"id": id, "ratings": [{"id": f"{id}_{n}", "points": n} for n in (5, 3, 0)]}
    for id in ("claim", "style")
)


class Killed(BaseException):
    """Nothing handles it, so the run does no more, as if its process had been killed."""


class _Client(Canvas):
    dies_at = None  # the number of a write, and whether that is still sent

    def write(self, *arguments):
        self.count = getattr(self, "count", 0) + 1
        if self.dies_at == (self.count, False):
            raise Killed
        answer = super().write(*arguments)
        if self.dies_at == (self.count, True):
            raise Killed
        return answer


class Linked(School):
    """`link.prof` is the teacher. Students are callers by name, and `link["Ana"]` is an id."""

    def __init__(self, server, canvas, token=TOKEN):
        self.token = token
        self.server, self.admin, self.canvas, self.ids = server, server.admin, canvas, {}

    def _run(self, dies_at=None, **options):
        client = _Client(
            self.canvas.url, self.token, lambda seconds: self.canvas.wait(seconds=seconds)
        )
        client.dies_at = dies_at
        self.last = SyncRun(
            database=self.server.database,
            canvas=client,
            options=SyncOptions(**options),
            clock=lambda: self.server.now,
        )
        return self.last

    async def pull(self, **options):
        """`import canvas`."""
        with closing((run := self._run(**options)).canvas):
            result = await import_from_canvas(run, "5")
        await self.learn_names()
        return result

    async def learn_names(self):
        for course in (await self.admin.ask(NAMED))["allCourses"]:
            self.id = course.pop("id")
            self.ids |= {each["name"]: each["id"] for it in course.values() for each in it["nodes"]}
            for name in {user["name"] for user in course["users"]["nodes"]} - vars(self).keys():
                token = await self.admin.do("createAccessToken", "token", userId=self[name])
                setattr(self, name, Caller(self.server.http, token))
            self.prof = self.Prof

    async def sync(self, **options):
        [link] = await self.server.database.reader.where(CanvasLink)
        with closing((run := self._run(**options)).canvas):
            return await sync_course(run, link)

    async def state(self):
        asked = f"canvasSync {{ pending {{ {ITEM} }} conflicts {{ {ITEM} }} }}"
        return (await self.prof.read("Course", self.id, asked))["canvasSync"]

    async def held(self):
        pending = (await self.state())["pending"]
        return {each["description"]: each["heldBecause"] for each in pending}

    async def conflicts(self):
        return {each["description"]: each["id"] for each in (await self.state())["conflicts"]}

    async def resolve(self, keep):
        for id in (await self.conflicts()).values():
            await self.prof.do("resolveSyncConflict", id=id, keep=keep)

    async def assert_in_step(self):
        """Nothing is listed, and reading all of Canvas again changes neither side."""
        assert await self.state() == {"pending": [], "conflicts": []}
        sent = len(self.canvas.writes)
        await self.sync(full=True)
        assert (self.canvas.writes[sent:], self.last.outcome.taken) == ([], [])
        assert await self.state() == {"pending": [], "conflicts": []}

    async def extend(self, *names, days=2, work="Essay"):
        ids = {"assignmentIds": [self[work]], "studentIds": self.many(*names)}
        await self.prof.do("grantExtension", days=days, **ids)

    async def give(self, name, score=None, work="Essay", **input):
        await self.grade(self[work], name, **input or {"score": score})

    async def rubric_use(self, work="Essay"):
        asked = "rubricAssociation { id rubric { id } }"
        return await self.prof.value("Assignment", self[work], asked)

    async def mark(self, name, work="Essay", **points):
        use = (await self.rubric_use(work))["id"]
        ratings = [{"criterionId": id, "points": each} for id, each in points.items()]
        input = {"rubricAssociationId": use, "userId": self[name], "ratings": ratings}
        return await self.prof.do("saveRubricAssessment", "rubricAssessment { id }", **input)

    async def comment(self, name, text, work="Essay", author="Prof"):
        input = {"submissionId": await self.of(name, "id", work), "comment": text}
        made = "submissionComment { id }"
        return await getattr(self, author).do("createSubmissionComment", made, **input)

    async def of(self, name, selection, work="Essay"):
        """A student's submission, as the teacher sees it."""
        return await self.work(self.prof, self[work], name, selection)

    async def marks(self, name, work="Essay"):
        asked = "rubricAssessmentsConnection { nodes { assessmentRatings { criterion { _id } points } } }"
        found = await self.of(name, asked, work)
        return {row["criterion"]: row["points"] for rows in found for row in rows}

    async def comments(self, name, work="Essay"):
        return await self.of(name, "commentsConnection { nodes { comment } }", work)


def put_work(canvas, id, name, **body):
    """As another teacher would, in Canvas."""
    canvas.call("PUT", f"assignments/{id}/submissions/{canvas.user_id(name)}", body)


def grade_there(canvas, id, name, score):
    put_work(canvas, id, name, submission={"posted_grade": str(score)})


def mark_there(canvas, id, name, **points):
    rows = canvas.work(id, name).get("rubric_assessment", {})
    put_work(
        canvas, id, name, rubric_assessment=rows | {k: {"points": p} for k, p in points.items()}
    )


def marks_there(canvas, id, name):
    rows = canvas.work(id, name).get("rubric_assessment", {})
    return {key: row["points"] for key, row in rows.items() if "points" in row}


def comments_there(canvas, id, name):
    return [each["comment"] for each in canvas.work(id, name)["submission_comments"]]


def edit_there(canvas, id, **keys):
    canvas.call("PUT", f"assignments/{id}", {"assignment": keys})


def at_write(canvas, mishaps):
    """`mishaps` has what befalls each of the coming writes, by its number from 1."""
    count = 0

    def mishap(method, path):
        nonlocal count
        count += method != "GET"
        found = mishaps.get(count) if method != "GET" else None
        return found() if callable(found) else found

    canvas.mishap = mishap
