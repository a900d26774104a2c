"""Rosters as other systems export them. The people in them are made up."""

from collections import Counter

import pytest

from app.db.tables import Course, Enrollment, Section, User
from app.formats.progress import Progress
from app.rules.problems import Refusal
from app.rules.roster.commands import CreateCourse
from app.services.roster.courses import start_course
from app.services.sheets.roster_import import import_roster

GRADEBOOK = f"""Student,ID,SIS User ID,SIS Login ID,Section,Sketch (12),Current Score
,,,,,Manual Posting,
    Points Possible,,,,Revision 123,10.00,(read only)
"Ames, Amy",11,S1,aames,Lab 1,9.00,90.00
"Bell, Bo",12,S2,bbell,Lab 1 and Lab 2,,
"Cole, Cy",13,,,Lab 2,,
"Student, Test",14,,{"3f" * 20},Lab 1 and Lab 3,,
"""


class Class:
    def __init__(self, server, code):
        self.server, self.code = server, code

    async def load(self, text):
        """The warnings about rows."""
        async with self.server.changing() as change:
            course = await change.db.first(Course, Course.sis_id == self.code)
            course = course or await start_course(
                change, CreateCourse(name="Main", sis_id=self.code)
            )
            self.tally = await import_roster(change, course, text.encode(), Progress())
        return [str(each) for each in change.report.warnings if str(each).startswith("Row")]

    async def users(self):
        async with self.server.changing() as change:
            return {u.login_id: (u.name, u.sis_id, u.email) for u in await change.db.where(User)}

    async def places(self, state="active"):
        async with self.server.changing() as change:
            course = await change.db.first(Course, Course.sis_id == self.code)
            logins = {user.id: user.login_id for user in await change.db.where(User)}
            names = {row.id: row.name for row in await change.db.where(Section)}
            rows = await change.db.where(Enrollment, Enrollment.course_id == course.id)
        return sorted((logins[r.user_id], names[r.section_id]) for r in rows if r.state == state)


@pytest.fixture
def art(server):
    return Class(server, "ART-1")


async def test_a_canvas_gradebook(art):
    assert await art.load(GRADEBOOK) == [
        'Row 2: Skipped. "Manual Posting" is not a person.',
        'Row 3: Skipped. "Points Possible" is not a person.',
        'Row 5: The cell was read as the sections "Lab 1" and "Lab 2". If it is one section, create that first.',
        'Row 6: Skipped. "Cy Cole" has no login.',
        'Row 7: Skipped. "Test Student" is a test student.',
    ]
    assert await art.users() == {
        "aames": ("Amy Ames", "S1", None),
        "bbell": ("Bo Bell", "S2", None),
    }
    assert await art.places() == [("aames", "Lab 1"), ("bbell", "Lab 1"), ("bbell", "Lab 2")]
    await art.load(GRADEBOOK)
    assert sum(art.tally.values(), Counter()) == {"unchanged": 7, "skipped": 4}


