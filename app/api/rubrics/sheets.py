"""Rubrics as CSV, in and out."""

from typing import Annotated, Any

import strawberry
from strawberry import ID, Maybe

from app.api import refs
from app.api.context import Info
from app.api.enums import publish
from app.api.fields import argument, column, derived, field, loaded, related
from app.api.ids import row_id
from app.api.inputs import input_field
from app.api.node import Stored, node_type
from app.api.payloads import Payload, mutation, read_back
from app.api.scalars import Base64
from app.db import tables
from app.formats.sheets.rubrics import write_rubrics
from app.formats.sheets.table import RowProblem
from app.rules.vocabulary import ImportState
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


@strawberry.type(description="Something that is wrong inside a file.")
class ImportProblem:
    row: int | None = column("As a spreadsheet numbers it, from 1. Null for the file as a whole.")
    message: str = column("What is wrong, and what was skipped for it.")


@node_type(
    "One upload of rubrics. For staff only.",
    tables.RubricImport,
    lambda context, id: context.load(rubrics.imports_by_id, id),
)
class RubricImport(Stored):
    state: ImportState = column(STATE)
    user: refs.User | None = related("Who uploaded it. Null for an admin.", tables.User, "user_id")
    rubrics: list[refs.Rubric] = loaded(
        "The rubrics that it made, without any deleted since.",
        lambda row, context: context.load_each(staff_rubrics_by_id, row.rubric_ids),
    )
    problems: list[ImportProblem] = derived(
        PROBLEMS, lambda row: [RowProblem(**problem) for problem in row.problems]
    )
    error_count: int = derived("How many problems it had.", lambda row: len(row.problems))


def rubric_import(owner_key: str) -> Any:
    async def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Any, info: Info, id: Annotated[ID | None, argument("By default the latest.")] = None
    ):
        if id is None:
            return await info.context.load(rubrics.latest_imports, root.id, owner_key)
        found = await info.context.load(rubrics.imports_by_id, row_id(id, "RubricImport"))
        return found if found and getattr(found, owner_key) == root.id else None

    return field("One of its uploads of rubrics. Null except to staff.")(resolve)


def rubrics_csv(owner_key: str) -> Any:
    async def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Any,
        info: Info,
        ids: Annotated[list[ID] | None, argument("By default all that are active.")] = None,
    ):
        chosen = None if ids is None else tuple(row_id(id, "Rubric") for id in ids)
        return await info.context.load(rubrics.rubrics_as_csv, root.id, owner_key, chosen)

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


@strawberry.input(description="A table of rubrics, for a course or an account.")
class ImportRubricsInput:
    course_id: Maybe[ID | None] = input_field("The course that gets them.", node="Course")
    account_id: Maybe[ID | None] = input_field("Or the account, for an admin.", node="Account")
    file: Base64 = input_field(FILE)


@strawberry.type(description="The result of an upload. Faults in the file are its `problems`.")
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
