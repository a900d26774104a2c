"""Rubrics, and the associations that attach them. An association holds its assessments."""

from itertools import count

from tests.support.stand_in.answers import Pages, bad_request, found, not_allowed, not_found
from tests.support.stand_in.course import COURSE_ID
from tests.support.stand_in.criteria import read_criteria, total
from tests.support.stand_in.values import is_sent, is_true, read_id, required

_OPTIONS = ("use_for_grading", "hide_score_total", "hide_points", "hide_outcome_results")


def uses(course, rubric_id):
    return [each for each in course.associations.values() if each["rubric_id"] == rubric_id]


def embedded(course, assignment):
    """The keys that an assignment has for its rubric."""
    if not (use := assignment.association):
        return {}
    rubric = course.rubrics[use["rubric_id"]]
    settings = ("id", "title", "points_possible", "free_form_criterion_comments")
    return {
        "use_rubric_for_grading": use["use_for_grading"],
        "free_form_criterion_comments": rubric["free_form_criterion_comments"],
        "rubric": [*map(_embedded_criterion, rubric["data"])],
        "rubric_settings": {key: rubric[key] for key in settings}
        | {key: use[key] for key in ("hide_points", "hide_score_total")},
    }


def _embedded_criterion(criterion):
    names = {"learning_outcome_id": "outcome_id"}
    ratings = [{k: v for k, v in r.items() if k != "criterion_id"} for r in criterion["ratings"]]
    return {names.get(key, key): value for key, value in criterion.items()} | {"ratings": ratings}


def index(course, query):
    """Without an account's rubrics, archived ones, or any association."""
    listed = [
        each
        for each in course.rubrics.values()
        if each["context_type"] == "Course" and each["workflow_state"] == "active"
    ]
    return Pages(lambda: listed, _shown)


def show(course, query, id):
    rubric, own = found(course.rubrics, id), uses(course, id)
    if not any(each["bookmarked"] for each in own):  # it is looked up through these
        raise not_found()
    answer, include = _shown(rubric), query.get("include", ())
    if "associations" in include:
        answer["associations"] = [*map(_shown_use, own)]
    if "assessments" in include:
        left_out = None if query.get("style") == "full" else "data"
        answer["assessments"] = [
            {key: value for key, value in each.items() if key != left_out} | {"rubric_id": id}
            for use in own
            for each in use["assessments"].values()
        ]
    return answer


def save(course, body, id=None):
    """A PUT to an id that is not the course's creates, as a POST does."""
    given, options = required(body, "rubric"), body.get("rubric_association") or {}
    use = course.associations.get(read_id(body.get("rubric_association_id")))
    target = _target(course, options) or (use and (use["association_type"], use["association_id"]))
    if use and use["rubric_id"] != id:
        use = None
    old = course.rubrics.get(id)
    if old and old["context_type"] != "Course" and not use:
        old = None
    content = _content(course, given, old)
    if len(content["title"]) > 255:
        return {"error": True, "messages": ["Title is too long (maximum is 255 characters)"]}
    # Whoever else uses it keeps the old one.
    is_copy = old and _is_shared(course, old) and any(old[k] != v for k, v in content.items())
    rubric = old if old and not is_copy else _new(course)
    if rubric is not old or content["title"] != old["title"]:
        content["title"] = _free_title(course, rubric, content["title"])
    rubric |= content
    keeps_points = body.get("skip_updating_points_possible") == "true"  # not JSON's true
    answer = {"rubric": _shown(rubric) | {"criteria": rubric["data"]}}
    if target:
        if use and target == (use["association_type"], use["association_id"]):
            use["rubric_id"] = rubric["id"]  # with its assessments
        else:
            use = _attach(course, rubric, target)
        _set_options(course, use, options, keeps_points)
        answer["rubric_association"] = _shown_use(use)
    elif not keeps_points and not _is_shared(course, rubric):
        for each in uses(course, rubric["id"]):
            _give_points(course, each)
    return answer


def delete(course, body, id):
    rubric = found(course.rubrics, id)
    for each in uses(course, id):
        detach(course, each)
    if rubric["context_type"] == "Course":
        del course.rubrics[id]
    return {"rubric": _shown(rubric)}


def create_association(course, body):
    options = required(body, "rubric_association")
    rubric = found(course.rubrics, read_id(options.get("rubric_id")))
    if not (target := _target(course, options)):
        raise bad_request("association required")
    return _answer(course, _attach(course, rubric, target), options)


