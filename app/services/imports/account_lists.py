"""Importing what a course shares with the others of its account: its term, and custom statuses."""

from app.db.rows import blank, changed_columns, new
from app.db.tables import Course, CustomGradeStatus, Term
from app.formats.bundle import roster
from app.rules.grading.statuses import check_custom_status
from app.rules.roster.checks import check_term
from app.rules.roster.commands import TermFields
from app.services.grading.statuses import locked_statuses
from app.services.imports.run import BundleImport, each
from app.services.roster.terms import lock_terms, set_dates


async def import_term(run: BundleImport) -> None:
    if (item := run.bundle.course.term) is None or not item.name.strip():
        return
    report = run.report.at("course", "term")
    term = new(Term)(account_id=run.course.account_id, name=item.name)
    set_dates(term, TermFields(start_at=item.start_at, end_at=item.end_at), report)
    if item.sis_term_id:  # what a source withholds is unknown, not empty
        term.sis_id = item.sis_term_id
    check_term(term, report.errors_as_warnings())
    key, match = item.sis_term_id or item.name, await _matching_term(run, item)
    ids = await run.write_setup(Term, {key: match} if match else {}, {key: term})

    wanted = blank(Course)
    wanted.term_id = ids[key]
    async with run.last_import(Course, "term") as last:
        course = last.edit_towards("", run.course, wanted)
    if changed_columns(course):
        await run.change.save(course)


async def _matching_term(run: BundleImport, item: roster.Term) -> Term | None:
    """By SIS id or, where either side has none, by name."""

    async def find() -> Term | None:
        rows = await run.change.db.where(Term, Term.account_id == run.course.account_id)
        same = [row for row in rows if row.sis_id and row.sis_id == item.sis_term_id]
        named = [r for r in rows if r.name == item.name and not (r.sis_id and item.sis_term_id)]
        named.sort(key=lambda row: row.id != run.course.term_id)
        return next(iter(same + named), None)

    # An import holds a lock to its end, so it takes one only to create a term.
    if match := await find():
        return match
    await lock_terms(run.change, run.course.account_id)
    return await find()


async def import_custom_statuses(run: BundleImport) -> None:
    """They are matched by name. One that the account already has keeps its color."""
    if not run.bundle.custom_grade_statuses:
        return
    account_id, names = run.course.account_id, {}
    stored = {row.name: row for row in await locked_statuses(run.change, account_id)}
    wanted = {}
    for item, report in each(
        run.bundle.custom_grade_statuses, run.report.at("custom_grade_statuses")
    ):
        check_custom_status(item.name, item.color, report)
        color = stored[item.name].color if item.name in stored else item.color
        wanted[item.name] = new(CustomGradeStatus)(
            account_id=account_id, name=item.name, color=color
        )
        names[item.id] = item.name
    ids = await run.write(CustomGradeStatus, stored, wanted)
    run.ids[CustomGradeStatus] = {id: ids[name] for id, name in names.items()}
