"""The gradebook as a file, and grades from other systems' sheets."""

import pytest

from tests.support.client import at, unwrap
from tests.support.school import School, course_bundle
from tests.support.sheets import as_csv, as_xlsx, cells, encoded

RESULT = """changes { user { name } assignment { name } before after deductedPoints }
            problems { row column message }"""


async def gradebook(school, caller=None):
    return cells(await (caller or school.prof).value("Course", school.id, "gradebookCsv"))


def row_of(rows, name):
    return next(row for row in rows if row[0] == name)


class Upload:
    @classmethod
    async def of(cls, school, content, caller=None, **input):
        self, input = cls(), {"courseId": school.id, "file": encoded(content), **input}
        done = await (caller or school.prof).attempt("importGrades", RESULT, **input)
        assert done["errors"] is None, done["errors"]
        self.changes = [tuple(each.values()) for each in unwrap(done["changes"])]
        self.grades = {(each[0], each[1]): each[3] for each in self.changes}
        self.places = [(each["row"], each["column"]) for each in done["problems"]]
        self.said = " ".join(each["message"] for each in done["problems"] + done["warnings"])
        return self


async def score(school, id, name):
    return await school.work(school.prof, id, name, "score")


async def with_policy(school):
    terms = {"lateSubmissionDeductionEnabled": True, "lateSubmissionDeduction": 10}
    await school.prof.do("updateLatePolicy", courseId=school.id, **terms)


async def test_the_layout(school):
    await school.prof.do("updateCourse", id=school.id, useBuiltInScheme=True)
    await school.admin.do("updateUser", id=school["di"], sortableName="=cmd|x", sisId="S4")
    essay = await school.assign(name="+Essay")
    lab = await school.assign(name="Lab", postManually=True, onlyVisibleToOverrides=True)
    await school.override(lab, "North")
    await school.assign(name="Draft", state="unpublished")
    await school.grade(essay, "amy", score=9.5)
    await school.grade(lab, "amy", score=5)
    await school.grade(essay, "bo", excused=True)

    header, posting, points, *students = await gradebook(school)
    assert header[:5] == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    assert [each.split(" (")[0] for each in header[5:8]] == [
        "'+Essay",
        "Lab",
        "Assignments Current Points",
    ]
    assert posting[5:8] == ["", "Manual Posting", ""]
    assert [points[0], *points[5:8]] == ["    Points Possible", "10", "10", "(read only)"]
    assert [[row[0], *row[2:7]] for row in students] == [
        ["'=cmd|x", "S4", "di@ART-1", "South", "", "N/A"],
        ["amy", "", "amy@ART-1", "North", "9.5", "5"],
        ["bo", "", "bo@ART-1", "North and South", "EX", ""],
        ["cy", "", "cy@ART-1", "South", "", "N/A"],
    ]
    amy = dict(zip(header, students[1], strict=True))
    ways = ("Current", "Unposted Current", "Final", "Unposted Final")
    assert [amy[f"{way} Score"] for way in ways] == ["95", "72.5", "47.5", "72.5"]
    assert [amy[f"{way} Grade"] for way in ways] == ["A", "C-", "F", "C-"]
    assert [row[0] for row in (await gradebook(school, school.aide))[3:]] == ["amy", "bo"]
    assert await school.amy.value("Course", school.id, "gradebookCsv") is None


@pytest.mark.parametrize(
    "save", [as_csv, as_xlsx, lambda rows: as_csv(rows, "\t").encode("utf-16")]
)
async def test_an_untouched_sheet_changes_nothing_and_says_nothing(school, save):
    await with_policy(school)
    steps = [{"letterGrade": "4.0", "baseValue": 0.9}, {"letterGrade": "2.0", "baseValue": 0}]
    await school.prof.do(
        "createGradingStandard", courseId=school.id, title="GPA", data=steps, isCourseDefault=True
    )
    for kind in ("points", "percent", "letter_grade", "gpa_scale", "pass_fail"):
        id = await school.assign(name="=Same", gradingType=kind, dueAt=at(-1))
        await school.hand_in(id, "amy")
        await school.grade(id, "amy", score=25 / 3)
        await school.grade(id, "bo", score=-1)
        await school.grade(id, "cy", excused=True)
    hidden = await school.assign(anonymousGrading=True)
    await school.prof.do(
        "updateSubmissionGrade", submissionId=await school.hand_in(hidden, "di"), score=7.75
    )
    rows = await gradebook(school)
    upload = await Upload.of(school, save(rows))
    assert (upload.changes, upload.said) == ([], "")
    assert "7.75" not in as_csv(rows)


