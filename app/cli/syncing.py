"""Running `gradegraph sync`, and saying what it does."""

import sys
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import replace
from datetime import timedelta
from threading import Event

from app.cli.mistakes import Mistake, one_line
from app.cli.reporting import progress_bar
from app.cli.running import settings, with_database
from app.cli.stopping import run_until_stopped
from app.db.database import Database
from app.db.failures import DatabaseUnusable
from app.db.tables import CanvasLink, Course
from app.formats.canvas.client import Canvas
from app.rules.problems import Refusal
from app.rules.sync.commands import SyncOptions
from app.rules.text import counted
from app.services.sync.linking import links_to_sync
from app.services.sync.outcome import Outcome
from app.services.sync.run import SyncRun
from app.services.sync.runs import Result, sync_course

_DONE, _FAILED, _IN_CONFLICT = 0, 1, 3
_LONGEST_BACK_OFF = 300


def _say(label: str, lines: Iterable[object], *, is_problem: bool = False) -> None:
    for line in lines:
        print(f"{label}{one_line(line)}", file=sys.stderr if is_problem else sys.stdout, flush=True)


class Syncing:
    def __init__(
        self, course_name: str | None, options: SyncOptions, token: Callable[[], str]
    ) -> None:
        self._name, self._options, self._token = course_name, options, token
        self._said: dict[int, set[str]] = {}  # by course, what a watch need not say again
        self._stopped = Event()

    def once(self) -> int:
        statuses = with_database(self._sync_all)
        return _FAILED if _FAILED in statuses else max(statuses, default=_DONE)

    def watch(self, seconds: float) -> int:
        """A mistake in the command ends it at the start. After that, only a signal does."""
        run_until_stopped(lambda: self._repeat(seconds), self._stopped)
        return _DONE

    def _repeat(self, seconds: float) -> None:
        status, failures = self.once(), 0
        self._options = replace(self._options, full=False)
        while True:
            failures = failures + 1 if status == _FAILED else 0
            back_off = min(seconds * 2 ** min(failures, 3), _LONGEST_BACK_OFF)
            if self._stopped.wait(max(seconds, back_off)):
                return
            try:
                status = self.once()
            except (Refusal, DatabaseUnusable, Mistake) as trouble:
                _say("Error: ", [trouble], is_problem=True)
                status = _FAILED

    async def _sync_all(self, database: Database) -> list[int]:
        links = await links_to_sync(database.reader, self._name)
        token = self._token()
        return [
            await self._sync(database, course, link, token)
            for course, link in links
            if not self._stopped.is_set()
        ]

    async def _sync(self, database: Database, course: Course, link: CanvasLink, token: str) -> int:
        """One course's trouble does not hold up the others."""
        with closing(Canvas(link.site, token)) as canvas, progress_bar() as progress:
            run = SyncRun(
                database=database,
                canvas=canvas,
                options=self._options,
                sweep_interval=timedelta(minutes=settings().sync_sweep_minutes),
                progress=progress,
                on_outcome=self._show,
            )
            try:
                result = await sync_course(run, link)
            except Refusal as refusal:
                _say(f'Error: "{one_line(course.name)}": ', refusal.problems, is_problem=True)
                return _FAILED
        self._summarize(run, link, result)
        return (
            _FAILED if run.outcome.failures else _IN_CONFLICT if result.items.conflicts else _DONE
        )

    def _show(self, outcome: Outcome) -> None:
        _say("Would change here: " if self._options.dry_run else "Changed here: ", outcome.taken)
        _say("Changed in Canvas: ", outcome.sent)
        _say("Error: Not sent: ", outcome.failures, is_problem=True)

    def _summarize(self, run: SyncRun, link: CanvasLink, result: Result) -> None:
        outcome, items, is_dry = run.outcome, result.items, self._options.dry_run
        held = [
            f"{each.description}. {each.held_because}"
            for each in items.pending
            if each.held_because
        ]
        waiting = [each.description for each in items.pending if not each.held_because]
        conflicts = [each.description for each in items.conflicts]
        warnings = [*dict.fromkeys(map(str, run.report.warnings))]
        said, self._said[link.id] = (
            self._said.get(link.id),
            {*held, *waiting, *conflicts, *warnings},
        )
        if said is not None and said >= self._said[link.id] and not (outcome.taken or outcome.sent):
            return

        def new(lines: list[str]) -> list[str]:
            return [line for line in lines if line not in (said or ())]

        _say("Warning: ", new(warnings), is_problem=True)
        _say("Would change in Canvas: ", new(waiting) if is_dry else ())
        _say("Held: ", new(held))
        _say("Conflict: ", new(conflicts))
        counts = [
            f"{counted(len(outcome.taken), 'change')} here",
            f"{len(waiting if is_dry else outcome.sent)} in Canvas",
            *[f"{len(waiting)} left for the next run"] * (bool(waiting) and not is_dry),
            f"{len(held)} held",
            counted(len(conflicts), "conflict"),
        ]
        start = "Dry run, so nothing is changed. " if is_dry else ""
        _say(start, [f'"{result.course.name}" with {link.site}: {", ".join(counts)}.'])
        if conflicts:
            _say("", ["Settle each conflict with resolveSyncConflict, or all with --prefer."])
