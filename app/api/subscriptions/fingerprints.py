"""A hash of what one viewer can see of an object.

It is made from the answer to a query, run as that viewer. So nothing that the API hides can change
it, and no rule of visibility is written a second time.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NoReturn

import orjson
from graphql import (
    GraphQLError,
    GraphQLField,
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLSchema,
    get_named_type,
    is_leaf_type,
)

from app.api.context import Context
from app.engine.execution import Engine
from app.engine.private_api import strawberry_definition
from app.rules.limits import Limits

# Every field that is read straight from an object is compared, except these and other nodes.
# Hidden writes move the stamps, and the rest repeat other fields or only cost time.
_LEFT_OUT = frozenset({"createdAt", "updatedAt", "version", "edges", "pageInfo"})
_LEFT_OUT_OF = {
    "Assessment": frozenset({"allowAccess", "accessControl", "zones", "questions"}),  # in `config`
    "Submission": frozenset({"gradeHidden"}),  # it would tell a student that they have a grade
}
# These are compared too. None of them changes with the clock, or with other students' work.
_ALSO_COMPARED = {
    "Assignment": "lockedForUser anonymizeStudents allDates assignmentOverrides rubricAssociation",
    "AssignmentDate": "title",
    "Override": "title studentIds",
    "RubricAssociation": "rubric",
    "ModeratedGrading": "finalGrader",
    "Submission": "cachedDueDate late attachments provisionalGrades commentsConnection"
    " rubricAssessmentsConnection",
    "Assessment": "studentOverrides",
}
_ONLY = {"User": "_id", "File": "id"}  # a file's address is signed anew each time
# The objects come in slices, and the time limit still holds.
_UNLIMITED = Limits(max_objects=2**62, max_answer_bytes=2**62, max_depth=100)


@dataclass(frozen=True)
class Fingerprints:
    engine: Engine
    query: str

    async def of(self, views: Sequence[object], context: Context) -> list[int]:
        if not views:
            return []
        operation = await self.engine.prepare(self.query, None, {})
        answer = await self.engine.execute(operation, context, views)
        return [hash(orjson.dumps(each)) for each in answer["data"]["objects"]]


@cache
def fingerprints_for(kind: GraphQLObjectType) -> Fingerprints:
    objects = GraphQLField(GraphQLList(GraphQLNonNull(kind)), resolve=lambda views, _: views)
    schema = GraphQLSchema(GraphQLObjectType("Compared", {"objects": objects}), assume_valid=True)
    engine = Engine(schema, _UNLIMITED, translate=lambda same: same, present=_fail, by_level=True)
    return Fingerprints(engine, f"{{ objects {selection_of(kind)} }}")


def _fail(errors: list[GraphQLError]) -> NoReturn:
    raise errors[0].original_error or errors[0]


def selection_of(kind: GraphQLObjectType, within: tuple[GraphQLObjectType, ...] = ()) -> str:
    if only := _ONLY.get(kind.name):
        return f"{{ {only} }}"
    parts = []
    for name, field in kind.fields.items():
        result: Any = get_named_type(field.type)
        if not _is_compared(kind, name, result) or result in within:
            continue
        if is_leaf_type(result):
            parts.append(name)
        elif isinstance(result, GraphQLObjectType):
            parts.append(f"{name} {selection_of(result, (*within, kind))}")
    return f"{{ {' '.join(parts or ['__typename'])} }}"


def _is_compared(kind: GraphQLObjectType, name: str, result: Any) -> bool:
    if name == "nodes" or name in _ALSO_COMPARED.get(kind.name, "").split():
        return True
    if name in _LEFT_OUT or name in _LEFT_OUT_OF.get(kind.name, ()):
        return False
    declared = strawberry_definition(kind.fields[name])
    is_direct = not declared.base_resolver or "compute" in declared.metadata
    return is_direct and not getattr(result, "interfaces", None)
