"""A URL means what it means to libpq, and a demand that cannot be met is refused."""

import os

import pytest

from app.db.failures import DatabaseUnusable
from app.db.postgres_url import Address, Keepalives, read_postgres_url


@pytest.fixture(autouse=True)
def no_variables(monkeypatch):
    for name in [name for name in os.environ if name.startswith("PG")]:
        monkeypatch.delenv(name)


@pytest.mark.parametrize(
    ("rest", "addresses"),
    [
        ("", [(None, None)]),
        ("a:1,b,[::1]:3/db", [("a", 1), ("b", None), ("::1", 3)]),
        ("/db?host=a,b&port=7", [("a", 7), ("b", 7)]),
        ("%2Frun%2Fpostgresql/db", [("/run/postgresql", None)]),
        ("a:1/db?user=me@there&port=2", [("a", 2)]),
        ("a/db?hostaddr=127.0.0.1", [("127.0.0.1", None)]),
    ],
)
def test_hosts_and_ports(rest, addresses):
    found = read_postgres_url(f"postgresql://{rest}").addresses
    assert found == [Address(*each) for each in addresses]


@pytest.mark.parametrize(
    ("typed", "meant"), [("p%40+s", "p@+s"), ("p/s?#", "p/s?#"), ("p@s", "p@s")]
)
def test_a_password_is_read_escaped_or_not_and_is_never_shown(typed, meant):
    url = read_postgres_url(f"postgresql://me:{typed}@a/db?sslpassword=key")
    assert url.asyncpg_options["password"] == meant
    assert url.name == "postgresql://me:***@a/db"
    assert meant not in repr(url)


def test_each_option_goes_to_whoever_carries_it_out():
    url = read_postgres_url(
        "postgresql://a/db?connect_timeout=3&keepalives_idle=30&channel_binding=prefer"
        "&gssencmode=disable&sslmode=verify-ca&fallback_application_name=gg&options=-c%20jit%3Doff"
    )
    assert (url.connect_seconds, url.keepalives) == (3, Keepalives(True, 30, 0, 0, 0))
    assert url.asyncpg_options == {"dbname": "db", "sslmode": "verify-ca"}
    assert url.server_settings == {"application_name": "gg", "options": "-c jit=off"}


@pytest.mark.parametrize(
    ("options", "mode"),
    [
        ("requiressl=1", "require"),
        ("ssl=verify-full", "verify-full"),
        ("ssl=verify-ca&sslmode=require", "verify-ca"),
        ("ssl=disable", "disable"),
        ("ssl=true&sslmode=prefer", "require"),
        ("requiressl=1&sslmode=verify-full", "verify-full"),
    ],
)
def test_other_ways_to_demand_tls_are_honoured(options, mode):
    assert read_postgres_url(f"postgresql://a/db?{options}").asyncpg_options["sslmode"] == mode


@pytest.mark.parametrize(
    "option",
    [
        "channel_binding=require",
        "gssencmode=require",
        "require_auth=scram-sha-256",
        "requirepeer=postgres",
        "sslcrldir=/lists",
        "sslcertmode=require",
        "sslrootcert=system&sslmode=require",
        "hostaddr=127.0.0.1&sslmode=verify-full",
        "connect_timeout=soon",
        "ssl=yes",
        "port=1,2",
    ],
)
def test_what_cannot_be_honoured_is_refused_by_name(option):
    with pytest.raises(DatabaseUnusable, match=option.partition("=")[0]):
        read_postgres_url(f"postgresql://a/db?{option}")


def test_demands_in_the_environment_and_the_service_file_count_too(monkeypatch, tmp_path):
    (tmp_path / "services").write_text(
        "[main]\nhost=b\nport=9\n[strict]\r\nuser=me\r\n  gssencmode=require\r\n"
    )
    monkeypatch.setenv("PGSERVICEFILE", str(tmp_path / "services"))
    assert read_postgres_url("postgresql://a?service=main").addresses == [Address("a", 9)]
    with pytest.raises(DatabaseUnusable, match="gssencmode"):
        read_postgres_url("postgresql://?service=strict")
    monkeypatch.setenv("PGCHANNELBINDING", "require")
    with pytest.raises(DatabaseUnusable, match="channel_binding"):
        read_postgres_url("postgresql://a")
