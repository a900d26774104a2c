"""The school with one of everything in it, and with secrets planted where they would really be.

`rival` teaches another course, in another account. So does amy, which must give her nothing here.
`gone` is an inactive TA.
"""

from app.api.ids import global_id
from app.api.sources import NODE_LOADERS
from app.db import tables
from app.db.reads import select_columns
from app.rules.sync.merge import disputing
from app.services.sync.course import LinkedCourse
from app.services.sync.linking import agree_on_everything, make_link
from tests.support.assessments import controlled, dates, file, june, pool, uuid, zone
from tests.support.client import at
from tests.support.marking import LINE, Marked
from tests.support.school import School, course_bundle
from tests.support.sheets import encoded
from tests.support.uploads import hand_in_file, upload

ROLES = {
    "Outsider": ("rival", "away", "gone"),
    "Student": ("amy",),
    "Observer": ("mum",),
    "Limited TA": ("aide",),
    "TA": ("tutor",),
    "Teacher": ("prof",),
    "Admin": ("admin",),
}
WHOLE_STAFF = {"tutor", "prof", "admin"}
STAFF = WHOLE_STAFF | {"aide"}
FAMILY = {"amy", "mum"}
# Each text, and exactly who can read it.
SECRETS = {
    "amy's essay": STAFF | FAMILY,
    "bo's essay": STAFF,
    "cy's essay": WHOLE_STAFF,
    "bo's draft": STAFF | {"amy"},  # she reviews it
    "cy's draft": WHOLE_STAFF,
    "amy's drawing": STAFF | FAMILY,
    "cy's drawing": WHOLE_STAFF,
    "amy's blind drawing": FAMILY,
    "cy's blind drawing": set(),
    "amy's upload": {"amy"},
    "posted remark": STAFF | FAMILY,
    "unposted remark": STAFF,
    "unposted mark on amy": STAFF,
    "unposted mark on cy": WHOLE_STAFF,
    "7.125": STAFF,  # amy's unposted score
    "3.375": WHOLE_STAFF,  # cy's
    "92.125": STAFF | FAMILY,  # amy's override score
    "64.875": WHOLE_STAFF,  # cy's
    "amy's nickname": {"amy"},
    "term's SIS id": STAFF,
    "group's SIS id": STAFF,
    "remark on bo's draft": STAFF,
    "aide's provisional remark": {"aide", "prof", "admin"},
    "tutor's provisional remark": WHOLE_STAFF,
    "amy's illness": STAFF,
    "cy's illness": WHOLE_STAFF,
    "2030-06-27": WHOLE_STAFF,  # cy's due date
    "unpublished work": STAFF,
    "work for the South": STAFF,
    "locked description": STAFF,
    "integration key": STAFF,
    "unused rubric": STAFF,
    "exam password": STAFF,
    "older password": STAFF,
    "text behind a password": STAFF,
    "unreleased exam": STAFF,
    "hidden/question": STAFF,
    "extra time label": STAFF,
    "1.375": STAFF | {"amy"},  # her accommodation
    "1.625": WHOLE_STAFF,  # cy's
    "uid@elsewhere": WHOLE_STAFF,
    **{f"amy{end}": STAFF | FAMILY | {"rival"} for end in ("@ART-1", "@example.org", "-sis")},
    **{f"bo{end}": STAFF for end in ("@ART-1", "@example.org", "-sis")},
    **{f"di{end}": WHOLE_STAFF for end in ("@ART-1", "@example.org", "-sis")},
    "name in Canvas": {"prof", "admin"},
    "away@ART-1": STAFF | {"away"},
}


def exam(password="exam password", question="hidden/question"):
    return controlled(
        dates(1, 20, password=password),
        dates(due=22) | {"labels": ["extra time label"]},
        dates(due=23),
        text="text behind a password",
        comment="about hidden/question",
        zones=[zone(pool(1, **{question: 2}))],
    )


def _bundle():
    bundle = course_bundle()
    bundle["users"].append({"id": "gone", "name": "gone", "login_id": "gone@ART-1"})
    enrollment = {"user_id": "gone", "type": "TaEnrollment", "course_section_id": "North"}
    bundle["enrollments"].append(enrollment | {"enrollment_state": "inactive"})
    for user in bundle["users"]:
        user["sis_user_id"] = f"{user['id']}-sis"
    return bundle


