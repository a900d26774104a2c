"""A table of marks that is edited while other people go on marking."""

import pytest

from tests.support.marking import Marked
from tests.support.sheets import as_xlsx, cells, encoded

RATING, POINTS, COMMENTS, TONE = 2, 3, 4, 6  # line's three columns, and tone's points


class Sheet:
    @classmethod
    async def export(cls, drawing):
        self = cls()
        self.drawing, self.school = drawing, drawing.school
        text = await self.school.prof.value("Assignment", drawing.id, "rubricAssessmentsCsv")
        self.rows = cells(text)
        return self

    def type(self, name, column, text):
        next(row for row in self.rows if row[1] == name)[column] = text

    async def send(self, content=None):
        """The problems and the warnings."""
        query = """mutation ($a: ID!, $f: Base64!) { importRubricAssessments(input: {assignmentId: $a, file: $f}) {
            rubricAssessmentImport { problems { row message } } warnings { message } } }"""
        answer = await self.school.prof.ask(
            query, a=self.drawing.id, f=encoded(content or self.rows)
        )
        done = answer["importRubricAssessments"]
        problems = {
            each["row"]: each["message"] for each in done["rubricAssessmentImport"]["problems"]
        }
        return problems, [each["message"] for each in done["warnings"]]

    async def scores(self, *names):
        return [
            await self.school.work(self.school.prof, self.drawing.id, name, "score")
            for name in names
        ]


async def test_a_percentage_is_not_taken_for_points(school):
    sheet = await Sheet.export(await Marked.open(school))
    sheet.type("amy", POINTS, 0.8)
    sheet.type("bo", POINTS, "80%")
    problems, _ = await sheet.send(as_xlsx(sheet.rows, formats=[("D2", "0%")]))
    assert problems == dict.fromkeys(
        [2, 3], "'80%' is a percentage. Write the number of points instead."
    )
    assert await sheet.scores("amy", "bo") == [None, None]


async def test_a_column_that_is_not_read_is_named(school):
    sheet = await Sheet.export(await Marked.open(school, {"hidePoints": True}))
    header = ["Student Id", "line - Rating", "line - Points", "", "", "tone - Score"]
    assert await sheet.send([header, [sheet.rows[1][0], "", "7", "late", "", "4"]]) == (
        {},
        ['The columns "line - Points", 4 (no heading) and "tone - Score" were ignored.'],
    )


@pytest.mark.parametrize(
    ("association", "options", "column", "reason"),
    [
        ({"useForGrading": False}, {}, POINTS, "this rubric is not used for grading"),
        (None, {"gradingType": "not_graded"}, POINTS, "this assignment is not graded"),
        (None, {}, COMMENTS, "this save gives no points that count"),
    ],
)
async def test_marks_that_give_no_grade_say_so_once(school, association, options, column, reason):
    sheet = await Sheet.export(await Marked.open(school, association, **options))
    sheet.type("amy", column, "8")
    sheet.type("cy", column, "6")
    assert await sheet.send() == (
        {},
        [f"Rows 2 and 4: The assessment is saved, and the grade is unchanged: {reason}."],
    )


async def marked_sheet(school, **settings):
    drawing = await Marked.open(school, **settings)
    await drawing.assess("amy", line={"points": 7, "comments": "-1, late"}, tone=4)
    return await Sheet.export(drawing)


def without_stamps(rows):
    assert rows[0][-1] == "Export Stamp"
    return [row[:-1] for row in rows]


async def test_an_untouched_cell_keeps_a_later_mark(school):
    sheet = await marked_sheet(school)
    await sheet.drawing.assess("amy", line={"points": 2, "comments": None})
    sheet.type("amy", TONE, "0")
    sheet.type("bo", POINTS, "5")
    sheet.type("amy", POINTS, 7.0)  # as a spreadsheet saves it
    problems, [warning] = await sheet.send(as_xlsx(sheet.rows))
    assert (problems, await sheet.scores("amy", "bo")) == ({}, [2, 5])
    assert warning.startswith("Row 2: Marks that have changed since the export were kept.")
    assert (await Sheet.export(sheet.drawing)).rows[1][COMMENTS] == ""


