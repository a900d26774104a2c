"""Reading a large class in the order of its names."""

from sqlalchemy import exists
from sqlmodel import col

from app.db.columns import Condition, all_of
from app.db.index_runs import Order, Place
from app.db.reads import Reader, select_columns
from app.db.rows import sql_table
from app.db.tables import Enrollment, User
from app.rules.text import NAME_KEY_LENGTH
from app.services.paging import text_of_key
from app.services.scanning import Reach, Stretch
from app.services.sql_paging import Listing

# The index holds the users of every course, so it is quicker to read a smaller class whole.
SMALL_CLASS = 200


async def next_by_name(
    db: Reader, reach: Reach, *enrolled: Condition, descends: bool = False
) -> Stretch[int] | None:
    """The ids of the next users who have such an enrollment. None if the caller should read all.

    The reach's key must start with whether there is no name, and then its `text_key`.
    """
    beyond_small = select_columns(Enrollment.id).offset(SMALL_CLASS).limit(1)
    if reach.size is None or not await db.fetch(beyond_small, *enrolled):
        return None
    start = None
    if reach.start:
        text = text_of_key(str(reach.start[1]), descends=descends)
        start = Place(None if reach.start[0] else text[:NAME_KEY_LENGTH])
    in_class = exists().where(col(Enrollment.user_id) == User.id, all_of(enrolled))
    conditions = [in_class.correlate_except(sql_table(Enrollment))]
    users = Listing(User, (), conditions, Order("name_key", descends), parent=None)
    found = await users.read_across(db, reach.size, start, reach.backwards)
    return found.with_items([user.id for user in found.items])
