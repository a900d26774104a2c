"""Setting and removing a standing accommodation, as the teacher."""


def of(school, name):
    return {"courseId": school.id, "studentId": school[name]}


async def accommodate(school, name="amy", **terms):
    terms = terms or {"extraDays": 2}
    return await school.prof.do(
        "setAccommodation", "accommodation { id }", **of(school, name), **terms
    )


async def end_accommodation(school, name="amy", **input):
    await school.prof.do("removeAccommodation", **of(school, name), **input)
