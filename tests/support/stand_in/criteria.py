"""What Canvas makes of the criteria that it is sent."""

import html

from tests.support.stand_in.answers import crashed
from tests.support.stand_in.values import is_true, read_id, read_number


def read_criteria(course, given):
    taken = set()

    def id_for(item):
        """Criteria and ratings share one set of ids. A new id strands the marks under the old."""
        id = str(item.get("id") or "")
        if not id or id in taken:
            id = f"_{course.new_id('criterion')}"
        taken.add(id)
        return id

    return [_criterion(each, id_for) for each in _numbered(given)]


def total(criteria):
    return sum(each["points"] for each in criteria if not each.get("ignore_for_scoring"))


def _numbered(given):
    if given is None:
        return []
    if not isinstance(given, dict):  # an array is not understood
        raise crashed()
    return [given[key] for key in sorted(given, key=lambda key: read_id(key) or 0)]


def _criterion(given, id_for):
    id = id_for(given)
    ratings = [
        {
            "id": id_for(each),
            "criterion_id": id,
            "description": _description(each),
            "long_description": (each.get("long_description") or "").strip(),
            "points": read_number(each.get("points")) or 0.0,
        }
        for each in _numbered(given.get("ratings"))
    ]
    ratings.sort(key=lambda each: (-each["points"], each["description"].lower()))
    criterion = {
        "id": id,
        "description": _description(given),
        "long_description": _as_html(given.get("long_description") or ""),
        "points": ratings[0]["points"] if ratings else read_number(given.get("points")) or 0.0,
        "criterion_use_range": is_true(given.get("criterion_use_range")),
        "ratings": ratings,
    }
    if outcome_id := read_id(given.get("learning_outcome_id")):
        criterion["learning_outcome_id"] = outcome_id
        criterion["mastery_points"] = read_number(given.get("mastery_points"))
        # Only an outcome can be left out of the score, and only by this very string.
        criterion["ignore_for_scoring"] = given.get("ignore_for_scoring") == "1"
    return criterion


def _description(given):
    return (given.get("description") or "").strip() or "No Description"


def _as_html(text):
    """On every write, so text that is sent back as it was read is escaped twice."""
    escaped = html.escape(text.strip()).replace("&#x27;", "&#39;")
    return escaped.replace("\r\n", "\n").replace("\n", "<br/>\r\n")
