"""Ways in which a secret could be worked out, or read without a trace."""

import pytest

from tests.support.assessments import controlled, dates, file, june, save, uuid

EXAM_ROOM = {"mode": "Exam", "examUuid": uuid(9), "password": "sesame"}
GUARDED = {
    "open": controlled(dates(1, 20, password="sesame")),
    "closed": controlled(dates(1, 5, password="sesame")),
    "rule ended": file(allowAccess=[{"endDate": june(5), "password": "sesame"}, {"active": False}]),
    "rule to come": file(
        allowAccess=[{"startDate": june(15), "password": "sesame", "credit": 100}, {}]
    ),
    "exam room": file(allowAccess=[EXAM_ROOM, {}]),
}


@pytest.mark.parametrize("state", ["active", "invited", "completed"])
@pytest.mark.parametrize("case", GUARDED)
async def test_an_exams_text_stays_behind_its_password(school, case, state):
    exam = await save(school, GUARDED[case] | {"text": "Secret"})
    await school.prof.do("updateEnrollment", id=await school.enrollment("amy"), state=state)
    texts = [
        await who.value("Assessment", exam, "text") for who in (school.amy, school.mum, school.prof)
    ]
    assert texts == [None, None, "Secret"]


async def test_someone_elses_password_hides_nothing(school):
    rules = [{"uids": ["bo@ART-1"], "password": "sesame"}, {}]
    exam = await save(school, file(allowAccess=rules, text="Welcome"))
    assert [await who.value("Assessment", exam, "text") for who in (school.amy, school.bo)] == [
        "Welcome",
        None,
    ]
