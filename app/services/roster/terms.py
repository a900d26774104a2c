"""Terms. Many courses share one, so only an admin sets them."""

from collections.abc import Iterable
from zoneinfo import ZoneInfo

from app.db.rows import blank, column_setter, edit
from app.db.tables import Course, Term
from app.engine.sets import among
from app.rules.problems import ErrorCode, Report
from app.rules.roster.checks import check_term, require_unused_term
from app.rules.roster.commands import CreateTerm, DeleteTerm, TermFields, UpdateTerm
from app.rules.roster.permissions import Permission
from app.rules.times import read_time
from app.rules.values import sent_or
from app.services.change import Change
from app.services.roster.accounts import account_or_default
from app.services.viewer import Scope
from app.services.visibility import taught_terms

_UTC = ZoneInfo("UTC")  # its courses may be in several zones
_set_columns = column_setter(Term, CreateTerm, UpdateTerm, skip=("start_at", "end_at"))


async def sis_ids_of_terms(scope: Scope, ids: Iterable[int]) -> dict[int, str | None]:
    rows = await scope.db.where(Term, among(Term.id, ids), taught_terms(scope.viewer))
    return {row.id: row.sis_id for row in rows}


async def create_term(change: Change, command: CreateTerm) -> int:
    change.require(Permission.ADMIN)
    term = blank(Term)
    term.account_id = await account_or_default(change, command.account_id)
    return await change.create(await _checked(change, term, command))


async def update_term(change: Change, command: UpdateTerm) -> int:
    term = await change.find(Term, command.id, "id")
    change.require(Permission.ADMIN)
    return await change.save(await _checked(change, edit(term), command))


async def delete_term(change: Change, command: DeleteTerm) -> int:
    term = await change.find(Term, command.id, "id")
    change.require(Permission.ADMIN)
    courses = await change.db.values(Course.id, Course.term_id == term.id)
    require_unused_term(len(courses), change.report)
    await change.delete([term])
    return term.id


async def lock_terms(change: Change, account_id: int) -> None:
    await change.db.lock_names(f"terms of account {account_id}")


def set_dates(term: Term, command: TermFields, report: Report) -> None:
    term.start_at = sent_or(read_time(command.start_at, _UTC, report, "start_at"), term.start_at)
    term.end_at = sent_or(read_time(command.end_at, _UTC, report, "end_at"), term.end_at)


async def _checked(change: Change, term: Term, command: CreateTerm | UpdateTerm) -> Term:
    set_dates(_set_columns(term, command), command, change.report)
    check_term(term, change.report)
    await lock_terms(change, term.account_id)
    others = (Term.account_id == term.account_id, Term.id != term.id)
    if term.sis_id and await change.db.first(Term, Term.sis_id == term.sis_id, *others):
        message = "Another term of the account has this SIS id. Choose a different one."
        change.report.error(ErrorCode.TAKEN, message, "sis_id")
    return term
