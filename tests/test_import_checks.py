"""Mistakes that mypy cannot see stop the program on import, with a message that names them."""

from dataclasses import dataclass

import pytest
import strawberry
from strawberry import ID, Maybe

from app.api.admin import CreateAccessTokenInput
from app.api.bindings import bind
from app.api.fields import column
from app.api.inputs import input_field, input_type
from app.api.payloads import DeletePayload, mutation
from app.api.roster import group_inputs
from app.api.sources import Source
from app.db import tables
from app.db.rows import column_setter
from app.engine.execution import make_executable
from app.rules.roster.commands import UpdateSection
from app.rules.values import UNSET, Omittable
from app.services.roster import groups
from app.services.tokens import create_token

SECTION = Source(tables.Section)


def with_field(name, annotation, field):
    return type("Thing", (), {"__annotations__": {name: annotation}, name: field})


def build(name, annotation, field=None):
    Thing = SECTION.object_type("A thing.")(with_field(name, annotation, field or column("It.")))

    @strawberry.type
    class Query:
        @strawberry.field
        def thing(self) -> Thing:
            return tables.Section(course_id=1, name="North")

    schema = strawberry.Schema(Query)
    make_executable(schema, bind)
    return schema


def test_a_column_is_read_by_its_own_name_or_the_one_given():
    schema = build("title", str, column("It.", attribute="name"))
    assert schema.execute_sync("{ thing { title } }").data == {"thing": {"title": "North"}}


@pytest.mark.parametrize(
    ("name", "annotation", "message"),
    [
        ("nme", str, "Thing.nme reads `nme`, which Section does not have"),
        ("name", int, "Thing.name is a Int!, but Section.name is"),
        ("name", list[str], "but Section.name is"),
        ("course_id", bool, "but Section.course_id is"),
        ("sis_id", str, r"is a String!, but Section.sis_id is str \| None"),
    ],
)
def test_a_field_over_a_column_of_the_wrong_name_or_type(name, annotation, message):
    with pytest.raises(TypeError, match=message):
        build(name, annotation)


def test_a_field_that_was_written_for_another_source():
    with pytest.raises(TypeError, match="but its source is Section"):
        build("email", str | None, Source(tables.User).derived("It.", lambda user: user.email))


def test_a_mutation_wired_to_another_mutations_input():
    with pytest.raises(
        TypeError, match="delete_group takes DeleteGroup, and DeleteGroupSetInput is not"
    ):
        mutation("Deletes.", groups.delete_group, group_inputs.DeleteGroupSetInput, DeletePayload)


def test_a_mutation_wired_to_a_payload_for_another_result():
    with pytest.raises(TypeError, match="which DeletePayload does not show"):
        mutation("Makes.", create_token, CreateAccessTokenInput, DeletePayload)


@pytest.mark.parametrize(
    ("name", "annotation", "options", "message"),
    [
        ("nme", Maybe[str | None], {}, "fits no field `nme` of UpdateSection"),
        ("name", Maybe[int | None], {}, "fits no field `name`"),
        ("id", ID, {}, "fits no field `id`"),  # without `node`, it would arrive as text
        ("id", Maybe[ID | None], {"node": "Section"}, "UpdateSection needs `id`"),
    ],
)
def test_an_input_that_does_not_fit_its_command(name, annotation, options, message):
    with pytest.raises(TypeError, match=message):
        input_type(UpdateSection, "Changes.")(
            with_field(name, annotation, input_field("It.", **options))
        )


def test_a_command_whose_field_has_no_column():
    @dataclass(frozen=True)
    class Move:
        room: Omittable[str] = UNSET

    with pytest.raises(TypeError, match=r"Move\.room fits no column of Section"):
        column_setter(tables.Section, Move)
