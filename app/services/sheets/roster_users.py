"""A roster's people: finding each among our users, or making a new one."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sqlalchemy import func

from app.db.rows import changed_columns, edit, is_new, new
from app.db.tables import Enrollment, User
from app.engine.sets import among
from app.formats.sheets.roster import Line
from app.rules.roster.identity import Classmates, Person
from app.rules.roster.names import could_be_one_person, given_name_first, is_renamed
from app.rules.vocabulary import EnrollmentState, Role
from app.services.grouping import grouped
from app.services.sheets.roster import RosterImport


@dataclass(slots=True)
class _Listed:
    """Someone's rows. The first that gives a value counts."""

    lines: list[Line]
    user: User | None = None

    @property
    def first(self) -> Line:
        return self.lines[0]

    @property
    def person(self) -> Person:
        people = (Person(n.login, n.email, n.sis_id, n.full_name) for n in self.lines)
        return Person(*map(_first, zip(*people, strict=True)))

    @property
    def name(self) -> str:
        return _first(line.name for line in self.lines)

    @property
    def takes_part(self) -> bool:
        return any(line.state is EnrollmentState.ACTIVE for line in self.lines)


def _first(texts: Iterable[str]) -> str:
    return next(filter(None, texts), "")


def _key(line: Line) -> str:
    """Letter case aside, a login is one person: a second user would split their work in two."""
    return (line.login or line.email).lower()


async def import_users(run: RosterImport) -> None:
    """Someone who has left, or has yet to join, is looked for but neither made nor changed."""
    lists = grouped(run.roster.lines, lambda line: _key(line) or (line.sis_id or line.number,))
    listed = [_Listed(lines) for lines in lists.values()]
    await _find_by_login(run, listed)
    await _find_otherwise(run, listed)
    present = [each for each in listed if each.takes_part and _is_usable(run, each)]
    run.change.report.stop_on_errors()

    for each in present:
        each.user = _edited(each)
    users = [each.user for each in present if each.user]
    await _set_sis_ids(run, present)
    created = [user for user in users if is_new(user)]
    edits = {user.id: user for user in users if not is_new(user) and changed_columns(user)}
    await run.change.store([*edits.values(), *created])
    run.user_ids = {
        line.number: each.user.id for each in listed if each.user for line in each.lines
    }
    run.lines = [line for line in run.lines if line.number in run.user_ids]
    run.ids_by_login |= {_key(each.first): each.user.id for each in present if each.user}
    unchanged = len({user.id for user in users}) - len(created) - len(edits)
    run.tally["user"].update(created=len(created), updated=len(edits), unchanged=unchanged)


async def _find_by_login(run: RosterImport, listed: Sequence[_Listed]) -> None:
    lines = run.roster.lines
    typed = {text for line in lines for text in (line.login or line.email, line.observes) if text}
    known = await run.change.db.where(
        User,
        among(func.lower(User.login_id), {text.lower() for text in typed})
        | among(User.login_id, typed),
    )
    # Of users who differ only in case, the one who is spelt as in the file comes last, and wins.
    stored = {str(u.login_id).lower(): u for u in sorted(known, key=lambda u: u.login_id in typed)}
    run.ids_by_login = {login: user.id for login, user in stored.items()}
    for each in listed:
        each.user = stored.get(_key(each.first))


async def _find_otherwise(run: RosterImport, listed: Sequence[_Listed]) -> None:
    """Each system has its own logins, and some export none."""
    if not (unknown := [each for each in listed if each.user is None]):
        return
    db, found = run.change.db, {each.user.id for each in listed if each.user}
    enrollments = await db.where(Enrollment, Enrollment.course_id == run.course.id)
    members = await db.by_id(User, {row.user_id for row in enrollments})
    classmates = {
        role: Classmates(members[row.user_id] for row in enrollments if row.type is role)
        for role in Role
    }
    emails = {each.first.email for each in unknown if not each.first.login} - {""}
    with_email = among(func.lower(User.email), map(str.lower, emails)) | among(User.email, emails)
    by_email = grouped(await db.where(User, with_email), lambda user: str(user.email).lower())
    for each in unknown:
        line, person = each.first, each.person
        users = classmates[line.role].known_otherwise(person)
        if not users and not line.login:
            users = by_email[line.email.lower()]
            users = [u for u in users if could_be_one_person(u.name, person.name)] or users
        if line.login or not line.email:  # someone whom another row names is not this person
            users = [user for user in users if user.id not in found]
        if len(users) == 1:
            each.user = users[0]
            found.add(each.user.id)
            if line.login:
                known_as = f"the login {each.user.login_id!r}" if each.user.login_id else "no login"
                run.warn(
                    line, f"{line.login!r} is taken to be {each.user.name}, who has {known_as}."
                )
        elif users and not line.login:
            run.error(line, "Several users fit this row. Give its login, in a login column.")


def _is_usable(run: RosterImport, listed: _Listed) -> bool:
    person, first, name = listed.person, listed.first, listed.name
    for line in listed.lines:
        if line.name not in ("", name) or not could_be_one_person(line.full_name, person.name):
            run.error(line, "An earlier row gives this login another name.")
        if line.email.lower() not in ("", person.email.lower()):
            run.error(line, "An earlier row gives this login another email.")
    if listed.user:
        return True
    kind = "login" if run.roster.has_logins else "email"
    if not (person.login if run.roster.has_logins else person.email):
        if run.roster.is_canvas:  # it withholds some logins, which the teacher cannot mend
            run.skip(first.number, f'"{person.name}" has no login.')
        else:
            run.error(first, f"The {kind} is blank.")
        return False
    if not person.name:
        run.error(first, f"This {kind} is new, so the row needs a name.")
    return True


def _edited(listed: _Listed) -> User:
    person, stored, name = listed.person, listed.user, listed.name
    sortable = _first(line.sortable_name for line in listed.lines)
    user = edit(stored) if stored else new(User)(login_id=person.login or person.email, name="")
    # A system that knows someone by another login is no authority on their name and email.
    is_own = (user.login_id or "").lower() == _key(listed.first)
    if not stored or (is_own and is_renamed(user.name, user.sortable_name, name, sortable)):
        if (new_name := name or given_name_first(sortable)) != user.name and sortable:
            user.sortable_name = None
        user.name = new_name
    if is_own and "," in sortable and sortable != user.name and not user.sortable_name:
        user.sortable_name = sortable
    if person.email and (not user.email or (is_own and person.login)):
        user.email = person.email
    return user


async def _set_sis_ids(run: RosterImport, present: Sequence[_Listed]) -> None:
    """An SIS id is unique, and one system's student number need not be the next one's."""
    wanted = [(each, each.person.sis_id) for each in present if each.person.sis_id]
    uses = Counter(sis_id for _, sis_id in wanted)
    taken = set(await run.change.db.values(User.sis_id, among(User.sis_id, uses)))
    for each, sis_id in wanted:
        if each.user is None or each.user.sis_id == sis_id:
            continue
        if each.user.sis_id:
            run.warn(each.first, "The SIS id was left out, because the user has another.")
        elif sis_id in taken or uses[sis_id] > 1:
            run.warn(each.first, "The SIS id was left out, because someone else has it too.")
        else:
            each.user.sis_id = sis_id