async def test_a_dry_run_lists_what_a_real_run_does(school):
    await with_policy(school)
    id = await school.assign(dueAt=at(-1))
    await school.hand_in(id, "amy")
    await school.grade(id, "amy", score=9)
    rows = await gradebook(school)
    assert row_of(rows, "amy")[5] == "8"
    for name, cell in {"amy": "10", "bo": "85%", "cy": "ex"}.items():
        row_of(rows, name)[5] = cell
    dry = await Upload.of(school, rows, dryRun=True)
    assert dry.changes == [
        ("amy", "Sketch", "9", "10", 1),
        ("bo", "Sketch", None, "8.5", None),
        ("cy", "Sketch", None, "EX", None),
    ]
    assert await score(school, id, "amy") == 8
    assert (await Upload.of(school, rows)).changes == dry.changes
    assert await score(school, id, "amy") == 9
    assert (await Upload.of(school, rows)).changes == []


async def test_an_untouched_cell_does_not_undo_a_later_grade(school):
    id = await school.assign()
    await school.grade(id, "amy", score=5)
    rows = await gradebook(school)
    for later in (6, 7):
        await school.grade(id, "amy", score=later)
    await school.prof.do("updateAssignment", id=id, name="Renamed")
    row_of(rows, "bo")[5] = "4"
    upload = await Upload.of(school, rows)
    assert upload.grades == {("bo", "Renamed"): "4"}
    assert "Row 3: A grade that has changed here since the export was kept" in upload.said


async def test_a_groups_rows_do_not_undo_each_other(school):
    id = await school.assign(groupSetId=school["Studios"])
    await school.grade(id, "amy", score=7)
    rows = await gradebook(school)
    row_of(rows, "amy")[5] = "8"
    assert (await Upload.of(school, rows)).grades == {("amy", "Sketch"): "8", ("cy", "Sketch"): "8"}
    assert (await Upload.of(school, rows)).changes == []
    plain = await Upload.of(school, [["Login", "Sketch"], ["amy@ART-1", 9], ["cy@ART-1", 8]])
    assert (plain.changes, plain.places) == ([], [(2, "B")])


async def test_a_bad_cell_keeps_its_whole_row_out_and_is_named(school):
    essay, _ = await school.assign(name="Essay"), await school.assign(name="Lab")
    upload = await Upload.of(
        school,
        [
            ["Name", "Login", "Essay", "Lab", "Shoe size"],
            ["", "AMY@art-1", "7", "", "9"],
            ["", "bo@ART-1", "7", "seven"],
            ["", "nobody", "7"],
            ["", "away@ART-1", "7"],
            ["bo", "cy@ART-1", "7"],
            ["", "di@ART-1", "1,234"],
            ["", "prof@ART-1"],
        ],
    )
    assert upload.grades == {("amy", "Essay"): "7"}
    assert upload.places == [(3, "D"), (4, "B"), (5, "C"), (6, "B"), (7, "C")]
    assert "Column D (\"Lab\"): 'seven' is not a grade" in upload.said
    assert 'The column "Shoe size" was ignored.' in upload.said
    assert await score(school, essay, "bo") is None


async def test_two_rows_for_one_student_must_agree(school):
    await school.assign()
    rows = [
        ["Email", "Sketch"],
        *([f"{name}@example.org", n] for name, n in [("amy", 1), ("bo", 2), ("amy", 3), ("bo", 2)]),
    ]
    upload = await Upload.of(school, rows)
    assert (upload.grades, upload.places) == ({("bo", "Sketch"): "2"}, [(2, "B"), (4, "B")])


