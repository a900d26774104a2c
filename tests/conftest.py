"""Every test gets an empty, migrated database: SQLite, or PostgreSQL if TEST_POSTGRES_URL is set."""

import asyncio
import os
import shutil

import hypothesis
import pytest

from app.db.database import open_database
from app.db.file_locations import open_file_store
from tests.support import postgres
from tests.support.client import running_app
from tests.support.school import School

hypothesis.settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150
)
hypothesis.settings.load_profile("seeded")

POSTGRES_URL = os.environ.get("TEST_POSTGRES_URL")


async def _migrate(location):
    async with open_database(location):
        pass


@pytest.fixture(scope="session")
def migrated(tmp_path_factory):
    if POSTGRES_URL:
        with postgres.throwaway_database(POSTGRES_URL) as location:
            asyncio.run(_migrate(location))
            yield location
    else:
        location = str(tmp_path_factory.mktemp("template") / "empty.db")
        asyncio.run(_migrate(location))
        yield location


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    """Beside PostgreSQL, files go to the user's own data folder by default."""
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))


@pytest.fixture
def files_folder(location):
    return open_file_store(None, location).folder


@pytest.fixture
def location(migrated, tmp_path):
    if POSTGRES_URL:
        postgres.empty(migrated)
        return migrated
    return str(shutil.copy(migrated, tmp_path / "test.db"))


@pytest.fixture
def unmigrated(tmp_path):
    if POSTGRES_URL:
        with postgres.throwaway_database(POSTGRES_URL) as location:
            yield location
    else:
        yield str(tmp_path / "new.db")


@pytest.fixture
def settings():
    """A test module overrides this, or parametrizes it, to change the server's settings."""
    return {}


@pytest.fixture
async def server(location, settings):
    async with running_app(location, **settings) as server:
        yield server


@pytest.fixture
async def school(server):
    return await School.open(server)
