"""What a test holds: setting the scene, editing as another teacher would, and looking."""

from datetime import timedelta

import orjson

from tests.support.client import at
from tests.support.loopback import running
from tests.support.stand_in import assignments, grading, jobs, routes, submissions
from tests.support.stand_in.answers import Pages, Refused
from tests.support.stand_in.course import ACCOUNT_ID, COURSE_ID
from tests.support.stand_in.dates import dates_for
from tests.support.stand_in.http import Server

_ESSAY = {
    "name": "Essay",
    "published": True,
    "points_possible": 10,
    "submission_types": ["online_text_entry"],
    "due_at": at(5),
}
_RATINGS = {5: "Strong", 3: "Fair", 0: "Absent"}
_CRITERIA = {
    str(n): {
        "id": id,
        "description": id.title(),
        "ratings": {
            str(m): {"id": f"{id}_{points}", "description": word, "points": points}
            for m, (points, word) in enumerate(_RATINGS.items())
        },
    }
    for n, id in enumerate(("claim", "style"))
}


def stand_in(students=("Ana", "Ben", "Cho", "Dee"), page_size=100):
    return running(StandIn(students, page_size))


def _of_the_course(name):
    return property(
        lambda self: getattr(self.course, name),
        lambda self, value: setattr(self.course, name, value),
    )


def _copied(value):
    return orjson.loads(orjson.dumps(value))


