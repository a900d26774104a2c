"""Importing standing accommodations."""

from collections import defaultdict

from app.db.tables import User
from app.rules.problems import ErrorCode
from app.rules.roster.accommodations import AccommodationTerms, check_apart, check_terms
from app.rules.times import read_time
from app.services.imports.run import BundleImport, each
from app.services.roster.accommodations import held_terms, store_accommodations
from app.services.roster.students import StudentNames


async def import_accommodations(run: BundleImport) -> None:
    """A student whom the bundle does not list keeps what they have here."""
    if not run.bundle.accommodations:
        return
    wanted, place = (
        defaultdict[int, list[AccommodationTerms]](list),
        run.report.at("accommodations"),
    )
    for item, report in each(run.bundle.accommodations, place):
        terms = AccommodationTerms(
            extra_days=item.extra_days,
            extra_days_on_exams=item.extra_days_on_exams,
            time_limit_multiplier=item.time_limit_multiplier,
            starts_at=read_time(item.starts_at, run.zone, report, "starts_at") or None,
            ends_at=read_time(item.ends_at, run.zone, report, "ends_at") or None,
        )
        check_terms(terms, report)
        if terms.is_empty:
            report.error(ErrorCode.DATE_ORDER, "Move the end after the start.", "ends_at")
        own = wanted[run.our_id(User, item.user_id, report, "user_id")]
        own.append(terms)
        own.sort(key=lambda terms: terms.order)
        check_apart(own, report)

    held = await held_terms(run.change.db, run.course.id)
    if replaced := [id for id, terms in wanted.items() if held[id] not in ([], terms)]:
        names = await StudentNames.load(run.change.db, replaced)
        place.warn(f"This replaces the accommodation of {names.listed(replaced)}.")
    run.tally["accommodation"].update(
        "unchanged" if held[id] == terms else "updated" if held[id] else "created"
        for id, terms in wanted.items()
    )
    await store_accommodations(run.change, run.course.id, wanted)