class SecretCourse(School):
    """`ours` holds the course's global ids by type, and `everything` the other course's too."""

    @classmethod
    async def open(cls, server):
        self = await super().open(server, _bundle())
        for plant in (
            self._essay,
            self._reviews,
            self._moderation,
            self._files,
            self._exams,
            self._the_rest,
            self._canvas_features,
            self._link,
        ):
            await plant()
        self.ours = await self._stored_ids()
        await self._other_course()
        self.everything = await self._stored_ids()
        return self

    async def make(self, name, mutation, result, /, **input):
        self.ids[name] = await self.admin.do(mutation, f"{result} {{ id }}", **input)

    async def comment(self, caller, work, text):
        input = {"submissionId": self[work], "comment": text}
        return await caller.do("createSubmissionComment", "submissionComment { id }", **input)

    async def _handed_in(self, kind, assignment, *names):
        self.ids[kind] = assignment
        for name in names:
            self.ids[f"{name}'s {kind}"] = await self.hand_in(assignment, name, f"{name}'s {kind}")

    async def _essay(self):
        private = {"sisId": "essay", "integrationId": "integration key"}
        private |= {"integrationData": {"a": 1}, "submissionsDownloadUrl": "https://example.org/a"}
        essay = await Marked.open(self, {}, postManually=True, dueAt=at(3), **private)
        self.ids |= {"rubric": essay.rubric, "association": essay.association}
        await self._handed_in("essay", essay.id, "amy", "bo", "cy")
        for name, score, days in (("amy", 7.125, 5), ("cy", 3.375, 17)):
            mark = {
                "points": 6,
                "comments": f"unposted mark on {name}",
                "saveComment": name == "amy",
            }
            self.ids[f"{name}'s marks"] = await essay.assess(
                name, "rubricAssessment { id }", line=mark
            )
            await self.grade(essay.id, name, score=score)
            self.ids[f"{name}'s override"] = await self.override(
                essay.id, name, title=f"{name}'s illness", dueAt=at(days)
            )
        self.ids["remark"] = await self.comment(self.prof, "amy's essay", "unposted remark")

    async def _reviews(self):
        reviews = {"enabled": True, "anonymousReviews": True, "count": 1}
        draft = await Marked.open(self, peerReviews=reviews)
        await self._handed_in("draft", draft.id, "amy", "bo", "cy")
        for author, reviewer in (("bo", "amy"), ("amy", "bo"), ("cy", "di")):
            pair = {"submissionId": self[f"{author}'s draft"], "reviewerId": self[reviewer]}
            await self.make(f"{reviewer}'s review", "createPeerReview", "peerReview", **pair)
        review = draft.marks(self["amy's draft"], line=2)
        await self.bo.do("saveRubricAssessment", assessmentType="peer_review", **review)
        await draft.assess("amy", line=10)
        await self.comment(self.prof, "amy's draft", "posted remark")
        await self.comment(self.bo, "amy's draft", "From a reviewer")
        await self.comment(self.prof, "bo's draft", "remark on bo's draft")
        await self.comment(self.cy, "cy's draft", "From the author")
        self.ids["unreviewed"] = await self.hand_in(await self.assign(peerReviews=reviews), "bo")

    async def _moderation(self):
        hidden = {"graderCommentsVisibleToGraders": False, "graderNamesVisibleToFinalGrader": False}
        panel = {"enabled": True, "graderCount": 2, "finalGraderId": self["prof"]} | hidden
        await self._handed_in(
            "thesis", await self.assign(moderatedGrading=panel), "amy", "bo", "cy"
        )
        for name in ("aide", "tutor"):
            grader, work = getattr(self, name), {"submissionId": self["amy's thesis"]}
            self.ids[f"{name}'s grade"] = await grader.do(
                "saveProvisionalGrade", "provisionalGrade { id }", score=4, **work
            )
            await self.comment(grader, "amy's thesis", f"{name}'s provisional remark")
        await self.prof.do("selectProvisionalGrade", id=self["tutor's grade"])

        blind = await Marked.open(self, anonymousGrading=True, dueAt=at(3))
        await self._handed_in("test", blind.id, "amy", "cy")
        await self.override(blind.id, "amy", dueAt=at(4))
        await blind.assess(self["amy's test"], line=6)
        await self.comment(self.amy, "amy's test", "Who am I?")

    async def _files(self):
        for kind, is_anonymous in (("drawing", False), ("blind drawing", True)):
            work = await self.assign(
                submissionTypes=["online_upload"], anonymousGrading=is_anonymous
            )
            for name in ("amy", "cy"):
                await hand_in_file(getattr(self, name), work, f"{name}'s {kind}.png")
        self.ids["upload"] = await upload(self.amy, "amy's upload.png")

    async def _exams(self):
        course = {"courseId": self.id}
        label = {"name": "extra time label", "studentIds": self.many("bo", "cy")}
        await self.make("label", "createStudentLabel", "studentLabel", **course, **label)
        for name, factor in (("amy", 1.375), ("cy", 1.625)):
            terms = {"studentId": self[name], "extraDays": 1, "timeLimitMultiplier": factor}
            await self.make(
                f"{name}'s accommodation", "setAccommodation", "accommodation", **course, **terms
            )
        named = {"uuid": uuid(102), "uids": ["uid@elsewhere"], "studentIds": self.many("bo", "di")}
        self.exam = course | {"config": exam(), "studentOverrides": [named]}
        await self.make("exam", "saveAssessment", "assessment", **self.exam)
        rule = {"startDate": june(1), "credit": 100, "password": "older password"}
        for name, config in (
            ("older exam", file(2, allowAccess=[rule, rule | {"uids": ["di@ART-1"]}])),
            ("later exam", controlled(dates(25, 28), number=3, title="unreleased exam")),
        ):
            await self.make(name, "saveAssessment", "assessment", config=config, **course)

    async def _the_rest(self):
        course = {"courseId": self.id}
        self.ids["spare"] = await self.assign(name="unpublished work", state="unpublished")
        await self.admin.do("duplicateAssignment", id=self["spare"])
        await self.assign(description="locked description", unlockAt=at(2))
        south = await self.assign(name="work for the South", onlyVisibleToOverrides=True)
        await self.override(south, "South")
        link = {"assignmentId": self["spare"]}
        unused = {"title": "unused rubric", "criteria": [LINE], "association": link}
        await self.make("unused rubric", "createRubric", "rubric", **unused, **course)
        self.ids["unused association"] = await self.admin.value(
            "Assignment", self["spare"], "rubricAssociation { id }"
        )
        await self.make("spare set", "createGroupSet", "groupSet", name="Spare", **course)
        await self.prof.do("importRubrics", file=encoded("Rubric Name"), **course)
        scheme = {"title": "Own", "data": [{"letterGrade": "Yes", "baseValue": 0}]}
        await self.make("scheme", "createGradingStandard", "gradingStandard", **scheme, **course)
        term = {"title": "Term", "startDate": at(-9), "endDate": at(90)}
        await self.make("term", "createGradingPeriod", "gradingPeriod", **term, **course)
        await self.make("folder", "createAssignmentGroup", "assignmentGroup", name="A", **course)
        late = {"lateSubmissionDeductionEnabled": True, "lateSubmissionDeduction": 10}
        await self.admin.do("updateLatePolicy", **late, **course)
        await self.make("East", "createSection", "section", name="East", **course)
        self.ids["account"] = await self.admin.value("Course", self.id, "account { id }")
        self.ids["enrollment"] = await self.enrollment("bo")

    async def _canvas_features(self):
        do = self.admin.do
        await self.make("semester", "createTerm", "term", name="Fall", sisId="term's SIS id")
        await do("updateCourse", id=self.id, termId=self["semester"])
        await do("updateGroup", id=self["Larks"], sisId="group's SIS id")
        status = {"name": "Resit", "color": "#abc"}
        await self.make("status", "upsertCustomGradeStatus", "customGradeStatus", **status)
        await self.amy.do("setCourseNickname", courseId=self.id, nickname="amy's nickname")
        for name, score in (("amy", 92.125), ("cy", 64.875)):
            self.ids[f"{name}'s enrollment"] = id = await self.enrollment(name)
            await do(
                "setOverrideScore",
                enrollmentId=id,
                overrideScore=score,
                gradingPeriodId=self["term"],
            )
        for staff in (self.aide, self.prof):  # each leaves a progress
            await staff.do("hideAssignmentGrades", assignmentId=self["spare"])

    async def _link(self):
        async with self.server.changing() as change:
            [row] = await change.db.where(tables.Course)
            link = await make_link(change, row.id, None, "https://canvas.example.org", "5")
            await agree_on_everything(change, await LinkedCourse.load(change.db, link, change.now))
            states = (await LinkedCourse.load(change.db, link, change.now)).assignment_states
            ours = states[key := next(iter(states))].agreed
            states.put(key, disputing(ours, ours.model_copy(update={"name": "name in Canvas"})))
            await states.save(change)
        asked = "canvasSync { conflicts { id } }"
        [self.ids["conflict"]] = await self.admin.value("Course", self.id, asked)

    async def _other_course(self):
        await self.make("other account", "createAccount", "account", name="Science")
        await self.make(
            "other", "createCourse", "course", name="B", accountId=self["other account"]
        )
        await self.make("rival", "createUser", "user", name="rival")
        other = {"courseId": self["other"]}
        for name in ("rival", "amy"):
            await self.admin.do(
                "createEnrollment", userId=self[name], type="TeacherEnrollment", **other
            )
        await self.make("other work", "createAssignment", "assignment", name="Lab", **other)
        await self.make("other set", "createGroupSet", "groupSet", name="Labs", **other)
        spare = {"name": "Spare", "accountId": self["other account"]}
        await self.make("spare semester", "createTerm", "term", **spare)
        self.rival = await self.caller(userId=self["rival"])

    async def caller(self, **input):
        token = await self.admin.do("createAccessToken", "token", **input)
        return type(self.admin)(self.server.http, token)

    async def _stored_ids(self):
        found = {}
        for name in NODE_LOADERS:
            table = getattr(tables, name)
            rows = await self.server.database.reader.fetch(select_columns(table.id))
            found[name] = {global_id(name, id) for (id,) in rows}
        return found
