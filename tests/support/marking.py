"""An assignment with a rubric worth 14 points."""


def criterion(id, *points, **options):
    ratings = [
        {"id": f"{id}{each}", "description": f"{id} {each}", "points": each} for each in points
    ]
    return {"id": id, "description": id, "ratings": ratings, **options}


LINE = criterion("line", 2, 10, 6, criterionUseRange=True)
TONE = criterion("tone", 4, 0)
CARE = criterion("care", 3, ignoreForScoring=True)
ROWS = "assessmentRatings { _id points comments }"


class Marked:
    @classmethod
    async def open(cls, school, association=None, **settings):
        self = cls()
        self.school, self.id = school, await school.assign(**settings)
        link = {"assignmentId": self.id} | (
            {"useForGrading": True} if association is None else association
        )
        input = {
            "courseId": school.id,
            "title": "Drawing",
            "criteria": [LINE, TONE, CARE],
            "association": link,
        }
        made = await school.prof.do(
            "createRubric", "rubric { id } rubricAssociation { id }", **input
        )
        self.rubric, self.association = made.values()
        return self

    def marks(self, whose, /, **marks):
        """The input for a save. `whose` is a student's name or a submission's id."""
        ratings = [
            {"criterionId": id} | (mark if isinstance(mark, dict) else {"points": mark})
            for id, mark in marks.items()
        ]
        work = (
            {"userId": self.school[whose]} if whose in self.school.ids else {"submissionId": whose}
        )
        return {"rubricAssociationId": self.association, "ratings": ratings, **work}

    async def assess(self, whose, selection="submission { score }", /, **marks):
        return await self.school.prof.do(
            "saveRubricAssessment", selection, **self.marks(whose, **marks)
        )

    async def assessments(self, caller, name, selection, arguments="first: 99"):
        return await self.school.work(
            caller,
            self.id,
            name,
            f"rubricAssessmentsConnection({arguments}) {{ nodes {{ {selection} }} }}",
        )
