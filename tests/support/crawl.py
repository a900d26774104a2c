"""One query that asks every field of every object, with each argument and filter in turn."""

import json
from functools import cache

from graphql import (
    get_named_type,
    is_abstract_type,
    is_enum_type,
    is_input_object_type,
    is_leaf_type,
    is_required_argument,
)

from app.api.ids import split_global_id
from app.api.schema import schema
from tests.support.client import at

SCHEMA = schema._schema
LIFTED_LIMITS = {"max_tokens": 10**6, "max_aliases": 10**6}
_PAGING = ("first", "after", "last", "before")


def is_node(kind):
    return any(each.name == "Node" for each in kind.interfaces)


def _guesses(course):
    """What a prying caller would send, by the name of the argument or else of its type."""

    def ids(*names):
        return [json.dumps(course[name]) for name in names]

    people = ids("amy", "bo", "di")
    return {
        **dict.fromkeys(
            (
                "userId",
                "userIds",
                "studentId",
                "studentIds",
                "associatedUserIds",
                "userRepresentativeId",
            ),
            people,
        ),
        **dict.fromkeys(("sectionId", "sectionIds"), ids("North", "South")),
        **dict.fromkeys(("searchTerm", "userSearch"), ('"amy"', '"di@"', '"-sis"')),
        **dict.fromkeys(("sisId", "sisIds"), ('"di-sis"', '"essay"', '"ART-1"')),
        "id": ids("rubric", "exam", "cy's essay", "spare", "away"),
        "ids": ids("rubric", "spare", "cy's override"),
        **dict.fromkeys(("assignmentId", "assignmentIds"), ids("essay", "test")),
        "assessmentId": ids("exam"),
        "courseId": [json.dumps(course.id)],
        "groupId": ids("Owls", "Larks"),
        "gradingPeriodId": ids("term"),
        "enrollmentIds": ids("enrollment"),
        "anonymousId": ['"aaaaa"'],
        **dict.fromkeys(("roles", "enrollmentRoleIds"), ("[]",)),
        "AccessPreviewInput": [f"{{userId: {id}}}" for id in people] + ['{uid: "di@ART-1"}'],
        "WhatIfInput": [f"{{assignmentId: {id}, score: 5}}" for id in ids("essay", "spare")],
        "ScorePreviewInput": ["{questions: []}"],
        "TeamMemberInput": ['{name: "A"}'],
        "DateTimeRange": [f'{{start: "{at(10)}"}}'],
        "DateTime": [f'"{at(0)}"'],
        "Boolean": ["true", "false"],
        "Float": ["5"],
        "Int": ["1"],
    }


class Crawl:
    """Aliases are `field__0`, `field__1`…. An argument that has no guess is a KeyError."""

    def __init__(self, course, *, prying):
        """Unless it is `prying`, each field is asked once, with the fewest arguments."""
        self.guesses, self.tries = _guesses(course), None if prying else 1
        self.selection = cache(self.selection)
        self.fragments = {}
        roots = [self.selection(SCHEMA.query_type, True)]
        for name, ids in course.everything.items():
            whole = self.fragment(SCHEMA.type_map[name], True)
            for id in sorted(ids):
                number = split_global_id(id)[1]
                roots.append(f'node__{name}_{number}: node(id: "{id}") {{ {whole} }}')
                legacy = f"legacyNode(_id: {number}, type: {name}) {{ __typename id }}"
                roots.append(f"legacyNode__{name}_{number}: {legacy}")
        self.query = "\n".join([f"{{ {' '.join(roots)} }}", *self.fragments.values()])

    def values(self, name, kind):
        kind = get_named_type(kind)
        if is_enum_type(kind):
            return list(kind.values)
        if is_input_object_type(kind) and kind.name not in self.guesses:
            return [f"{{{each}}}" for each in self.variants(kind.fields) if each]
        return self.guesses.get(kind.name) or self.guesses[name]

    def variants(self, arguments):
        """The required ones alone, and then with each value of each argument."""
        choices = {
            name: self.values(name, argument.type)
            for name, argument in arguments.items()
            if name not in _PAGING
        }
        least = {key: choices[key][0] for key in choices if is_required_argument(arguments[key])}
        sets = [least, *(least | {key: value} for key in choices for value in choices[key])]
        return list(dict.fromkeys(" ".join(f"{k}: {v}" for k, v in s.items()) for s in sets))

    def fragment(self, kind, whole):
        name = f"{kind.name}_{whole}"
        self.fragments[name] = f"fragment {name} on {kind} {{ {self.selection(kind, whole)} }}"
        return f"...{name}"

    def selection(self, kind, whole):
        """A node is asked in whole at the top, and for its plain values wherever else it is met."""
        parts = ["__typename"]
        for name, field in kind.fields.items():
            result = get_named_type(field.type)
            if whole and result is kind and not is_node(kind):  # a fragment may not hold itself
                parts.append(f"{name} {{ {self.fragment(kind, False)} }}")
            elif whole and name not in ("node", "legacyNode"):
                for n, arguments in enumerate(self.variants(field.args)[: self.tries]):
                    call = f"{name}__{n}: {name}({arguments})" if arguments else name
                    parts.append(call + self.below(result, briefly=n > 0))
            elif is_leaf_type(result) and not field.args:
                parts.append(name)
        return " ".join(parts)

    def below(self, kind, briefly):
        if is_leaf_type(kind):
            return ""
        if kind.name.endswith("Connection"):
            item = get_named_type(kind.fields["nodes"].type)
            nodes = " { __typename id }" if briefly and is_node(item) else self.below(item, False)
            return f" {{ nodes{nodes} edges {{ cursor }} pageInfo {{ totalCount }} }}"
        if kind.name == "Node":
            return " { __typename id }"
        if is_abstract_type(kind):  # their fields of one name differ in type
            adhoc = SCHEMA.is_sub_type(kind, SCHEMA.type_map["AdhocStudents"])
            students = "... on AdhocStudents { students { __typename id } }" if adhoc else ""
            return f" {{ __typename ... on Node {{ id }} {students} }}"
        return f" {{ {self.fragment(kind, not is_node(kind))} }}"


def objects(value, wanted=lambda each: True):
    """Every object in an answer, apart from the unwanted and what is below them."""
    if isinstance(value, list):
        for item in value:
            yield from objects(item, wanted)
    elif isinstance(value, dict) and ("__typename" not in value or wanted(value)):
        if "__typename" in value:
            yield value
        for item in value.values():
            yield from objects(item, wanted)


def leaves(value, path=()):
    if isinstance(value, dict | list) and value:
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path, value