class StandIn(Server):
    now = _of_the_course("now")
    late_policy = _of_the_course("late_policy")
    closed = _of_the_course("closed")
    notifications = _of_the_course("notifications")

    def __init__(self, students, page_size):
        super().__init__(page_size)
        for name in students:
            self.course.enroll(name)

    def user_id(self, name):
        return {user["name"]: id for id, user in self.course.users.items()}[name]

    def wait(self, **time):
        with self.lock:
            self.now += timedelta(**time)

    def call(self, method, path, body=None):
        """It sees every section, whatever the token is limited to. A list comes whole."""
        with self.editing() as course:
            jobs.run_queued(course)
            return self._call(method, path, body)

    def add_assignment(self, **keys):
        """Keys that REST cannot write, such as `post_manually`, are stored as they are."""
        with self.editing() as course:
            id = self._call("POST", "assignments", {"assignment": _ESSAY | keys})["id"]
            for key in keys.keys() - assignments.WRITABLE - {"assignment_overrides"}:
                course.assignments[id].keys[key] = keys[key]
            return id

    def set_assignment(self, id, **keys):
        """Stores the keys as they are, with none of a PUT's checks or side effects."""
        with self.editing() as course:
            course.assignments[id].keys |= keys
            course.touch(course.assignments[id])

    def add_override(self, assignment_id, **keys):
        """Given the `id` of a module's override, this assignment shares that one."""
        with self.editing() as course:
            assignment, id = course.assignments[assignment_id], keys.get("id")
            shared = [a.overrides[id] for a in course.assignments.values() if id in a.overrides]
            id = id or course.new_id("override")
            override = shared[0] if shared else {"id": id, "title": "Override"} | _copied(keys)
            assignment.overrides[id] = override
            if not override.get("context_module_id"):
                course.touch(assignment)
            return id

    def add_rubric(
        self, *assignment_ids, use_for_grading=True, title="Marking", account=False, archived=False
    ):
        """One that grades nothing is bookmarked in the course."""
        with self.editing() as course:
            body = {"rubric": {"title": title, "criteria": _CRITERIA}}
            id = self._call("POST", "rubrics", body)["rubric"]["id"]
            if account:
                owner = {"context_type": "Account", "context_id": ACCOUNT_ID}
                course.rubrics[id] |= owner | {"title": title}
            if archived:
                course.rubrics[id]["workflow_state"] = "archived"
            use = {"association_type": "Assignment", "purpose": "grading"}
            uses = [
                use | {"association_id": each, "use_for_grading": use_for_grading}
                for each in assignment_ids
            ]
            mark = {
                "association_type": "Course",
                "association_id": COURSE_ID,
                "purpose": "bookmark",
            }
            for each in uses or [mark]:
                body = {"rubric_association": each | {"rubric_id": id}}
                self._call("POST", "rubric_associations", body)
            return id

    def add_scheme(self, title, steps):
        """`steps` has each name's lowest fraction, from the highest down."""
        with self.editing() as course:
            id = course.new_id("scheme")
            scheme = [{"name": name, "value": value} for name, value in steps.items()]
            course.schemes[id] = {"id": id, "title": title, "grading_scheme": scheme}
            return id

    def add_group_set(self, name, groups):
        with self.editing() as course:
            id = course.new_id("group set")
            course.group_sets[id] = {"id": id, "name": name}
            for group, members in groups.items():
                self._add_group(id, group, members, is_tag=False)
            return id

    def add_tag(self, name, members):
        with self.editing() as course:
            return self._add_group(course.new_id("group set"), name, members, is_tag=True)

    def add_student(self, name):
        with self.editing() as course:
            return course.enroll(name)

    def hand_in(self, assignment_id, name, body="Done", submitted_at=None):
        with self.editing() as course:
            assignment = course.assignments[assignment_id]
            submissions.hand_in(course, assignment, self.user_id(name), body, submitted_at)

    def add_comment(self, assignment_id, name, text, author="Prof"):
        with self.editing() as course:
            people = self.user_id(name), self.user_id(author)
            return grading.add_comment(course, course.assignments[assignment_id], *people, text)[
                "id"
            ]

    def post(self, assignment_id):
        with self.editing() as course:
            for work in self._works(assignment_id):
                work["posted_at"] = work["posted_at"] or course.time

    def hide(self, assignment_id):
        with self.editing():
            for work in self._works(assignment_id):
                work["posted_at"] = None

    def limit_to_section(self, section_id):
        with self.editing() as course:
            course.only_section = section_id

    # Looking sees every section too, and leaves the clock and the queued jobs alone.

    def assignment(self, id):
        return self._call("GET", f"assignments/{id}?override_assignment_dates=false")

    def overrides(self, assignment_id):
        return self._call("GET", f"assignments/{assignment_id}/overrides")

    def rubrics(self):
        return self._call("GET", "rubrics")

    def work(self, assignment_id, name):
        with self.lock:
            assignment = self.course.assignments[assignment_id]
            include = ("submission_comments", "rubric_assessment")
            return _copied(submissions.shown(self.course, assignment, self.user_id(name), include))

    def dates(self, assignment_id, name):
        with self.lock:
            assignment = self.course.assignments[assignment_id]
            return dates_for(self.course, assignment, self.user_id(name))

    def _call(self, method, address, body=None):
        path, _, query = address.partition("?")
        path = f"{routes.HOME}/{path}".removesuffix("/")
        given = routes.read_query(query) | (body or {}) if method == "GET" else _copied(body or {})
        with self.lock:
            course = self.course
            section, course.only_section = course.only_section, None
            try:
                _, answer = routes.answer(course, method, path, given)
                if method != "GET":
                    jobs.run_queued(course)
                if isinstance(answer, Pages):
                    answer = answer.of(answer.find())
                elif isinstance(answer, dict) and answer.get("error"):
                    raise Refused(200, answer)
                return _copied(self.with_url(answer))
            finally:
                course.only_section = section

    def _add_group(self, group_set, name, members, is_tag):
        id = self.course.new_id("group")
        self.course.groups[id] = {
            "id": id,
            "name": name,
            "group_category_id": group_set,
            "non_collaborative": is_tag,
            "user_ids": [*map(self.user_id, members)],
        }
        return id

    def _works(self, assignment_id):
        assignment = self.course.assignments[assignment_id]
        return [submissions.work_of(assignment, each) for each in self.course.students]