def update_association(course, body, id):
    """`rubric_id` is ignored."""
    return _answer(course, found(course.associations, id), required(body, "rubric_association"))


def delete_association(course, body, id):
    detach(course, use := found(course.associations, id))
    rubric = course.rubrics[use["rubric_id"]]
    is_kept = any(each["purpose"] in ("grading", "bookmark") for each in uses(course, rubric["id"]))
    if not is_kept and rubric["context_type"] == "Course":
        delete(course, None, rubric["id"])
    return _shown_use(use)


def detach(course, use):
    """Its assessments go with it."""
    if assignment := _graded_by(course, use):
        assignment.association = None
        course.touch(assignment)
    del course.associations[use["id"]]


def _shown(rubric):
    """It has no timestamp."""
    return {key: value for key, value in rubric.items() if key != "workflow_state"}


def _shown_use(use):
    return {key: value for key, value in use.items() if key != "assessments"}


def _answer(course, use, options):
    _set_options(course, use, options, keeps_points=False)  # here, nothing can keep them
    rubric = _shown(course.rubrics[use["rubric_id"]])
    return {"rubric": rubric | {"criteria": rubric["data"]}, "rubric_association": _shown_use(use)}


def _new(course):
    id = course.new_id("rubric")
    owner = {"context_id": COURSE_ID, "context_type": "Course"}
    course.rubrics[id] = {"id": id, "title": None, "workflow_state": "active"} | owner
    return course.rubrics[id]


def _content(course, given, old):
    """What is left out is reset."""
    criteria = read_criteria(course, given.get("criteria"))
    is_free_form = bool(old and old["free_form_criterion_comments"])
    if is_sent(given.get("free_form_criterion_comments")):  # so false leaves it as it is
        is_free_form = given["free_form_criterion_comments"] == "1"  # and true turns it off
    return {
        "title": (given.get("title") or "").strip() or "Biology Rubric",
        "data": criteria,
        "points_possible": total(criteria),
        "free_form_criterion_comments": is_free_form,
    }


def _is_shared(course, rubric):
    graded = [each for each in uses(course, rubric["id"]) if each["purpose"] == "grading"]
    return rubric["context_type"] != "Course" or len(graded) > 1


def _free_title(course, rubric, title):
    taken = {
        each["title"]
        for each in course.rubrics.values()
        if each is not rubric and each["context_type"] == "Course"
    }
    titles = (f"{title} ({n})" if n else title for n in count())
    return next(each for each in titles if each not in taken)


def _target(course, options):
    kind, id = options.get("association_type"), read_id(options.get("association_id"))
    if kind == "Course" and id not in (None, COURSE_ID):
        raise not_allowed()
    is_known = id in course.assignments if kind == "Assignment" else kind == "Course" and id
    return (kind, id) if is_known else None


def _graded_by(course, use):
    assignment = course.assignments.get(use["association_id"])
    return assignment if assignment and assignment.association is use else None


def _attach(course, rubric, target):
    """Creates the association, or finds it."""
    for use in uses(course, rubric["id"]):
        if (use["association_type"], use["association_id"]) == target:
            return use
    id = course.new_id("association")
    course.associations[id] = dict.fromkeys(_OPTIONS, False) | {
        "id": id,
        "rubric_id": rubric["id"],
        "association_type": target[0],
        "association_id": target[1],
        "purpose": "unknown",
        "bookmarked": True,
        "assessments": {},  # by student
    }
    return course.associations[id]


def _set_options(course, use, options, keeps_points):
    use |= {key: is_true(options[key]) for key in (*_OPTIONS, "bookmarked") if key in options}
    use["purpose"] = options.get("purpose") or use["purpose"]
    if use["association_type"] == "Assignment" and use["purpose"] == "grading":
        assignment = course.assignments[use["association_id"]]
        if assignment.association not in (None, use):  # the old rubric's marks are lost
            detach(course, assignment.association)
        assignment.association = use
        course.touch(assignment)
    if not keeps_points:
        _give_points(course, use)


def _give_points(course, use):
    assignment = _graded_by(course, use)
    points = course.rubrics[use["rubric_id"]]["points_possible"]
    if assignment and use["use_for_grading"] and assignment.keys["points_possible"] != points:
        assignment.keys["points_possible"] = points
        course.touch(assignment)
