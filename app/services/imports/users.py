"""Matching a bundle's users to ours. A wrong match would show one person another's work."""

from sqlalchemy import func

from app.db.rows import new, without_nulls
from app.db.tables import User, UserSource
from app.engine.pacing import paced
from app.engine.sets import among
from app.formats.bundle import roster
from app.rules.problems import ErrorCode, Report
from app.rules.roster.checks import check_user, is_avatar_address
from app.services.imports.run import BundleImport, each
from app.services.provenance import exported_as, source_of_users


async def import_users(run: BundleImport) -> None:
    db = run.change.db
    source = source_of_users(run.bundle.source, run.course.id)
    links = {
        link.source_id: link for link in await db.where(UserSource, UserSource.source == source)
    }
    if run.bundle.users is None:
        run.ids[User] = {id: link.user_id for id, link in links.items()}
        return

    people = list(each(run.bundle.users, run.report.at("users")))
    known = await db.by_id(User, [links[user.id].user_id for user, _ in people if user.id in links])
    logins = among(User.login_id, filter(None, (user.login_id for user, _ in people)))
    by_login = {row.login_id: row for row in await db.where(User, logins)}
    sis_ids = among(User.sis_id, filter(None, (user.sis_user_id for user, _ in people)))
    sis_holders: dict[str | None, object] = {
        row.sis_id: row for row in await db.where(User, sis_ids)
    }
    exported = await exported_as(
        db, User, run.bundle.made_here.intersection(user.id for user, _ in people)
    )
    stored, wanted, claimed = {}, {}, set[object]()
    async for user, report in paced(people):
        match = exported.get(user.id) or by_login.get(user.login_id)
        linked = known.get(links[user.id].user_id) if user.id in links else None
        if match is None and linked and _is_same_person(run, user, linked):
            match = linked
        if match and by_login.get(user.login_id, match).id != match.id:
            report.error(ErrorCode.TAKEN, "Another user now has this login.", "login_id")
        if match:
            stored[user.id] = match
        identities = {user.login_id, match and match.id} - {None}
        if identities & claimed:
            report.error(
                ErrorCode.TAKEN, "An earlier user has this login. Give each their own.", "login_id"
            )
        claimed |= identities
        wanted[user.id] = _wanted_user(user, match, sis_holders, report)
    added = {user.login_id.lower() for user, _ in people if user.login_id and user.id not in stored}
    for login in await db.values(User.login_id, among(func.lower(User.login_id), added)):
        run.report.warn(f"A new user's login differs only in letter case from {login!r}.", "users")
    run.ids[User] = await run.write(User, stored, wanted)

    relinked = {
        id: user_id
        for id, user_id in run.ids[User].items()
        if id not in links or links[id].user_id != user_id
    }
    await run.change.delete([links[id] for id in relinked if id in links])
    await run.change.insert(
        [
            new(UserSource)(source=source, source_id=id, user_id=user_id)
            for id, user_id in relinked.items()
        ]
    )


def _is_same_person(run: BundleImport, user: roster.User, linked: User) -> bool:
    """Logins change. But where no source vouches for the ids, a new login means someone else."""
    same_sis_id = user.sis_user_id is not None and user.sis_user_id == linked.sis_id
    return None in (user.login_id, linked.login_id) or run.bundle.source is not None or same_sis_id


def _wanted_user(
    item: roster.User, match: User | None, sis_holders: dict[str | None, object], report: Report
) -> User:
    sis_id = item.sis_user_id
    if sis_id and sis_holders.setdefault(sis_id, item) not in (item, match):
        report.warn("Left out: another user has this SIS id.", "sis_user_id")
        sis_id = None
    avatar_url = item.avatar_url
    if avatar_url and not is_avatar_address(avatar_url):
        report.warn("Left out: this is not an http:// or https:// address.", "avatar_url")
        avatar_url = None
    user = new(User)(
        name=item.name,
        short_name=item.short_name,
        sortable_name=item.sortable_name,
        login_id=item.login_id,
        sis_id=sis_id,
        email=item.email,
        avatar_url=avatar_url,
    )
    check_user(user, report.errors_as_warnings())
    return without_nulls(user)  # what a source withholds is unknown, not empty
