"""A small class to try things on.

North: amy, bo (also in South), and the inactive `away`.   South: bo, cy, di.
Owls: amy, cy.   Larks: bo.   `aide` is a TA limited to North; `mum` observes amy.
"""

from tests.support.client import Caller, unwrap

ENROLLMENTS = [
    ("prof", "Teacher", "North", {}),
    ("tutor", "Ta", "South", {}),
    ("aide", "Ta", "North", {"limit_privileges_to_course_section": True}),
    ("amy", "Student", "North", {}),
    ("bo", "Student", "North", {}),
    ("bo", "Student", "South", {}),
    ("cy", "Student", "South", {}),
    ("di", "Student", "South", {}),
    ("away", "Student", "North", {"enrollment_state": "inactive"}),
    ("mum", "Observer", "North", {"associated_user_id": "amy"}),
]
SECTIONS = ("North", "South")
GROUPS = {"Owls": ["amy", "cy"], "Larks": ["bo"]}


def course_bundle(code="ART-1", **keys):
    return {
        "format": "gradegraph.course/1",
        "course": {"id": 1, "name": code, "sis_course_id": code, "time_zone": "Europe/Berlin"},
        "users": [
            {"id": name, "name": name, "login_id": f"{name}@{code}", "email": f"{name}@example.org"}
            for name in dict.fromkeys(enrollment[0] for enrollment in ENROLLMENTS)
        ],
        "sections": [{"id": name, "name": name} for name in SECTIONS],
        "enrollments": [
            {"user_id": name, "type": f"{role}Enrollment", "course_section_id": section, **extra}
            for name, role, section, extra in ENROLLMENTS
        ],
        "group_categories": [{"id": 1, "name": "Studios"}],
        "groups": [
            {"id": name, "name": name, "group_category_id": 1, "user_ids": members}
            for name, members in GROUPS.items()
        ],
    } | keys


class School:
    """`school.amy` is a caller signed in as amy, and `school["amy"]` is her id."""

    @classmethod
    async def open(cls, server, bundle=None):
        self = cls()
        self.server, self.admin = server, server.admin
        selection = """course {
            id  users: usersConnection { nodes { id name } }  sections: sectionsConnection { nodes { id name } }
            sets: groupSets { id name }  groups: groupsConnection { nodes { id name } }
            work: assignmentsConnection { nodes { id name } } }"""
        course = await self.admin.do("importCourse", selection, bundle=bundle or course_bundle())
        self.id = course.pop("id")
        self.ids = {item["name"]: item["id"] for items in course.values() for item in items}
        names = [user["name"] for user in course["users"]]
        tokens = " ".join(
            f't{n}: createAccessToken(input: {{userId: "{self[name]}"}}) {{ token }}'
            for n, name in enumerate(names)
        )
        made = await self.admin.ask(f"mutation {{ {tokens} }}")
        for name, payload in zip(names, made.values(), strict=True):
            setattr(self, name, Caller(server.http, payload["token"]))
        return self

    def __getitem__(self, name):
        return self.ids[name]

    def many(self, *names):
        return [self[name] for name in names]

    def target(self, who):
        """A section's or group's name, or students' names with spaces between."""
        if who in SECTIONS or who in GROUPS:
            return {"courseSectionId" if who in SECTIONS else "groupId": self[who]}
        return {"title": "Medical", "studentIds": self.many(*who.split())}

    async def assign(self, **input):
        usual = {
            "name": "Sketch",
            "state": "published",
            "pointsPossible": 10,
            "submissionTypes": ["online_text_entry"],
        }
        return await self.admin.do(
            "createAssignment", "assignment { id }", courseId=self.id, **usual | input
        )

    async def override(self, assignment, who, **input):
        input = {"assignmentId": assignment} | self.target(who) | input
        return await self.admin.do("createOverride", "override { id }", **input)

    async def dates(self, assignment, names, field="dueAt"):
        """Each named student's date, as their teacher is told it."""
        asks = " ".join(
            f'{name}: datesFor(userId: "{self[name]}") {{ {field} }}' for name in names.split()
        )
        answers = await self.admin.read("Assignment", assignment, asks)
        return [answer[field] for answer in answers.values()]

    async def listed(self, caller, arguments="first: 100"):
        return await caller.value(
            "Course", self.id, f"assignmentsConnection({arguments}) {{ nodes {{ name }} }}"
        )

    async def titles(self, assignment, caller=None):
        return await (caller or self.admin).value(
            "Assignment", assignment, "assignmentOverrides { nodes { title } }"
        )

    async def enrollment(self, name, index=0):
        return (await self.admin.value("User", self[name], "enrollments { id }"))[index]

    async def hand_in(self, assignment, name, body="Done"):
        work = {"assignmentId": assignment, "submissionType": "online_text_entry", "body": body}
        return await getattr(self, name).do("createSubmission", "submission { id }", **work)

    async def grade(self, assignment, name, selection="submission { id }", **input):
        return await self.prof.do(
            "updateSubmissionGrade", selection, assignmentId=assignment, userId=self[name], **input
        )

    async def work(self, caller, assignment, name, selection):
        """One student's submission, as the caller sees it."""
        query = f"query ($a: ID, $u: ID) {{ submission(assignmentId: $a, userId: $u) {{ {selection} }} }}"
        return unwrap(await caller.ask(query, a=assignment, u=self[name]))
