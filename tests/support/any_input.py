"""Inputs made from the schema: a plausible one first, and then a few of its values made awkward.

An input that is awkward all through would be refused at the door, and try nothing behind it.
"""

import base64
import json
from copy import deepcopy

from graphql import (
    get_nullable_type,
    is_enum_type,
    is_input_object_type,
    is_list_type,
    is_non_null_type,
)

from app.api.ids import global_id
from tests.support.client import at
from tests.support.sheets import encoded


def cursor(text):
    return base64.urlsafe_b64encode(text.encode()).decode()


TEXTS = [
    *("", " ", "\0", "a\0b", "\ud800", "\n", "%_\\", "İß\u202e😀", "²", "\uffff", "<a href='"),
    *("x" * 255, "x" * 256, "é" * 70_000, "9" * 5_000, "http://[", "../../UTC"),
    *("1e308", "1e999", "-1e308%", "nan", "inf%", "-0"),
]
TIMES = [
    *("0001-01-01", "0001-01-01T00:00:00+23:59", "9999-12-31T23:59:59-23:59", "9999-12-31"),
    *("1900-01-01T00:00:00+23:59", "1900-01-01T00:00:00", "2999-12-31T23:59:59-23:59"),
    *("2999-12-31T23:59:59", "2030-02-30", "2030-06-10T24:00", "2030-06-10T12:00+99", "", "\0"),
]
WHOLE = [0, -1, 2**15, 2**31 - 1, -(2**31), 2**31]
NUMBERS = [0, -0.0, -1, 1e308, -1e308, 5e-324, 1e-9, 1e15, 2**63 - 1, 2**64 - 1, 10**30]
IDS = [
    "",
    "0",
    "-1",
    "\0",
    "é",
    "٣",
    "9" * 5_000,
    *(str(2**n + d) for n in (31, 63) for d in (-1, 0)),
]
KEYS = ["[]", "{}", "[null]", "[[1]]", "[1e308]", "[-1]", '["\\u0000"]', '[1,"a",1]', "[true]"]
CURSORS = ["", "?", "é", "\0", *map(cursor, [*KEYS, f"[{2**31}]", f"[{2**64 - 1}]", "[" * 2_000])]
FILES = [
    "",
    "?",
    *map(encoded, [b"\0", b"PK\3\4", b"\xff\xfe\0\xd8", '"', "a,b\n" + "x" * 200_000]),
]
AWKWARD = {
    "String": TEXTS,
    "DateTime": TIMES,
    "Int": WHOLE,
    "Float": NUMBERS,
    "Boolean": [],
    "Base64": FILES,
}
ANYTHING = [None, True, [], {}, [None], [[]], {"\0": 1}, {"": {}}, "x", 1.5, 10**400]
# Optional fields that most inputs need, or that are seldom right.
CHANCES = {
    "studentId": 0.8,
    "ratings": 0.8,
    "courseId": 0.7,
    "days": 0.8,
    "body": 0.9,
    "score": 0.6,
    "expectedVersion": 0.05,
}
BY_SUBMISSION = {"submissionId": 0.9, "userId": 0.1, "anonymousId": 0.05, "assignmentId": 0.1}
WORDS = {
    "submissionType": ["online_text_entry", "online_url"],
    "timeZone": ["Pacific/Kiritimati", "America/Chicago"],
    "grade": ["7", "50%", "A", "complete"],
    "color": ["red1"],
    "email": ["someone@example.org"],
    "after": [""],
    "before": [""],
}


class Name(str):
    """An enum's value, which a document holds without quotes."""


