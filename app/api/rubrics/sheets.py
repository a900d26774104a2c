"""Rubrics as CSV, in and out."""

from typing import Annotated, Any

import strawberry
from strawberry import ID, Maybe, Parent

from app.api import refs
from app.api.context import Info
from app.api.enums import publish
from app.api.fields import argument, column, field
from app.api.ids import row_id
from app.api.inputs import input_field, input_type
from app.api.node import Stored
from app.api.payloads import SAVED_ID, Payload, mutation, read_back
from app.api.scalars import Base64
from app.api.sources import Source
from app.db import tables
from app.db.columns import Record
from app.formats.sheets.rubrics import write_rubrics
from app.formats.sheets.table import RowProblem
from app.rules.rubrics.commands import ImportRubrics
from app.rules.vocabulary import ImportState
from app.services.rubrics.owners import OwnerTable, owner_id
from app.services.rubrics.views import staff_rubrics_by_id
from app.services.sheets import rubrics

FILE = "A CSV, TSV or .xlsx file, however it was saved."
STATE = "How it went."
PROBLEMS = "What was wrong in the file, by row."
SAVING = " To open it in Excel, save it with a byte-order mark."

publish(
    ImportState,
    "RubricImportState",
    "How the import of a table went. It finishes within the request.",
    succeeded="Every row was read.",
    succeeded_with_errors="Some rows were imported, and others have problems.",
    failed="Nothing was imported.",
)


@Source(RowProblem).object_type("Something that is wrong inside a file.")
class ImportProblem:
    row: int | None = column("As a spreadsheet numbers it, from 1. Null for the file as a whole.")
    message: str = column("What is wrong, and what was skipped for it.")
    column_letters: str | None = column(
        "For a sheet of grades, the column, such as `F`.", attribute="column", name="column"
    )


RUBRIC_IMPORT = Source(tables.RubricImport)


@RUBRIC_IMPORT.node_type(
    "One upload of rubrics. For staff only.",
    lambda context, id: context.load(rubrics.imports_by_id, id),
)
class RubricImport(Stored):
    state: ImportState = column(STATE)
    user: refs.User | None = RUBRIC_IMPORT.related(
        "Who uploaded it. Null for an admin.", tables.User, lambda row: row.user_id
    )
    rubrics: list[refs.Rubric] = RUBRIC_IMPORT.loaded(
        "The rubrics that it made, without any deleted since.",
        lambda row, context: context.load_each(staff_rubrics_by_id, row.rubric_ids),
    )
    problems: list[ImportProblem] = RUBRIC_IMPORT.nested(
        PROBLEMS, lambda row: [RowProblem(**problem) for problem in row.problems]
    )
    error_count: int = RUBRIC_IMPORT.derived(
        "How many problems it had.", lambda row: len(row.problems)
    )


def rubric_import(owners: OwnerTable) -> Any:
    async def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Parent[Record],
        info: Info,
        id: Annotated[ID | None, argument("By default the latest.")] = None,
    ):
        if id is None:
            return await info.context.load(rubrics.latest_imports, root.id, owners)
        found = await info.context.load(rubrics.imports_by_id, row_id(id, "RubricImport"))
        return found if found and owner_id(found, owners) == root.id else None

    return field("One of its uploads of rubrics. Null except to staff.")(resolve)


def rubrics_csv(owners: OwnerTable) -> Any:
    async def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Parent[Record],
        info: Info,
        ids: Annotated[list[ID] | None, argument("By default all that are active.")] = None,
    ):
        chosen = None if ids is None else tuple(row_id(id, "Rubric") for id in ids)
        return await info.context.load(rubrics.rubrics_as_csv, root.id, owners, chosen)

    description = "Its rubrics, as `importRubrics` takes them. Only a header for all but staff."
    return field(description + SAVING)(resolve)


@strawberry.type
class SheetQuery:
    @field(
        "The header of a CSV file for `importRubrics`. It may have more ratings than these three."
    )
    def rubric_import_template(self, info: Info) -> str | None:
        info.context.require_token()
        return write_rubrics([])


@input_type(ImportRubrics, "A table of rubrics, for a course or an account.")
class ImportRubricsInput:
    course_id: Maybe[ID | None] = input_field("The course that gets them.", node="Course")
    account_id: Maybe[ID | None] = input_field("Or the account, for an admin.", node="Account")
    file: Base64 = input_field(FILE)


@SAVED_ID.payload("The result of an upload. Faults in the file are its `problems`.")
class ImportRubricsPayload(Payload):
    rubric_import: RubricImport | None = read_back(rubrics.imports_by_id)


@strawberry.type
class SheetMutations:
    import_rubrics = mutation(
        "Creates a rubric for each name in a table. One with a bad row is skipped. For staff.",
        rubrics.import_rubrics,
        ImportRubricsInput,
        ImportRubricsPayload,
    )
