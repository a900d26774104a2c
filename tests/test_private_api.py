"""What we use of libraries that they do not promise to keep. A failure here is an upgrade's doing."""

import ast
import inspect
from pathlib import Path

import pytest
import strawberry
from graphql import Executor, GraphQLSchema
from sqlalchemy import select
from sqlalchemy.dialects import sqlite
from strawberry.extensions import FieldExtension
from strawberry.permission import BasePermission
from strawberry.types.field import StrawberryField
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol

import app
from app.db.engines import locate
from app.db.tables import Section
from app.engine import private_api
from app.engine.execution import make_executable
from app.engine.execution.budget import CountingExecutor
from app.engine.sets import among
from app.server.arrival import ArrivalProtocol
from app.server.protocols import HttpProtocol, WebSocketProtocol

MEND = "A library has changed. Mend app/engine/private_api.py."
NAMED_TUPLES = {"_replace", "_asdict", "_make", "_fields"}  # public, despite the underscore


def test_no_other_file_reaches_into_an_objects_private_attributes():
    found = []
    for path in Path(app.__file__).parent.rglob("*.py"):
        nodes = [n for n in ast.walk(ast.parse(path.read_text())) if isinstance(n, ast.Attribute)]
        own = {
            n.attr for n in nodes if isinstance(n.value, ast.Name) and n.value.id in ("self", "cls")
        }
        found += [
            f"{path.name}:{node.lineno} {node.attr}"
            for node in nodes
            if node.attr.startswith("_") and not node.attr.endswith("__")
            if node.attr not in own | NAMED_TUPLES and path.name != "private_api.py"
        ]
    assert found == []


def test_sqlalchemys_cache_key_tells_shapes_apart_and_lists_the_values():
    one, two, other = (
        private_api.cache_key_of(clause)
        for clause in (
            among(Section.id, [1]),
            among(Section.id, [2, 3]),
            among(Section.course_id, [1]),
        )
    )
    assert one.key == two.key != other.key, MEND
    assert [each.value for each in two.bindparams] == [[2, 3]], MEND


def test_sqlalchemy_takes_our_condition_as_it_is_and_finds_its_table():
    sql = str(select(1).where(among(Section.id, [1])).compile(dialect=sqlite.dialect()))
    assert "FROM sections" in sql, MEND
    assert "= 1" not in sql, MEND


def test_strawberry_gives_up_its_graphql_core_objects():
    infos = []

    @strawberry.type
    class Query:
        @strawberry.field
        def one(self, info: strawberry.Info) -> int:
            infos.append(private_api.core_info(info))
            return 1

    schema = strawberry.Schema(Query)
    assert schema.execute_sync("{ one }").data == {"one": 1}, MEND
    assert (infos[0].field_nodes[0].name.value, infos[0].fragments) == ("one", {}), MEND
    core = private_api.core_schema(schema)
    assert isinstance(core, GraphQLSchema), MEND
    assert private_api.strawberry_definition(core.query_type).origin is Query, MEND
    field = private_api.strawberry_definition(core.query_type.fields["one"])
    assert isinstance(field, StrawberryField), MEND


async def test_asyncpg_gives_up_its_socket(location):
    if "://" not in location:
        pytest.skip("needs PostgreSQL")
    connection = await locate(location).connect()
    try:
        assert private_api.socket_of(connection).fileno() > 0, MEND
    finally:
        await connection.close()


@pytest.mark.parametrize(
    ("ours", "theirs", "names"),
    [
        (
            CountingExecutor,
            Executor,
            "execute_fields complete_iterable_value handle_field_error",
        ),
        (ArrivalProtocol, HttpToolsProtocol, "on_message_complete"),
        (HttpProtocol, HttpToolsProtocol, "connection_made shutdown"),
        (WebSocketProtocol, WebSocketsSansIOProtocol, "shutdown"),
    ],
)
def test_the_methods_that_we_override_still_take_the_same_arguments(ours, theirs, names):
    for name in names.split():
        counts = [len(inspect.signature(getattr(each, name)).parameters) for each in (ours, theirs)]
        assert counts[0] == counts[1], f"{theirs.__name__}.{name} has changed. Mend our override."


class Denied(BasePermission):
    def has_permission(self, source, info, **arguments):
        return False


class Shouting(FieldExtension):
    def resolve(self, next_, source, info, **arguments):
        return next_(source, info, **arguments).upper()


@pytest.mark.parametrize(
    "options", [{"permission_classes": [Denied]}, {"extensions": [Shouting()]}]
)
def test_a_field_extension_that_would_be_skipped_is_refused_at_start_up(options):
    @strawberry.type
    class Query:
        @strawberry.field(**options)
        def secret(self) -> str:
            return "secret"

    with pytest.raises(TypeError, match=r"Query\.secret has the field extension"):
        make_executable(strawberry.Schema(Query), lambda kind, name: None)
