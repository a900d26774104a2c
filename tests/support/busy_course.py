"""The demo course after a term of random use. A step that the rules refuse is simply lost."""

from random import Random

from app.services.demo import demo_bundle
from tests.support.assessments import controlled, dates, uuid
from tests.support.client import at
from tests.support.marking import CARE, LINE, TONE
from tests.support.school import School

TEXTS = ["plain", "Ünï ✓", "=1+1", "<b>bold</b> & more", "two\nlines", "'; --"]
INSTANCE = {
    "id": uuid(9),
    "name": "Su30",
    "config": {"uuid": uuid(9), "allowAccess": [{"startDate": "2030-01-01T00:00:00"}]},
    "assessment_sets": ["Quiz"],
    "files": {uuid(1): {"texts": ["a"], "content": "b", "rules": ["c"], "exported_rules": []}},
}
SETTINGS = [
    {},
    {"gradingType": "letter_grade", "allowedAttempts": 2, "integrationData": {"a": [1, None]}},
    {"postManually": True, "onlyVisibleToOverrides": False, "turnitinEnabled": True},
    {"anonymousGrading": True},
    {"peerReviews": {"enabled": True, "count": 1, "anonymousReviews": True}},
    {"moderatedGrading": {"enabled": True, "graderCount": 1}},
]


class BusyCourse:
    @classmethod
    async def open(cls, server, seed):
        self = cls()
        self.random, self.server = Random(seed), server
        bundle = demo_bundle(server.now)
        bundle["course_instances"] = [INSTANCE]
        if seed % 2:
            del bundle["course"]["sis_course_id"]
        self.school = school = await School.open(server, bundle)
        self.admin, self.teacher = school.admin, getattr(school, "Ruth Okafor")
        self.names = [user["name"] for user in bundle["users"][2:8]]
        await self.set_up()
        for settings in self.random.sample(SETTINGS, 4):
            await self.use_assignment(settings)
        await self.upset()
        return self

    def text(self):
        return self.random.choice(TEXTS)

    def students(self, count):
        return self.school.many(*self.random.sample(self.names, count))

    async def maybe(self, caller, mutation, **input):
        self.server.wait(seconds=1)
        if self.random.random() < 0.7:
            await caller.attempt(mutation, **input)

    async def set_up(self):
        do, course = self.admin.do, {"courseId": self.school.id}
        self.account = await self.admin.value("Course", self.school.id, "account { id }")
        await do("updateAccount", id=self.account, name="Arts", sisMaxNameLength=200)
        section = await do("createSection", "section { id }", name=self.text(), **course)
        user = await do("createUser", "user { id }", name="No Login")
        await do(
            "createEnrollment", userId=user, sectionId=section, type="StudentEnrollment", **course
        )
        scheme = [{"letterGrade": "Yes", "baseValue": 0.5}, {"letterGrade": "No", "baseValue": 0}]
        await do("createGradingStandard", title="Own", data=scheme, isCourseDefault=True, **course)
        await do("createStudentLabel", name=self.text(), studentIds=self.students(2), **course)
        await self.use_canvas_features()
        named = [{"uuid": uuid(101), "uids": ["stranger"], "studentIds": self.students(2)}]
        config = controlled(dates(1, 20), dates(due=22), text=self.text())
        await do("saveAssessment", config=config, studentOverrides=named, **course)
        ids = await self.admin.value(
            "Course", self.school.id, "assessmentsConnection { nodes { id } }"
        )
        await do("grantAssessmentExtension", assessmentIds=ids, studentIds=self.students(2), days=1)
        student = course | {"studentId": self.school[self.names[0]]}
        await do("setAccommodation", extraDays=1, effectiveAt=at(-1), **student)
        await do("setAccommodation", timeLimitMultiplier=1.5, **student)

    async def use_canvas_features(self):
        do, school = self.admin.do, self.school
        term = await do("createTerm", "term { id }", name=TEXTS[1], startAt=at(-9))
        await do("updateCourse", id=school.id, termId=term)
        await self.teacher.do("setCourseNickname", courseId=school.id, nickname=TEXTS[2])
        status = await do(
            "upsertCustomGradeStatus", "customGradeStatus { id }", name=TEXTS[3], color="#abc"
        )
        given = {"customGradeStatusId": status}
        total = {"enrollmentId": await school.enrollment(self.names[0])}
        await do("setOverrideScore", overrideScore=88.5, **total)
        await do("setOverrideStatus", **total, **given)
        work = await school.work(self.admin, school["Lab 3: Nitrate runoff"], self.names[0], "id")
        await do("updateSubmissionGradeStatus", submissionId=work, **given)

    async def use_assignment(self, settings):
        school, teacher, pick = self.school, self.teacher, self.random.choice
        id = await school.assign(name=self.text(), description=self.text(), dueAt=at(3), **settings)
        on = {"assignmentId": id}
        date = pick([{"dueAt": None}, {"dueAt": at(4)}, {"lockAt": at(9)}])
        await self.maybe(
            teacher, "createOverride", title=self.text(), studentIds=self.students(2), **on, **date
        )
        await self.maybe(
            teacher, "grantExtension", assignmentIds=[id], studentIds=self.students(1), hours=5
        )
        owner = pick([{"courseId": school.id}, {"accountId": self.account}])
        link = on | pick([{"useForGrading": True}, {"hidePoints": True}])
        use = await self.admin.do(
            "createRubric",
            "rubricAssociation { id }",
            criteria=[LINE, TONE, CARE],
            association=link,
            **owner,
        )
        for name in self.random.choices(self.names[:3], k=4):
            work = {
                "submissionId": await getattr(school, name).value(
                    "Assignment", id, "submission { id }"
                )
            }
            await self.maybe(
                getattr(school, name),
                "createSubmission",
                submissionType="online_text_entry",
                body=self.text(),
                **on,
            )
            grader = pick([teacher, getattr(school, "Tomas Lindqvist")])
            marks = [
                {
                    "criterionId": "line",
                    "points": pick([2, 6.5, 11]),
                    "comments": self.text(),
                    "saveComment": True,
                }
            ]
            await self.maybe(
                grader,
                "saveRubricAssessment",
                rubricAssociationId=use,
                ratings=marks,
                provisional="moderatedGrading" in settings,
                **work,
            )
            await self.maybe(
                pick([grader, getattr(school, name)]),
                "createSubmissionComment",
                comment=self.text(),
                **work,
            )
            change = pick(
                [
                    {"score": 7.25},
                    {"excused": True},
                    {"extraAttempts": 1},
                    {"latePolicyStatus": "late", "secondsLateOverride": 9},
                ]
            )
            await self.maybe(teacher, "updateSubmissionGrade", **work, **change)
        for mutation in ("assignPeerReviews", "publishProvisionalGrades", "postAssignmentGrades"):
            await self.maybe(teacher, mutation, **on)
        ending, target = pick(
            [
                ("duplicateAssignment", id),
                ("deleteAssignment", id),
                ("deleteRubricAssociation", use),
            ]
        )
        await self.maybe(teacher, ending, id=target)

    async def upset(self):
        school = self.school
        await self.maybe(
            self.teacher,
            "updateSubmissionGrade",
            assignmentId=school["Lab 3: Nitrate runoff"],
            userId=self.students(1)[0],
            score=1,
        )
        [group, *_] = await self.admin.value(
            "Course", school.id, "groupsConnection { nodes { id } }"
        )
        await self.maybe(self.teacher, "deleteGroup", id=group)
        await self.maybe(
            self.teacher,
            "deleteEnrollment",
            id=await school.enrollment(self.random.choice(self.names[1:3])),
        )
