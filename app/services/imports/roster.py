"""Importing sections, enrollments, groups and grading periods."""

from sqlmodel import not_

from app.db.reads import Reader
from app.db.rows import edit, new
from app.db.tables import Enrollment, GradingPeriod, Group, GroupMember, GroupSet, Section, User
from app.engine.pacing import paced
from app.engine.sets import among
from app.formats.bundle import roster
from app.rules.problems import ErrorCode, Report
from app.rules.roster.checks import check_section
from app.rules.roster.enrollments import EnrollmentKey, enrollment_key
from app.rules.roster.grading_periods import check_period
from app.rules.text import check_name
from app.rules.times import read_time
from app.rules.vocabulary import EnrollmentState, Role
from app.services.imports.last_import import LastImport
from app.services.imports.run import BundleImport, each
from app.services.roster.courses import add_first_section
from app.services.roster.enrollments import delete_enrollments, remove_leavers, store_enrollments
from app.services.roster.groups import delete_groups


async def import_sections(run: BundleImport) -> None:
    wanted = {}
    for item, report in each(run.bundle.sections, run.report.at("sections")):
        wanted[item.id] = new(Section)(
            course_id=run.course.id, name=item.name, sis_id=item.sis_section_id
        )
        check_section(wanted[item.id], report.errors_as_warnings())
    await run.sync(Section, None if run.bundle.sections is None else wanted)


async def import_enrollments(run: BundleImport) -> None:
    if run.bundle.enrollments is None:
        return
    rows = await run.change.db.where(Enrollment, Enrollment.course_id == run.course.id)
    # Matched by section and role, since a source may drop an enrollment and make the same one anew.
    stored = {(row.section_id, enrollment_key(row)): row for row in rows}
    wanted: dict[tuple[int, EnrollmentKey], Enrollment] = {}
    async for item, report in paced(each(run.bundle.enrollments, run.report.at("enrollments"))):
        if item.enrollment_state is EnrollmentState.DELETED:
            continue
        row = await _enrollment(run, item, report)
        if (key := (row.section_id, enrollment_key(row))) in wanted:
            report.warn(
                "This repeats an earlier enrollment. One is kept: the active one, if either is."
            )
        if key not in wanted or row.state is EnrollmentState.ACTIVE:
            wanted[key] = row
    made_here = {key for key, row in stored.items() if row.source_id is None}
    if run.is_linked:  # once Canvas has the same one, it is Canvas's
        made_here -= wanted.keys()
    imported = {key: row for key, row in wanted.items() if key not in made_here}
    await run.write_setup(Enrollment, stored, imported, store=store_enrollments)
    if run.is_partial:
        return
    gone = [row for key, row in stored.items() if key not in wanted and key not in made_here]
    await delete_enrollments(run.change, gone)
    await remove_leavers(run.change, run.course.id, [row.user_id for row in gone])
    run.tally["enrollment"]["removed"] = len(gone)


async def _enrollment(run: BundleImport, item: roster.Enrollment, report: Report) -> Enrollment:
    observed = item.associated_user_id if item.type is Role.OBSERVER else None
    section_id = run.optional_id(Section, item.course_section_id, report, "course_section_id")
    return new(Enrollment)(
        course_id=run.course.id,
        source_id=item.id or "",
        user_id=run.our_id(User, item.user_id, report, "user_id"),
        section_id=section_id or await _default_section_id(run, report),
        type=item.type,
        state=item.enrollment_state,
        never_admitted=item.never_admitted,
        limit_privileges_to_course_section=item.limit_privileges_to_course_section,
        associated_user_id=run.optional_id(User, observed, report, "associated_user_id"),
    )


async def _default_section_id(run: BundleImport, report: Report) -> int:
    """For an enrollment that names none. With several sections, a guess could give wrong dates."""
    ids = (
        set(await run.change.db.values(Section.id, Section.course_id == run.course.id))
        - run.gone[Section]
    )
    if len(ids) > 1 and not run.report.errors:
        report.error(
            ErrorCode.REQUIRED, "Say which section this enrollment is in.", "course_section_id"
        )
    return min(ids) if ids else await add_first_section(run.change, run.course)


