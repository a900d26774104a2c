"""Importing sections, enrollments, groups and grading periods."""

from typing import Any

from sqlmodel import not_

from app.db.tables import Enrollment, GradingPeriod, Group, GroupMember, GroupSet, Section, User
from app.engine.pacing import paced
from app.engine.sets import among
from app.formats.bundle import roster
from app.rules.problems import ErrorCode, Report
from app.rules.roster.enrollments import enrollment_key
from app.rules.roster.grading_periods import check_period
from app.rules.times import read_times
from app.rules.vocabulary import EnrollmentState, Role
from app.services.imports.run import BundleImport, each
from app.services.roster.checks import check_texts
from app.services.roster.enrollments import remove_leavers
from app.services.roster.grading_periods import PERIOD_TIME_KEYS
from app.services.roster.groups import delete_groups


def named(values: dict[str, Any], report: Report) -> dict[str, Any]:
    check_texts(values, report.errors_as_warnings())
    return values


async def import_sections(run: BundleImport) -> None:
    wanted = {
        section.id: named({"name": section.name, "sis_id": section.sis_section_id}, report)
        for section, report in each(run.bundle.sections, run.report.at("sections"))
    }
    await run.sync_values(Section, None if run.bundle.sections is None else wanted)


async def import_enrollments(run: BundleImport) -> None:
    if run.bundle.enrollments is None:
        return
    db = run.change.db
    rows = await db.where(Enrollment, Enrollment.course_id == run.course.id)
    # Matched by who sits where, since a source may drop an enrollment and make the same one anew.
    stored = {(row.section_id, *enrollment_key(row)): row for row in rows}
    wanted: dict[Any, dict[str, Any]] = {}
    async for item, report in paced(each(run.bundle.enrollments, run.report.at("enrollments"))):
        if item.enrollment_state is EnrollmentState.DELETED:
            continue
        values = await _enrollment(run, item, report)
        key = tuple(
            values[name] for name in ("section_id", "user_id", "type", "associated_user_id")
        )
        if key in wanted:
            report.warn(
                "This repeats an earlier enrollment. One is kept: the active one, if either is."
            )
        if key not in wanted or item.enrollment_state is EnrollmentState.ACTIVE:
            wanted[key] = values
    made_here = {key for key, row in stored.items() if row.source_id is None}
    await run.write_values(
        Enrollment, stored, {key: wanted[key] for key in wanted if key not in made_here}
    )

    gone = [row for key, row in stored.items() if key not in wanted and row.source_id is not None]
    await db.delete(Enrollment, [row.id for row in gone])
    await remove_leavers(run.change, run.course.id, [row.user_id for row in gone])
    run.tally["enrollment"]["removed"] = len(gone)


async def _enrollment(run: BundleImport, item: roster.Enrollment, report: Report) -> dict[str, Any]:
    observed = item.associated_user_id if item.type is Role.OBSERVER else None
    section_id = run.optional_id(Section, item.course_section_id, report, "course_section_id")
    return {
        "course_id": run.course.id,
        "source_id": item.id or "",
        "user_id": run.our_id(User, item.user_id, report, "user_id"),
        "section_id": section_id or await _default_section_id(run, report),
        "type": item.type,
        "state": item.enrollment_state,
        "never_admitted": item.never_admitted,
        "limit_privileges_to_course_section": item.limit_privileges_to_course_section,
        "associated_user_id": run.optional_id(User, observed, report, "associated_user_id"),
    }


async def _default_section_id(run: BundleImport, report: Report) -> int:
    """For an enrollment that names none. With several sections, a guess could give wrong dates."""
    db = run.change.db
    ids = set(await db.values(Section.id, Section.course_id == run.course.id)) - run.gone[Section]
    if len(ids) > 1 and not run.report.errors:
        report.error(
            ErrorCode.REQUIRED, "Say which section this enrollment is in.", "course_section_id"
        )
    return (
        min(ids)
        if ids
        else (await db.add(Section(course_id=run.course.id, name=run.course.name))).id
    )


async def import_groups(run: BundleImport) -> None:
    bundle, db = run.bundle, run.change.db
    sets = {
        item.id: named({"name": item.name, "member_limit": item.group_limit}, report)
        for item, report in each(bundle.group_categories, run.report.at("group_categories"))
    }
    await run.sync_values(GroupSet, None if bundle.group_categories is None else sets)

    groups: dict[str, dict[str, Any]] = {}
    places: dict[tuple[int, int], str] = {}  # each group set and user, with the user's group in it
    for item, report in each(bundle.groups, run.report.at("groups")):
        set_id = run.our_id(GroupSet, item.group_category_id, report, "group_category_id")
        groups[item.id] = named(
            {
                "name": item.name,
                "group_set_id": set_id,
                "deleted": item.workflow_state == "deleted",
            },
            report,
        )
        for index, source_id in enumerate(item.user_ids):
            user_id = run.our_id(User, source_id, report, "user_ids", index)
            if user_id and set_id and places.setdefault((set_id, user_id), item.id) != item.id:
                message = "This user is in another group of the same set. Keep them in one."
                report.error(ErrorCode.TAKEN, message, "user_ids", index)
    await run.sync_values(Group, None if bundle.groups is None else groups)
    if bundle.groups is None:
        return

    live = await db.where(Group, among(Group.id, run.gone[Group]), not_(Group.deleted))
    await delete_groups(run.change, live)
    run.tally["group"]["removed"] = len(live)
    await _import_members(run, {place: run.ids[Group][id] for place, id in places.items()})


async def _import_members(run: BundleImport, wanted: dict[tuple[int, int], int]) -> None:
    db, imported, tally = run.change.db, set(run.ids[Group].values()), run.tally["group member"]
    stale = []
    for row in await db.where(GroupMember, GroupMember.course_id == run.course.id):
        place = (row.group_set_id, row.user_id)
        if wanted.get(place) == row.group_id:
            del wanted[place]
            tally["unchanged"] += 1
        elif row.group_id in imported and row.is_imported:
            stale.append(row.id)
        elif wanted.pop(place, None):
            tally["skipped"] += 1
            message = (
                "A student stays in the group that they were put in here, and out of the bundle's."
            )
            run.report.warn(message, "groups")
    added_here = {
        (run.ids[Group][item.id], run.ids[User].get(id))
        for item in run.bundle.groups or ()
        for id in item.user_ids_added_here
    }
    rows = [
        {
            "course_id": run.course.id,
            "group_set_id": set_id,
            "group_id": group_id,
            "user_id": user_id,
            "is_imported": (group_id, user_id) not in added_here,
        }
        for (set_id, user_id), group_id in wanted.items()
    ]
    await db.delete(GroupMember, stale)
    await db.insert(GroupMember, rows)
    tally.update(created=len(rows), removed=len(stale))


async def import_grading_periods(run: BundleImport) -> None:
    wanted, earlier = {}, list[GradingPeriod]()
    for item, report in each(run.bundle.grading_periods, run.report.at("grading_periods")):
        given = dict(item) | {"close_date": item.close_date or item.end_date}
        times = read_times(given, PERIOD_TIME_KEYS, run.zone, report)
        if len(times) == len(PERIOD_TIME_KEYS):
            wanted[item.id] = named({"title": item.title, "weight": item.weight, **times}, report)
            period = GradingPeriod(**wanted[item.id])
            check_period(period, earlier, report.errors_as_warnings())
            earlier.append(period)
    await run.sync_values(GradingPeriod, None if run.bundle.grading_periods is None else wanted)
