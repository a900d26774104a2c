"""The course's state, and who may see which part of it."""

from dataclasses import dataclass, field
from datetime import timedelta
from itertools import count

from tests.support.client import NOW
from tests.support.stand_in.values import stamp

COURSE_ID, ACCOUNT_ID, TEACHER_ID = 5, 1, 99
SECTIONS = {1: "North", 2: "South"}
_FIRST_IDS = {"assignment": 10, "rubric": 30, "group set": 40, "group": 50, "override": 100}


@dataclass
class Assignment:
    id: int
    keys: dict
    overrides: dict = field(default_factory=dict)  # by id; a date that is absent is inherited
    works: dict = field(default_factory=dict)  # by student, made when first needed
    association: dict | None = None  # with the rubric that grades it


class Course:
    def __init__(self):
        self.now = NOW
        self.users = {TEACHER_ID: _user(TEACHER_ID, "Prof")}
        self.students = {}  # each one's section
        self.group_sets, self.groups, self.schemes = {}, {}, {}
        self.assignments, self.rubrics, self.associations = {}, {}, {}
        self.jobs, self.queue = {}, []
        self.late_policy, self.closed, self.only_section = None, set(), None
        self.term, self.nickname, self.override_scores = None, None, {}
        self.notifications = []  # (what, assignment id, student id)
        self._ids = {}

    @property
    def time(self):
        return stamp(self.now)

    def tick(self):
        self.now += timedelta(seconds=1)

    def new_id(self, kind):
        return next(self._ids.setdefault(kind, count(_FIRST_IDS.get(kind, 200))))

    def touch(self, assignment):
        assignment.keys["updated_at"] = self.time

    def enroll(self, name):
        id = max(self.students, default=0) + 1
        id += id == TEACHER_ID
        self.users[id], self.students[id] = _user(id, name), 2 - id % 2
        return id

    def sees(self, student):
        return student in self.students and self.only_section in (None, self.students[student])

    def visible_students(self):
        return [*filter(self.sees, self.students)]

    def team(self, assignment, student):
        """Their group in the assignment's set, or just them."""
        if group_set := assignment.keys["group_category_id"]:
            for group in self.groups.values():
                if group["group_category_id"] == group_set and student in group["user_ids"]:
                    return group["user_ids"]
        return [student]


def _user(id, name):
    names = dict.fromkeys(("name", "short_name", "sortable_name"), name)
    return {"id": id, **names, "login_id": name.lower()}
