"""A stand-in for Canvas's REST API on loopback, with the habits of the real one."""

import json
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlencode, urlsplit

from tests.support.client import at
from tests.support.loopback import running

TOKEN = "1234~standin-secret"
PAGE = 7
HOME = "courses/5"
CRITERIA = [{"id": "_1", "description": "Form", "points": 5, "ratings": [{"id": "top", "points": 5}, {"id": "low", "points": 1}]}]  # fmt: skip


def sample_lists():
    """By path. Students 1 to 30; only student 1's login is given, and ids come in both types."""
    users = [{"id": n, "name": f"Student {n}"} for n in range(1, 31)] + [{"id": 99, "name": "Prof"}]
    users[0] |= {"login_id": "first", "sis_user_id": "S1", "pronouns": "new in some release"}
    enrollments = [
        {"id": n, "user_id": str(user["id"]), "user": user, "course_section_id": 1 + n % 2}
        | {"type": "TeacherEnrollment" if user["id"] == 99 else "StudentEnrollment"}
        | {"enrollment_state": "completed" if user["id"] == 30 else "active"}
        for n, user in enumerate(users, 1)
    ]
    essay = {
        "id": 10,
        "name": "Essay",
        "published": True,
        "due_at": at(1),
        "lock_at": at(40),
        "points_possible": 5,
    }
    essay |= {
        "submission_types": ["online_text_entry"],
        "peer_reviews": True,
        "has_overrides": True,
    }
    essay |= {"rubric": CRITERIA, "rubric_settings": {"id": 3}, "assignment_group_id": 1}
    older = {"id": "11", "name": "Older", "workflow_state": "published", "rubric": CRITERIA}
    overrides = [
        {"id": n, "title": "One", "student_ids": [n], "due_at": at(n)} for n in range(2, 29)
    ]
    overrides += [
        {"id": 50, "title": "Open", "student_ids": [29, 404], "due_at": None},
        {"id": 51, "group_id": 404, "due_at": at(2)},
    ]
    marks = {"_1": {"rating_id": "top", "points": 5, "comments": "Good"}}
    graded = {
        "score": 5,
        "grader_id": 99,
        "submitted_at": at(-1),
        "attempt": 1,
        "rubric_assessment": marks,
    }
    assessment = {
        "id": 1,
        "artifact_id": 100,
        "assessor_id": 99,
        "data": [{"criterion_id": "_1", "points": 5}],
    }
    uses = [
        {"association_id": id, "association_type": "Assignment", "purpose": "grading"}
        for id in (10, 777)
    ]
    return {
        HOME: {"id": 5, "name": "Drawing", "time_zone": "America/Denver", "workflow_state": "available"},
        f"{HOME}/enrollments": enrollments,
        f"{HOME}/users": [{"id": "1", "name": "Student 1", "email": "first@example.org"}],
        f"{HOME}/sections": [{"id": 1, "name": "Odd"}, {"id": "2", "name": "Even"}],
        f"{HOME}/group_categories": [{"id": 1, "name": "Studios"}],
        f"{HOME}/groups": [{"id": 8, "name": "Owls", "group_category_id": 1}],
        "groups/8/users": users[:10],
        f"{HOME}/grading_periods": [{"id": 1, "title": "Summer", "start_date": at(-9), "end_date": at(90)}],
        f"{HOME}/assignment_groups": [{"id": 1, "name": "Work"}],
        f"{HOME}/assignments": [essay, older],
        f"{HOME}/assignments/10/overrides": overrides,
        f"{HOME}/assignments/11/overrides": [],
        f"{HOME}/assignments/10/peer_reviews": [{"id": 1, "asset_id": 100, "assessor_id": 2}],
        f"{HOME}/rubrics": [{"id": 3, "title": "Form", "data": CRITERIA}],
        f"{HOME}/rubrics/3": {"id": 3, "title": "Form", "data": CRITERIA, "associations": uses, "assessments": [assessment]},
        f"{HOME}/students/submissions": [
            {"id": 100, "assignment_id": 10, "user_id": 1, **graded},
            {"id": 101, "assignment_id": 11, "user_id": 1, **graded},
            {"id": 102, "assignment_id": 11, "user_id": 30, "score": 2, "posted_at": None}
            | {"submission_type": "online_quiz", "body": "user: 30, score: 2", "submitted_at": at(-1)},
            {"id": 103, "assignment_id": 10, "user_id": 404},
        ],
    }  # fmt: skip


class StandIn(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = self.links_to = f"http://127.0.0.1:{self.server_port}"
        self.lists, self.requests = sample_lists(), []
        self.mishaps = {}  # by path, the answers to give before the true one


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        canvas, address = self.server, urlsplit(self.path)
        path, query = address.path.removeprefix("/api/v1/"), parse_qs(address.query)
        canvas.requests.append(self.path)
        if self.headers["Authorization"] != f"Bearer {TOKEN}":
            return self._send(401, '{"errors": [{"message": "Invalid access token."}]}')
        if canvas.mishaps.get(path):
            return self._send(*canvas.mishaps[path].pop(0))
        if (found := canvas.lists.get(path)) is None:
            return self._send(404, "{}")
        headers = {}
        if isinstance(found, list):
            page = int(query.get("page", [0])[0])
            if len(found) > (page + 1) * PAGE:
                following = urlencode(query | {"page": page + 1}, doseq=True)
                headers["Link"] = f'<{canvas.links_to}{address.path}?{following}>; rel="next"'
            found = found[page * PAGE :][:PAGE]
        if path.endswith("/assignments"):
            as_caller = query.get("override_assignment_dates") != ["false"]
            found = [
                each | {"all_dates": []} | ({"due_at": at(28)} if as_caller else {})
                for each in found
            ]
        if path.endswith("/grading_periods"):
            found = {"grading_periods": found, "meta": {}}
        return self._send(200, json.dumps(found), headers)

    def _send(self, status, body, headers=None):
        self.send_response(status)
        for name, value in (headers or {}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


def stand_in():
    return running(StandIn())