class Inputs:
    def __init__(self, random, ids, samples):
        """`ids` are real ones by type, and `samples` are good JSON values and files by field."""
        self.random, self.ids, self.samples = random, ids, samples

    def plausible(self, field, owner, good=()):
        """The field's arguments. `owner` is the type that an `id` among them is likely to be of."""
        self._places, self._owner, self._good = [], owner, dict(good)
        self._last = self._object(field.args)
        return self._last

    def awkward(self):
        """The last plausible arguments, with a value or two replaced."""
        count = min(len(self._places), self.random.choice([1, 1, 2]))
        places = self.random.sample(self._places, count)
        copies = {}  # deepcopy notes here the copy of each list and dict
        values = deepcopy(self._last, copies)
        for holder, key, spoil in places:
            copies[id(holder)][key] = spoil()
        return values

    def _object(self, fields):
        values, share = {}, self.random.choice([1, 2, 4]) / (len(fields) + 1)
        chances = CHANCES | (BY_SUBMISSION if "submissionId" in fields else {})
        for name, field in fields.items():
            # `allDates` takes an id too, which is not the assignment's.
            is_good = name in self._good and (name != "id" or is_non_null_type(field.type))
            chance = share / 2 if self._good else chances.get(name, share)
            if is_good or is_non_null_type(field.type) or self.random.random() < chance:
                self._put(values, name, field.type, name, field)
            if is_good and self._good[name] is not ...:
                values[name] = _in_place_of(values[name], self._good[name])
        return values

    def _put(self, holder, key, declared, name, field):
        kind, pick = get_nullable_type(declared), self.random.choice
        if is_list_type(kind):
            items = holder[key] = [None] * pick([1, 1, 2])
            for index in range(len(items)):
                self._put(items, index, kind.of_type, name, field)
            awkward = [[], items * 2]
        elif is_input_object_type(kind):
            holder[key], awkward = self._object(kind.fields), []
        elif is_enum_type(kind):
            holder[key], awkward = Name(pick(WORDS.get(name, list(kind.values)))), []
        elif kind.name == "ID":
            owner = self._type_of(name, field)
            holder[key] = pick(self.ids[owner] or ["1"])
            awkward = [*IDS, *(global_id(owner, id) for id in IDS), *self.ids[owner][:20]]
        elif name in self.samples:
            holder[key], awkward = self._sample(name, 0), AWKWARD.get(kind.name, ANYTHING)
            self._places += [(holder, key, lambda: self._sample(name, pick([1, 2])))] * 8
        else:
            holder[key] = self._scalar(kind.name, name)
            awkward = CURSORS if name in ("after", "before") else AWKWARD[kind.name]
        if awkward:  # ids all pass through one function, so they need fewer tries
            weight = 1 if str(kind) == "ID" else 3
            self._places += [(holder, key, lambda: pick(awkward))] * weight
        if kind is declared:
            self._places.append((holder, key, lambda: None))

    def _type_of(self, name, field):
        metadata = getattr(field.extensions.get("strawberry-definition"), "metadata", None)
        if name.lower().endswith(("studentid", "studentids", "reviewerid")):
            return "Student"
        if read_id := metadata and metadata.get("read_id"):
            name = read_id.keywords["type_name"]
        named = name.lower().removesuffix("s").removesuffix("id")
        fits = [each for each in self.ids if each.lower() == named]
        return fits[0] if fits else self._owner or self.random.choice(list(self.ids))

    def _scalar(self, kind, name):
        pick = self.random.choice
        if kind == "String":
            word = f"w{self.random.randrange(1_000)}"
            return pick(
                WORDS.get(name, ["https://example.org/" if "url" in name.lower() else word])
            )
        if kind == "DateTime":
            opens = name.startswith(("unlock", "start"))
            return at(self.random.randrange(1, 30) * (-1 if opens else 1))
        return pick({"Int": [1, 2, 3], "Float": [0, 0.5, 1, 7], "Boolean": [True, False]}[kind])

    def _sample(self, name, changes):
        pick = self.random.choice
        value = deepcopy(pick(self.samples[name]))
        places = list(_places_in(value))
        for holder, key in self.random.sample(places, changes):
            holder[key] = deepcopy(pick(pick([_like(holder[key])] * 3 + [ANYTHING])))
        if name != "file":
            return value
        rows = [
            [str(cell).encode(errors="replace").decode() for cell in row] for row in _rows(value)
        ]
        return encoded(rows)


def _in_place_of(old, new):
    return Name(new) if isinstance(old, Name) else new


def _rows(table):
    return [row if isinstance(row, list) else [row] for row in table]


def _places_in(value):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from _places_in(value[key])


def _like(value):
    if isinstance(value, str):
        return TIMES if value[:2] == "20" else TEXTS
    return WHOLE + NUMBERS if type(value) in (int, float) else ANYTHING


def literal(value):
    """As it is written in a document, where numbers have no bounds."""
    if isinstance(value, dict):
        return "{" + " ".join(f"{key}: {literal(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + " ".join(map(literal, value)) + "]"
    return value if isinstance(value, Name) else json.dumps(value).replace("1e+308", "1e999")
