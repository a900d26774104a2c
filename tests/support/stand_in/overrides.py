"""Overrides, one at a time and in batches."""

from contextlib import contextmanager
from copy import deepcopy

from tests.support.stand_in.answers import Pages, Refused, bad_request, found, invalid, not_found
from tests.support.stand_in.course import SECTIONS
from tests.support.stand_in.dates import reaches
from tests.support.stand_in.values import (
    DATES,
    dates_in,
    is_true,
    read_id,
    required,
    seconds_between,
)

_QUIET_SECONDS = 3 * 3600


def own_overrides(assignment):
    return [each for each in assignment.overrides.values() if not each.get("context_module_id")]


def is_visible(course, override):
    if course.only_section is None:
        return True
    if "student_ids" in override or override.get("group_id"):
        return any(reaches(course, override, each) for each in course.visible_students())
    return override.get("course_section_id") in (None, course.only_section)


def shown(course, assignment, override):
    """It has no timestamp."""
    answer = {"unassign_item": False} | override
    if not override.get("context_module_id"):
        answer["assignment_id"] = assignment.id
    if "student_ids" in override and course.only_section:
        answer["student_ids"] = [*filter(course.sees, override["student_ids"])]
    if group := course.groups.get(override.get("group_id")):
        answer["non_collaborative"] = group["non_collaborative"]
    return answer


def index(course, query, assignment_id):
    """Modules' overrides are here too."""
    assignment = found(course.assignments, assignment_id)
    return Pages(
        lambda: [each for each in assignment.overrides.values() if is_visible(course, each)],
        lambda each: shown(course, assignment, each),
    )


def show(course, query, assignment_id, id):
    return shown(course, *_find(course, assignment_id, id))


def create(course, body, assignment_id):
    assignment = found(course.assignments, assignment_id)
    given = required(body, "assignment_override")
    return shown(course, assignment, _add(course, assignment, given))


def update(course, body, assignment_id, id):
    assignment, override = _find(course, assignment_id, id)
    _save(course, assignment, override, required(body, "assignment_override"))
    return shown(course, assignment, override)


def delete(course, body, assignment_id, id):
    assignment, override = _find(course, assignment_id, id)
    for each in course.assignments.values():  # a module's leaves all that share it
        each.overrides.pop(id, None)
    _touch(course, assignment, override)
    return shown(course, assignment, override)


def create_many(course, body):
    def one(given):
        return create(course, {"assignment_override": given}, read_id(given.get("assignment_id")))

    return _batch(course, required(body, "assignment_overrides", list), one)


def update_many(course, body):
    def ids(given):
        return read_id(given.get("assignment_id")), read_id(given.get("id"))

    def one(given):
        return update(course, {"assignment_override": given}, *ids(given))

    batch = required(body, "assignment_overrides", list)
    for given, override in [(each, _find(course, *ids(each))[1]) for each in batch]:
        # This comes before any check, and a refusal does not undo it.
        if given.get("student_ids") and "student_ids" in override:
            kept = {*map(read_id, given["student_ids"])}
            override["student_ids"] = [id for id in override["student_ids"] if id in kept]
    return _batch(course, batch, one)


def replace_all(course, assignment, batch):
    """Those that are not named are deleted."""
    named = {read_id(each.get("id")) for each in batch}
    with _transaction(course, [assignment]):
        for each in own_overrides(assignment):
            if each["id"] not in named and is_visible(course, each):
                del assignment.overrides[each["id"]]
        for given in batch:
            if override := assignment.overrides.get(read_id(given.get("id"))):
                _save(course, assignment, override, given)
            else:
                _add(course, assignment, given)


def set_dates(course, assignment, override, dates):
    """A date that is left out goes back to being inherited."""
    has_moved = override.get("due_at", "inherited") != dates.get("due_at", "inherited")
    for key in DATES:
        override.pop(key, None)
    override |= dates
    _touch(course, assignment, override)
    age = seconds_between(assignment.keys["created_at"], course.time)
    if has_moved and assignment.keys["published"] and age > _QUIET_SECONDS:
        told = [each for each in course.students if reaches(course, override, each)]
        course.notifications += [("due date", assignment.id, each) for each in told]


