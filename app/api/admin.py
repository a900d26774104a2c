"""Imports and tokens."""

import strawberry
from strawberry import ID, Maybe

from app.api.inputs import input_field, input_type
from app.api.payloads import SAVED_ID, Payload, Result, mutation
from app.api.roster.mutations import CoursePayload
from app.api.scalars import JSON, DateTime
from app.rules.roster.commands import CreateAccessToken, ImportCourse
from app.services import tokens
from app.services.imports.course import import_course


@input_type(ImportCourse, "A course to import.")
class ImportCourseInput:
    bundle: JSON = input_field(
        'A course bundle: an object whose `format` is "gradegraph.course/1".'
    )


@SAVED_ID.payload("The result of an import.")
class ImportCoursePayload(CoursePayload):
    pass


@input_type(CreateAccessToken, "Whose token to make.")
class CreateAccessTokenInput:
    user_id: Maybe[ID | None] = input_field(
        "The caller by default. Only an admin may name another.", node="User"
    )
    expires_at: Maybe[DateTime | None] = input_field(
        "In UTC unless it has an offset. By default never, and no later than the caller's own token."
    )
    read_only: Maybe[bool | None] = input_field(
        "If true, every mutation is FORBIDDEN. False by default."
    )


TOKEN = Result(str)


@TOKEN.payload("A new token.")
class CreateAccessTokenPayload(Payload):
    token: str | None = TOKEN.derived(
        "Shown this once, and not to a retry: only its digest is stored.",
        lambda token: token,
    )


@strawberry.type
class AdminMutations:
    import_course = mutation(
        "Creates a course from a bundle, or updates the one imported before. Admin only.",
        import_course,
        ImportCourseInput,
        ImportCoursePayload,
    )
    create_access_token = mutation(
        "Makes a bearer token.",
        tokens.create_token,
        CreateAccessTokenInput,
        CreateAccessTokenPayload,
        returns_secret=True,
    )