async def test_a_column_that_cannot_be_used_is_skipped_whole(school):
    for settings in ({"name": "Twin"}, {"name": "Twin"}, {"name": "Good"}, {"name": "Twice"}):
        await school.assign(**settings)
    await school.assign(name="Draft", state="unpublished")
    await school.assign(name="Blind", anonymousGrading=True)
    header = ["Login", "Twin", "Draft", "Blind", "Twice", "twice", "Good"]
    upload = await Upload.of(school, [header, ["amy@ART-1", *"123456"]])
    assert upload.grades == {("amy", "Good"): "6"}
    assert sorted(upload.places) == [(1, letter) for letter in "BCDEF"]


async def test_limited_staff_and_closed_periods(server):
    period = {"id": 1, "title": "Spring", "start_date": at(-9), "end_date": at(-1)}
    school = await School.open(server, course_bundle(grading_periods=[period]))
    await school.override(await school.assign(dueAt=at(3)), "bo", dueAt=at(-2))
    rows = [["Login", "Sketch"], *([f"{name}@ART-1", 5] for name in ("amy", "bo", "cy"))]
    upload = await Upload.of(school, rows, school.aide)
    assert (upload.grades, upload.places) == ({("amy", "Sketch"): "5"}, [(3, "B"), (4, "A")])
    assert "closed grading period" in upload.said


FOREIGN = {
    "Canvas": """Student,ID,SIS User ID,SIS Login ID,Section,Essay (90210),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,20.00,(read only)
amy,7001,,amy@ART-1,North,17.00,85.00
"Student, Test",7002,,3f786850e387550fdab836ed7e6dc881de23001b,North,20.00,100.00
""",
    "Gradescope": """First Name,Last Name,SID,Email,section_name,Essay,Essay - Max Points,Essay - Submission Time,Essay - Lateness (H:M:S),Total Lateness (H:M:S)
amy,,991,amy@example.org,North,17.0,20.0,2030-06-01 10:00:00 -0700,00:00:00,00:00:00
bo,,992,bo@example.org,North,,20.0,,00:00:00,00:00:00
""",
    "PrairieLearn's gradebook": """UID,Name,UIN,Role,Enrollment,Essay
amy@ART-1,amy,991,Student,joined,85
prof@ART-1,prof,992,Staff,,100
""",
    "PrairieLearn's instances": """UID,UIN,Username,Name,Role,Assessment,Instance,Score (%),Points,Max points
amy@ART-1,991,amy,amy,Student,Essay,1,85,34,40
""",
    "a row for each grade": "login,assignment,score\namy@ART-1,essay,17\n",
    "decimal commas": "Login;Essay\namy@ART-1;17,0\n",
    "a percent cell": as_xlsx([["Login", "Essay"], ["amy@ART-1", 0.85]], formats=[("B2", "0%")]),
}


@pytest.mark.parametrize("source", FOREIGN)
async def test_other_systems_sheets(school, source):
    await school.assign(name="Essay", pointsPossible=20)
    upload = await Upload.of(school, FOREIGN[source])
    assert (upload.grades, upload.places) == ({("amy", "Essay"): "17"}, [])


async def test_canvass_own_export_is_after_its_deductions_and_is_rounded(school):
    await with_policy(school)
    id = await school.assign(name="Essay", pointsPossible=20, dueAt=at(-1))
    await school.hand_in(id, "amy")
    await school.grade(id, "amy", score=19.004)
    assert (await Upload.of(school, FOREIGN["Canvas"])).changes == []


@pytest.mark.parametrize(
    ("sheet", "mend", "cause"),
    [
        (
            "Name,Email,Total Score,Max Points,Status\namy,amy@example.org,17,20,Graded",
            "assignmentId",
            "`assignmentId`",
        ),
        ("UID,UIN,Essay\namy@ART-1,991,85", "unit", "either points or percentages"),
        ("Email,Essay,Essay - Max Points\namy@example.org,85,100", "unit", "out of 100"),
    ],
)
async def test_what_a_sheet_leaves_open_is_asked_for_and_not_guessed(school, sheet, mend, cause):
    id = await school.assign(name="Essay", pointsPossible=20)
    refused = await Upload.of(school, sheet)
    assert refused.changes == []
    assert cause in refused.said
    mended = await Upload.of(school, sheet, **{mend: id if mend == "assignmentId" else "percent"})
    assert mended.grades == {("amy", "Essay"): "17"}


