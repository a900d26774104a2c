"""The sample course, moved so that its dates lie around today."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import orjson

from app.rules.roster.commands import CreateAccessToken, ImportCourse
from app.rules.values import Json
from app.services.change import Change
from app.services.imports.course import import_course
from app.services.roster.logins import user_id_for_login
from app.services.tokens import create_token

WRITTEN_FOR = date(2030, 10, 14)  # the day that is "today" in the file
_DAY = re.compile(r'(?<=")\d{4}-\d\d-\d\d(?=[T"])')
_PEOPLE = {
    "rokafor": "Teacher: Ruth Okafor",
    "tlindqvist": "TA, limited to the Morning Lab: Tomas Lindqvist",
    "mchen": "Student in the Morning Lab: Maya Chen",
    "jadeyemi": "Student in the Evening Lab, with an accommodation: Jonah Adeyemi",
    "lchen": "Observer of Maya Chen: Lian Chen",
}


@dataclass(frozen=True, slots=True)
class DemoToken:
    login: str | None
    label: str
    token: str


def demo_bundle(now: datetime) -> Json:
    # A wheel carries the fixtures inside the package; a checkout has them beside it.
    package = Path(__file__).parent.parent
    folder = next(
        path for path in (package / "fixtures", package.parent / "fixtures") if path.is_dir()
    )
    text = (folder / "demo_course.json").read_text(encoding="utf-8")
    zone = ZoneInfo(orjson.loads(text)["course"]["time_zone"])
    shift = now.astimezone(zone).date() - WRITTEN_FOR
    return orjson.loads(_DAY.sub(lambda day: str(date.fromisoformat(day[0]) + shift), text))


async def set_up_demo(change: Change) -> list[DemoToken]:
    await import_course(change, ImportCourse(bundle=demo_bundle(change.now)))
    tokens = [
        DemoToken(
            login,
            label,
            await create_token(
                change, CreateAccessToken(user_id=await user_id_for_login(change, login))
            ),
        )
        for login, label in _PEOPLE.items()
    ]
    return [*tokens, DemoToken(None, "Admin", await create_token(change, CreateAccessToken()))]
