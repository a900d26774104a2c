"""Commands whose code is loaded only when they are run, so that none pays for the others."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any

import typer
from typer.core import TyperGroup
from typer.main import get_command


@dataclass(frozen=True)
class OnDemand:
    """What a list of commands shows, and where the rest is."""

    name: str
    function: str  # "module:name", within this package
    help: str


def add_commands(group: typer.Typer, *commands: OnDemand) -> None:
    by_name = {command.name: command for command in commands}

    class Loading(TyperGroup):
        def resolve_command(self, ctx: Any, args: list[str]) -> tuple[str | None, Any, list[str]]:
            name, listed, rest = super().resolve_command(ctx, args)
            return name, _loaded(by_name[name]) if name in by_name else listed, rest

    group.info.cls = Loading
    for command in commands:
        group.command(command.name, help=command.help)(lambda: None)


def _loaded(command: OnDemand) -> object:
    function: Callable[..., None] = resolve_name(f"{__package__}.{command.function}")
    alone = typer.Typer(add_completion=False)
    alone.command(command.name, help=command.help)(function)
    return get_command(alone)