async def test_a_number_alone_finds_a_student_only_beside_their_name(school):
    await school.assign()
    ids = {row[0]: row[1] for row in await gradebook(school)}
    rows = [["Student", "ID", "Sketch"], ["amy", ids["amy"], 5], ["Somebody Else", ids["bo"], 5]]
    upload = await Upload.of(school, rows)
    assert (upload.grades, upload.places) == ({("amy", "Sketch"): "5"}, [(3, "B")])


@pytest.mark.parametrize("content", [b"", b"\0\1\2", b"Shoe,Size\n1,2", b"Login,Sketch\n"])
async def test_a_file_that_holds_no_grades_is_a_problem(school, content):
    assert len((await Upload.of(school, content)).places) == 1


async def test_a_headings_number_counts_only_in_its_own_course_and_never_against_a_name(
    server, school
):
    for name in ("Essay", "Lab"):
        await school.assign(name=name)
    rows = await gradebook(school)
    number = rows[0][5].removeprefix("Essay ")
    await school.assign(name=f"Quiz {number}")
    rows[0][5:] = [f"Quiz {number}", f"Lab {number}"]
    rows[1:] = [[*rows[1][:5]], [*row_of(rows, "amy")[:5], "3", "4"]]
    upload = await Upload.of(school, rows)
    assert (upload.grades, upload.places) == ({("amy", f"Quiz {number}"): "3"}, [(1, "G")])
    rows[1][4] = "Export 0123456789ab-0"  # as from another database
    assert (await Upload.of(school, rows)).grades == {("amy", "Lab"): "4"}


async def test_one_assignments_own_column_beats_a_column_of_sums(school):
    essay, _ = await school.assign(name="Essay"), await school.assign(name="Lab")
    upload = await Upload.of(school, "Login,Essay,Lab,Points\namy@ART-1,3,4,7", assignmentId=essay)
    assert upload.grades == {("amy", "Essay"): "3"}
    other = await Upload.of(school, "login,assignment,score\namy@ART-1,Lab,5", assignmentId=essay)
    assert other.changes == []


async def test_automatic_zeros_in_a_sheet(school):
    zero = {"missingSubmissionDeductionEnabled": True, "missingSubmissionDeduction": 100}
    await school.prof.do("updateLatePolicy", courseId=school.id, **zero)
    missed, _ = await school.assign(name="Missed", dueAt=at(-1)), await school.assign(name="Next")
    rows = await gradebook(school)
    await school.override(missed, "amy", unassignItem=True)
    row_of(rows, "amy")[6] = "5"
    upload = await Upload.of(school, rows)
    assert (upload.grades, upload.places) == ({("amy", "Next"): "5"}, [])
    assert (await Upload.of(school, "Login,Missed\nbo@ART-1,0")).grades == {("bo", "Missed"): "0"}
    assert await school.work(school.prof, missed, "bo", "gradedByPolicy") is False


async def test_work_with_no_points_goes_by_its_grade(school):
    for kind, grade in (("percent", "80%"), ("pass_fail", "complete")):
        id = await school.assign(name=kind, gradingType=kind, pointsPossible=0)
        await school.grade(id, "amy", grade=grade)
    rows = await gradebook(school)
    assert row_of(rows, "amy")[5:7] == ["80%", "complete"]
    assert (await Upload.of(school, rows)).changes == []
    row_of(rows, "amy")[5:7] = ["50%", "incomplete"]
    assert [*(await Upload.of(school, rows)).grades.values()] == ["50%", "incomplete"]


async def test_an_export_with_its_columns_moved_and_a_row_of_totals(school):
    await school.grade(await school.assign(postManually=True), "amy", score=4)
    rows = await gradebook(school)
    row_of(rows, "bo")[5] = "6"
    moved = [["note", *reversed(row[:6])] for row in rows] + [["Average", "5"]]
    upload = await Upload.of(school, moved)
    assert (upload.grades, upload.places) == ({("bo", "Sketch"): "6"}, [])
    as_percent = await Upload.of(school, rows, unit="percent")
    assert (as_percent.changes, len(as_percent.places)) == ([], 1)
