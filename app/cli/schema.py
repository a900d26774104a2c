"""`gradegraph schema`."""

from app.api.schema import printed_schema


def schema() -> None:
    print(printed_schema(), end="")
