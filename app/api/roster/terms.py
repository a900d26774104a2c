"""Terms."""

import strawberry
from strawberry import ID, Maybe

from app.api import connections, refs
from app.api.connections import children
from app.api.context import Context
from app.api.fields import column
from app.api.inputs import NAME, input_field, input_type
from app.api.node import Stored
from app.api.payloads import SAVED_ID, DeletePayload, Payload, mutation, saved
from app.api.scalars import DateTime
from app.api.sources import Source
from app.db import tables
from app.rules.roster import commands
from app.services.roster import terms

TERM = Source(tables.Term)


def _sis_id(term: tables.Term, context: Context) -> object:
    return context.load(terms.sis_ids_of_terms, term.id)


@TERM.node_type("The semester or quarter in which courses run. Its dates open and close nothing.")
class Term(Stored):
    name: str = column("Its name.")
    start_at: DateTime | None = column("When it starts.")
    end_at: DateTime | None = column("When it ends.")
    sis_id: str | None = TERM.loaded(
        "Its id in the student information system. Null except to its courses' staff.", _sis_id
    )
    sis_term_id: ID | None = TERM.loaded("The same as `sisId`.", _sis_id)
    courses_connection: connections.CourseConnection | None = children(
        "Its courses that the viewer is in.", tables.Course, tables.Course.term_id
    )


@strawberry.input
class TermFields:
    sis_id: Maybe[str | None] = input_field(
        "Its id in the student information system. Unique in the account."
    )
    start_at: Maybe[DateTime | None] = input_field("When it starts. With no offset, in UTC.")
    end_at: Maybe[DateTime | None] = input_field("When it ends. With no offset, in UTC.")


@input_type(commands.CreateTerm, "A new term.")
class CreateTermInput(TermFields):
    name: str = input_field(NAME)
    account_id: Maybe[ID | None] = input_field("By default the oldest account.", node="Account")


@input_type(commands.UpdateTerm, "Changes to a term.")
class UpdateTermInput(TermFields):
    id: ID = input_field("The term.", node="Term")
    name: Maybe[str | None] = input_field(NAME)


@input_type(commands.DeleteTerm, "A term to delete.")
class DeleteTermInput:
    id: ID = input_field("The term.", node="Term")


@SAVED_ID.payload("The result of saving a term.")
class TermPayload(Payload):
    term: refs.Term | None = saved(tables.Term)


@strawberry.type
class TermMutations:
    create_term = mutation(
        "Adds a term. Admin only.", terms.create_term, CreateTermInput, TermPayload
    )
    update_term = mutation(
        "Changes a term. Admin only.", terms.update_term, UpdateTermInput, TermPayload
    )
    delete_term = mutation(
        "Deletes a term that has no courses. Admin only.",
        terms.delete_term,
        DeleteTermInput,
        DeletePayload,
    )