async def import_groups(run: BundleImport) -> None:
    bundle, course_id = run.bundle, run.course.id
    sets = {}
    for category, report in each(bundle.group_categories, run.report.at("group_categories")):
        check_name(category.name, report.errors_as_warnings(), "name")
        sets[category.id] = new(GroupSet)(
            course_id=course_id,
            name=category.name,
            member_limit=category.group_limit,
            sis_id=category.sis_group_category_id,
        )
    await run.sync(GroupSet, None if bundle.group_categories is None else sets)
    groups = {}
    places: dict[tuple[int, int], str] = {}  # each group set and user, with the user's group in it
    for item, report in each(bundle.groups, run.report.at("groups")):
        set_id = run.our_id(GroupSet, item.group_category_id, report, "group_category_id")
        check_name(item.name, report.errors_as_warnings(), "name")
        groups[item.id] = new(Group)(
            course_id=course_id,
            name=item.name,
            sis_id=item.sis_group_id,
            group_set_id=set_id,
            deleted=item.workflow_state == "deleted",
        )
        for index, source_id in enumerate(item.user_ids):
            user_id = run.our_id(User, source_id, report, "user_ids", index)
            if user_id and set_id and places.setdefault((set_id, user_id), item.id) != item.id:
                message = "This user is in another group of the same set. Keep them in one."
                report.error(ErrorCode.TAKEN, message, "user_ids", index)
    await run.sync(Group, None if bundle.groups is None else groups)
    if bundle.groups is None:
        return
    live = await run.change.db.where(Group, among(Group.id, run.gone[Group]), not_(Group.deleted))
    await delete_groups(run.change, live)
    run.tally["group"]["removed"] = len(live)
    await _import_members(run, {place: run.ids[Group][id] for place, id in places.items()})


async def _import_members(run: BundleImport, wanted: dict[tuple[int, int], int]) -> None:
    imported, tally = set(run.ids[Group].values()), run.tally["group member"]
    stale, adopted, listed = [], [], dict(wanted)
    for row in await run.change.db.where(GroupMember, GroupMember.course_id == run.course.id):
        place = (row.group_set_id, row.user_id)
        if wanted.get(place) == row.group_id:
            del wanted[place]
            tally["unchanged"] += 1
            if run.is_linked and not row.is_imported:
                adopted.append(edited := edit(row))
                edited.is_imported = True
        elif row.group_id in imported and row.is_imported:
            if place in wanted or not run.is_partial:
                stale.append(row)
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
        new(GroupMember)(
            course_id=run.course.id,
            group_set_id=set_id,
            group_id=group_id,
            user_id=user_id,
            is_imported=(group_id, user_id) not in added_here,
        )
        for (set_id, user_id), group_id in wanted.items()
    ]
    await run.change.update(adopted)
    await run.change.delete(stale)
    await run.change.insert(rows)
    tally.update(created=len(rows), removed=len(stale))
    async with run.last_import(GroupMember) as last:
        for (_, user_id), group_id in listed.items():
            last.remember((group_id, user_id), group_id, {"user_id": user_id})
        for row in rows:
            last.note_creation((row.group_id, row.user_id), "a member of a group")


async def imported_members(db: Reader, course_id: int) -> list[tuple[int, int]]:
    """Each group and user, as the source last listed them."""
    row = await LastImport.row_of(db, course_id, GroupMember)
    return [(each["id"], each["user_id"]) for each in row.by_key.values()]


async def import_grading_periods(run: BundleImport) -> None:
    wanted: dict[str, GradingPeriod] = {}
    for item, report in each(run.bundle.grading_periods, run.report.at("grading_periods")):
        start = read_time(item.start_date, run.zone, report, "start_date")
        end = read_time(item.end_date, run.zone, report, "end_date")
        close = read_time(item.close_date or item.end_date, run.zone, report, "close_date")
        if start and end and close:
            period = new(GradingPeriod)(
                course_id=run.course.id,
                title=item.title,
                weight=item.weight,
                start_date=start,
                end_date=end,
                close_date=close,
            )
            check_name(item.title, report.errors_as_warnings(), "title")
            check_period(period, [*wanted.values()], report.errors_as_warnings())
            wanted[item.id] = period
    await run.sync(GradingPeriod, None if run.bundle.grading_periods is None else wanted)