EXPORTS = {
    "Canvas, split names": "LastName,FirstName,ID,SIS User ID,SIS Login ID\n    Points Possible,,,,\nAmes,Amy,1,7,amy@x.edu\nStudent,Test,2,,abc",
    "Canvas groups": 'name,canvas_user_id,user_id,login_id,sections,group_name,canvas_group_id,group_id\n"Ames, Amy",1,7,amy@x.edu,Main,Owls,5,',
    "Canvas SIS": "user_id,login_id,first_name,last_name,status\n7,amy@x.edu,Amy,Ames,active\n8,bo,Bo,Bell,suspended\n9,cy,Cy,Cole,deleted",
    "Canvas provisioning": 'canvas_user_id,user_id,login_id,full_name,sortable_name,status\n1,7,amy@x.edu,Amy Ames,"Ames, A.",active',
    "Gradescope roster": "Name,SID,Email,Role\nAmy Ames,7,amy@x.edu,Student\nRay Reed,,ray@x.edu,Reader",
    "Gradescope scores": "First Name,Last Name,SID,Email,Sections,section_name,Status\nAmy,Ames,7,amy@x.edu,Main,,Missing\nunidentified,,,,,,Graded",
    "PrairieLearn gradebook": "UID,Name,UIN,Role,Enrollment,Labels,HW1\namy@x.edu,Amy Ames,7,Student,joined,,9\npat@x.edu,Pat,8,Staff,,Late,\nbo@x.edu,Bo,9,None,left,,\ncy@x.edu,Cy,10,None,,,",
    "PrairieLearn scores": "UID,UIN,Username,Name,Role,Score (%)\namy@x.edu,7,amy,Amy Ames,Student,90",
    "PrairieLearn students": "uid,name,uin,status\namy@x.edu,Amy Ames,7,joined\nbo@x.edu,,,invited\ncy@x.edu,Cy,,removed\ndi@x.edu,,,rejected\n,,,lti13_pending",
    "Moodle": "First name,Surname,ID number,Email address,Suspended\nAmy,Ames,7,amy@x.edu,\nBo,Bell,8,bo@x.edu,Yes",
    "Blackboard": "Last Name,First Name,Username,Student ID,Availability\nAmes,Amy,amy@x.edu,7,Yes\nBell,Bo,bo,8,No\nLowe,Pat,pat_previewuser,,Yes",
    "Brightspace": "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#7,#amy@x.edu,Ames,Amy,#",
    "a title with an address": "Email,pat-lowe@x.edu\nName,SID,Email\nAmy Ames,7,amy@x.edu",
    "contacts above the class": "Name,Email\nPat,pat@x.edu\n\nName,Login,SID\nAmy Ames,amy@x.edu,7",
    "a title and totals": "Email,prof@x.edu\nLogin,Name,SIS id,Mark\namy@x.edu,Amy Ames,7.0,9\n,Class average,,9\nTotal: 1",
}  # fmt: skip


@pytest.mark.parametrize("text", EXPORTS.values(), ids=EXPORTS)
async def test_an_export_enrolls_only_its_students(art, text):
    await art.load(text)
    assert await art.places() == [("amy@x.edu", "Main")]
    assert [user[:2] for user in (await art.users()).values()] == [("Amy Ames", "7")]


async def test_groups_from_prairielearn(art, school):
    await art.load("groupName,UID\nLarks,amy@ART-1\nLarks,di@example.org")
    for name in ("amy", "di"):
        assert await school.prof.value("User", school[name], "groups { name }") == ["Larks"]


async def test_a_cell_of_known_sections_changes_nothing(art, school):
    before = await art.places()
    assert await art.load("Student,SIS Login ID,Section\nbo,bo@ART-1,North and South") == []
    assert await art.places() == before


async def test_a_name_that_could_be_a_list_is_told_once(art):
    text = "login,name,section\namy,Amy,Research and Methods\nbo,Bo,Research and Methods"
    assert await art.load(text) == [
        'Row 2: "Research and Methods" was read as one section. If it is several, give each a row.'
    ]
    assert await art.load(text) == []


async def test_someone_who_has_left_keeps_their_work_and_does_not_come_back(art, school):
    work = await school.assign()
    await school.grade(work, "amy", score=9)
    warnings = await art.load(
        "login,status,section\namy@ART-1,Dropped,\nbo@ART-1,deleted,South\ncy@ART-1,concluded,\n"
        "di@ART-1,left,North\nprof@ART-1,left,\naway@ART-1,active,"
    )
    assert warnings[0] == "Row 2: amy@ART-1 has left, so their enrollment is now inactive."
    assert await art.places("inactive") == [
        ("amy@ART-1", "North"),
        ("away@ART-1", "North"),
        ("bo@ART-1", "South"),
    ]
    assert await art.places("completed") == [("cy@ART-1", "South")]
    assert await school.work(school.prof, work, "amy", "score") == 9


async def test_a_move_that_is_listed_as_a_drop_and_an_add(art, school):
    await art.load("login,status,section\namy@ART-1,dropped,North\namy@ART-1,enrolled,South")
    assert [place for place in await art.places() if "amy" in place[0]] == [("amy@ART-1", "South")]