async def test_a_sheet_can_be_edited_and_sent_again(school):
    sheet = await marked_sheet(school)
    sheet.type("amy", POINTS, "2")
    assert [await sheet.send(), await sheet.send()] == [({}, [])] * 2
    sheet.type("amy", POINTS, "3")
    assert await sheet.send() == (
        {},
        ['Row 2: This replaced the points for "line" (2), which had changed since the export.'],
    )
    assert await sheet.scores("amy") == [7]


async def test_a_row_without_its_own_stamp_is_saved_whole(school):
    sheet = await marked_sheet(school)
    await sheet.drawing.assess("amy", line=9)
    problems, [warning] = await sheet.send(without_stamps(sheet.rows))
    assert (problems, await sheet.scores("amy")) == ({}, [11])
    assert warning.startswith("Row 2: Stored marks were replaced.")

    sheet.rows[2][2:] = sheet.rows[1][2:]
    assert (await sheet.send(), await sheet.scores("bo")) == (({}, []), [11])
    other = await Sheet.export(await Marked.open(school))
    assert (await other.send(sheet.rows), await other.scores("amy")) == (({}, []), [11])


async def test_a_table_without_points_keeps_a_later_rating(school):
    drawing = await Marked.open(school, {"hidePoints": True})
    await drawing.assess("amy", line=6)
    await drawing.assess("bo", line=6)
    sheet = await Sheet.export(drawing)
    await drawing.assess("amy", line=10)
    sheet.type("bo", RATING, "line 2")
    _, warnings = await sheet.send()
    assert [warning[:12] for warning in warnings] == ["Row 2: Marks", "Row 3: The a"]
    assert [await drawing.assessments(school.prof, name, "score") for name in ("amy", "bo")] == [
        [10],
        [2],
    ]


async def test_a_row_that_a_later_one_hides_is_named(school):
    sheet = await Sheet.export(await Marked.open(school))
    sheet.rows.append([*sheet.rows[1]])
    sheet.type("amy", POINTS, "8")
    assert await sheet.send() == ({}, ["Row 2: A later row for this student was read instead."])


@pytest.mark.parametrize(
    ("edits", "score"),
    [
        ([("amy", POINTS, "2")], 6),
        ([("cy", POINTS, "2")], 6),
        ([("amy", POINTS, "2"), ("cy", POINTS, "2.0")], 6),
        ([("amy", TONE, "0"), ("cy", POINTS, "2")], 2),
        ([("cy", RATING, "line 2"), ("cy", POINTS, "")], 6),
    ],
)
async def test_any_row_of_a_group_marks_it_however_often_it_is_sent(school, edits, score):
    sheet = await marked_sheet(school, groupSetId=school["Studios"])
    for edit in edits:
        sheet.type(*edit)
    for _ in range(2):
        assert (await sheet.send(), await sheet.scores("amy", "cy")) == (({}, []), [score, score])


@pytest.mark.parametrize("is_stamped", [True, False])
@pytest.mark.parametrize("edits", [[(POINTS, "9")], [(RATING, "line 2"), (POINTS, "")]])
async def test_a_group_whose_rows_disagree_is_not_marked(school, edits, is_stamped):
    sheet = await marked_sheet(school, groupSetId=school["Studios"])
    sheet.type("amy", POINTS, "8")
    sheet.type("di", POINTS, "1")
    for edit in edits:
        sheet.type("cy", *edit)
    problems, _ = await sheet.send(sheet.rows if is_stamped else without_stamps(sheet.rows))
    assert (list(problems), await sheet.scores("amy", "cy", "di")) == ([2, 4], [11, 11, 1])
    assert problems[2].startswith('Row 4 gives the same group other points for "line".')


async def test_without_stamps_a_group_s_first_row_stands(school):
    sheet = await marked_sheet(school, groupSetId=school["Studios"])
    sheet.type("amy", POINTS, "8")
    for bad_rows in ([], [4]):
        problems, _ = await sheet.send(without_stamps(sheet.rows))
        assert (list(problems), await sheet.scores("amy", "cy")) == (bad_rows, [12, 12])


async def test_a_group_that_is_graded_individually_may_differ(school):
    sheet = await marked_sheet(
        school, groupSetId=school["Studios"], gradeGroupStudentsIndividually=True
    )
    sheet.type("amy", POINTS, "8")
    sheet.type("cy", POINTS, "9")
    assert (await sheet.send(), await sheet.scores("amy", "cy")) == (({}, []), [12, 9])
