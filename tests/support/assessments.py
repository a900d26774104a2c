"""Small infoAssessment.json files. Days are days of June 2030, and the tests' clock is on the 10th."""


def uuid(number):
    return f"00000000-0000-4000-8000-{number:012}"


def june(day, time="12:00"):
    return f"2030-06-{day:02}T{time}:00"


def file(number=1, **keys):
    head = {"uuid": uuid(number), "type": "Exam", "title": f"Quiz {number}", "set": "Quiz"}
    return head | {"number": str(number)} | keys


def dates(release=None, due=None, early=None, late=None, after=None, **keys):
    """`early` and `late` map a day to its credit, and `after` is the credit after the last."""
    if release:
        keys["release"] = {"date": june(release)}
    if due:
        keys["due"] = due if isinstance(due, dict) else {"date": june(due)}
    for key, credits in (("earlyDeadlines", early), ("lateDeadlines", late)):
        if credits is not None:
            keys[key] = [{"date": june(day), "credit": credit} for day, credit in credits.items()]
    if after is not None:
        keys["afterLastDeadline"] = {"allowSubmissions": True, "credit": after}
    return {"dateControl": keys}


def controlled(defaults, *overrides, number=1, **keys):
    numbered = [{"uuid": uuid(100 + n)} | rule for n, rule in enumerate(overrides, 1)]
    return file(number, accessControl=[defaults, *numbered], **keys)


def zone(*questions, **keys):
    return {"questions": list(questions), **keys}


def pool(choose, **points):
    alternatives = [{"id": id, "points": value} for id, value in points.items()]
    return {"alternatives": alternatives} | ({} if choose is None else {"numberChoose": choose})


async def save(school, config, caller=None, **input):
    return await (caller or school.prof).do(
        "saveAssessment", "assessment { id }", courseId=school.id, config=config, **input
    )