async def test_an_unknown_status_is_told(art):
    [warning] = await art.load("login,name,status\namy,Amy,active\nbo,Bo,Audit\ncy,Cy,Audit")
    assert warning.startswith('Rows 3 and 4: "Audit" was taken as active.')
    assert len(await art.places()) == 3


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('Student,SIS Login ID\n"Wei, Li",li', "Li Wei"),
        ('Student,SIS Login ID\n"Li, Wei",li', "Li Wei"),
        ('name,login\n"Wei, Li",li', "Li Wei"),
        ("last name,first name,login\nLi,Wei,li", "Li Wei"),
        ('Student,SIS Login ID\n"Wong, Li",li', "Li Wong"),
        ("last name,first name,login\nWei,,li", "Li Wei"),
        ('Student,SIS Login ID\n"Wei, Li M.",li', "Li Wei"),
        ("name,login\nWei Li,li", "Wei Li"),
    ],
)
async def test_a_name_in_another_order_is_no_new_name(art, text, name):
    await art.load("login,name\nli,Li Wei")
    await art.load(text)
    assert (await art.users())["li"][0] == name


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("login,name,email\naa1,Amy Ames,amy@x.edu", "Name,Email\nMillie Ames,AMY@x.edu"),
        ("login,name,sis id\naa1,Amy Ames,7", "Name,SID,Email\nAmy J. Ames,7,amy@x.edu"),
        ("login,name\namy,Amy Ames", "Name,Email\nAmy Ames,amy@x.edu"),
        ("login,name,email\naa1,Amy Ames,amy@x.edu", "uid,name,email\namy@x.edu,Amy,amy@x.edu"),
        ("Name,Email\nAmy Ames,amy@x.edu", "login,name,email\naa1,Amy Ames,amy@x.edu"),
        (
            "Name,SID,Email\nAmy Ames,7,amy@x.edu",
            'Student,SIS User ID,SIS Login ID\n"Ames, Amy",7,',
        ),
    ],
)
async def test_one_person_under_another_login_stays_one_user(art, first, second):
    await art.load(first)
    [login] = await art.users()
    await art.load(second)
    assert [(key, name, email) for key, (name, _, email) in (await art.users()).items()] == [
        (login, "Amy Ames", "amy@x.edu")
    ]


@pytest.mark.parametrize(
    "second",
    [
        "Name,SID,Email\nBo Bell,7,bo@x.edu",
        "Name,Email\nAmy Bell,amy@y.edu",
        "Name,SID,Email\nAmy Ames,8,amy@y.edu",
        "login,name,email,role\nmum,Amy Ames,home@x.edu,observer",
        "login,name,sis id\namy,Amy Ames,7\namy2,Amy Ames,7",
    ],
)
async def test_two_people_are_not_made_one(art, second):
    await art.load("login,name,sis id,email\namy,Amy Ames,7,home@x.edu")
    await art.load(second)
    users = await art.users()
    assert (len(users), users["amy"]) == (2, ("Amy Ames", "7", "home@x.edu"))


async def test_an_email_finds_someone_from_another_course_but_an_sis_id_does_not(art, server):
    await Class(server, "BIO").load(
        "login,name,email,sid\naa1,Amy Ames,amy@x.edu,7\nbb2,Bo Bell,,8"
    )
    assert await art.load("Name,Email,SID\nAmy Ames,amy@x.edu,70\nBo Bell,bo@y.edu,8\nCy,cy@x.edu,1.23E+11") == [
        "Row 4: The SIS id was left out, because a spreadsheet has rounded it.",
        "Row 2: The SIS id was left out, because the user has another.",
        "Row 3: The SIS id was left out, because someone else has it too.",
    ]  # fmt: skip
    assert [login for login, _ in await art.places()] == ["aa1", "bo@y.edu", "cy@x.edu"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Email\nhome@x.edu", "Several users fit"),
        ("Name,Email\nCy Cole,", "email is blank"),
        ("Name,Email\nCy Cole,n/a", "not an email address"),
        ("Email\ncy@x.edu", "needs a name"),
        ("Name,Email\nCy Cole,cy@x.edu\nDi Dean,cy@x.edu", "another name"),
        (f"Name,Email,Section\nCy,cy@x.edu,{'x' * 256}", "section is longer"),
    ],
)
async def test_a_row_that_fits_no_one_person_is_refused(art, text, cause):
    await art.load("login,name,email\namy,Amy Ames,home@x.edu\nal,Al Ames,home@x.edu")
    with pytest.raises(Refusal, match=cause):
        await art.load(text)
    assert len(await art.users()) == 2


async def test_ids_that_a_spreadsheet_formatted_and_summed(art):
    warnings = await art.load(
        'Name,SID,Email\nAmy,"1,001",amy@x.edu\nBo,0102.00,bo@x.edu\nTotal,1103,'
    )
    assert warnings == ['Row 4: Skipped. "Total" is not a person.']
    assert [sis_id for _, sis_id, _ in (await art.users()).values()] == ["1001", "0102"]
