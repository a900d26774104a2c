"""A table of marks that is edited while other people go on marking."""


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