def _find(course, assignment_id, id):
    assignment = found(course.assignments, assignment_id)
    if not is_visible(course, override := found(assignment.overrides, id)):
        raise not_found()
    return assignment, override


def _touch(course, assignment, override):
    if not override.get("context_module_id"):
        course.touch(assignment)


def _add(course, assignment, given):
    override = {"id": course.new_id("override")} | _target(course, assignment, given)
    _save(course, assignment, override, given)
    assignment.overrides[override["id"]] = override
    return override


def _target(course, assignment, given):
    if given.get("student_ids") is not None:
        return {"student_ids": []}
    if id := read_id(given.get("group_id")):
        group = course.groups.get(id)
        if not group or not (
            group["non_collaborative"]
            or group["group_category_id"] == assignment.keys["group_category_id"]
        ):
            raise bad_request(f"unknown group id {id}")
        key, title = "group_id", group["name"]
    elif id := read_id(given.get("course_section_id")):
        if id not in SECTIONS or course.only_section not in (None, id):
            raise bad_request(f"unknown section id {id}")
        key, title = "course_section_id", SECTIONS[id]
    else:
        raise bad_request("one of student_ids, group_id, or course_section_id is required")
    if any(each.get(key) == id for each in own_overrides(assignment)):
        raise invalid("set_id", "taken")
    return {key: id, "title": title}


def _save(course, assignment, override, given):
    """Its kind of target never changes, and only an ad-hoc override takes a title."""
    dates = dates_in(given)
    if "student_ids" in override:
        if len(given.get("title") or "") > 255:
            raise invalid("title", "too_long")
        if given.get("student_ids") is not None:
            ids = _students(course, assignment, override, given["student_ids"])
            # The list is replaced, and the title with it unless one is sent.
            override["student_ids"] = ids
            override["title"] = f"{len(ids)} student{'s' * (len(ids) > 1)}"
        if given.get("title"):
            override["title"] = given["title"]
    if is_true(given.get("unassign_item")):  # false is ignored
        override["unassign_item"] = True
    set_dates(course, assignment, override, dates)


def _students(course, assignment, override, given):
    if not isinstance(given, list) or not given:
        raise bad_request(f"invalid student_ids {given}")
    ids = [*dict.fromkeys(map(read_id, given))]
    if unknown := [id for id in ids if not course.sees(id)]:
        raise bad_request(f"unknown student ids: {unknown}")
    for other in own_overrides(assignment):
        if other is not override and not {*ids}.isdisjoint(other.get("student_ids", ())):
            raise invalid("assignment_override_students", "taken")
    return ids


def _batch(course, batch, save):
    answers, errors = [], []
    named = {read_id(each.get("assignment_id")) for each in batch}
    with _transaction(course, [*filter(None, map(course.assignments.get, named))]):
        for given in batch:
            try:
                answers.append(save(given))
                errors.append(None)
            except Refused as refusal:
                errors.append(refusal.body["errors"])
        if any(errors) or not batch:
            raise Refused(400, {"errors": errors or ["no assignment override data present"]})
    return answers


@contextmanager
def _transaction(course, assignments):
    before = [(a, dict(a.keys), dict(a.overrides), deepcopy(a.overrides)) for a in assignments]
    notifications = len(course.notifications)
    try:
        yield
    except Refused:
        del course.notifications[notifications:]
        for assignment, keys, overrides, contents in before:
            for id, override in overrides.items():  # in place, as a module's is shared
                override.clear()
                override.update(contents[id])
            assignment.keys = keys
            assignment.overrides = {
                id: each for id, each in overrides.items() if each.get("student_ids") != []
            }
        raise
