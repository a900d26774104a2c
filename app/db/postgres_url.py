"""Reading a PostgreSQL URL as libpq reads it.

asyncpg knows only some of libpq's options, and sends the others to the server as settings. So each
is sorted here: handed on, carried out by us, harmless to drop, or refused.
"""

import configparser
import os
import re
import ssl
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from app.db.failures import DatabaseUnusable

CONNECT_SECONDS = 10
_SHAPE = "The database URL must look like postgresql://USER:PASSWORD@HOST:PORT/NAME."
_HOST = r"(?:\[[^\]/?]*\]|[^\[\]:,/?@]*)(?::[0-9]*)?"
_REST = rf"(?P<hosts>{_HOST}(?:,{_HOST})*)(?:/(?P<dbname>[^?]*))?(?:\?(?P<query>.*))?"
# The second form takes a password whose special characters nobody escaped.
_FORMS = [re.compile(f"(?:(?P<who>{who})@)?{_REST}") for who in ("[^@/]*", ".*")]
_ENVIRONMENT = {
    "application_name": "PGAPPNAME",
    "host": "PGHOST",
    "hostaddr": "PGHOSTADDR",
    "port": "PGPORT",
    "sslmode": "PGSSLMODE",
    "sslrootcert": "PGSSLROOTCERT",
    "sslcrldir": "PGSSLCRLDIR",
    "sslcertmode": "PGSSLCERTMODE",
    "sslsni": "PGSSLSNI",
    "requiressl": "PGREQUIRESSL",
    "requirepeer": "PGREQUIREPEER",
    "require_auth": "PGREQUIREAUTH",
    "channel_binding": "PGCHANNELBINDING",
    "gssencmode": "PGGSSENCMODE",
    "min_protocol_version": "PGMINPROTOCOLVERSION",
    "connect_timeout": "PGCONNECT_TIMEOUT",
    "target_session_attrs": "PGTARGETSESSIONATTRS",
    "load_balance_hosts": "PGLOADBALANCEHOSTS",
}  # asyncpg reads the variables of the options that it knows
_FOR_ASYNCPG = (
    *("user", "password", "passfile", "dbname", "database", "krbsrvname", "gsslib"),
    *("sslmode", "sslcert", "sslkey", "sslpassword", "sslrootcert", "sslcrl", "sslnegotiation"),
    *("ssl_min_protocol_version", "ssl_max_protocol_version"),
)
_SSL_MODES = ("disable", "allow", "prefer", "require", "verify-ca", "verify-full")
_HARMLESS = ("client_encoding", "sslcompression", "max_protocol_version", "sslkeylogfile")
# Options that asyncpg cannot carry out, each with the values that demand nothing.
_UNSUPPORTED = {
    "channel_binding": ("disable", "prefer"),
    "gssencmode": ("disable", "prefer"),
    "gssdelegation": ("0",),
    "sslcertmode": ("allow",),
    "sslsni": ("1",),
    "min_protocol_version": ("3.0",),
    "replication": ("0", "false", "no", "off"),
    **dict.fromkeys(("require_auth", "requirepeer", "sslcrldir"), ()),
    **dict.fromkeys(("scram_client_key", "scram_server_key"), ()),
    **dict.fromkeys(("oauth_issuer", "oauth_client_id", "oauth_client_secret", "oauth_scope"), ()),
}


@dataclass(frozen=True, slots=True)
class Address:
    """None leaves the choice to asyncpg, whose defaults are libpq's."""

    host: str | None
    port: int | None


@dataclass(frozen=True, slots=True)
class Keepalives:
    """0 leaves a value as the system has it."""

    enabled: bool
    idle_seconds: int
    interval_seconds: int
    count: int
    user_timeout_milliseconds: int


@dataclass(frozen=True, slots=True)
class PostgresUrl:
    name: str  # for messages: it holds no password and no options
    addresses: list[Address]
    shuffles_addresses: bool
    target_session_attrs: str
    connect_seconds: int | None
    keepalives: Keepalives
    asyncpg_options: dict[str, str] = field(repr=False)
    server_settings: dict[str, str] = field(repr=False)


def read_postgres_url(location: str) -> PostgresUrl:
    name, given = _split(location)
    environment = {key: os.environ.get(variable) for key, variable in _ENVIRONMENT.items()}
    service = _service(given.pop("service", None) or os.environ.get("PGSERVICE"))
    options = {
        key: value for each in (environment, service, given) for key, value in each.items() if value
    }
    _drop_or_refuse(options)
    _settle_tls(options)
    if fallback := options.pop("fallback_application_name", None):
        options.setdefault("application_name", fallback)
    seconds = _number(options, "connect_timeout", CONNECT_SECONDS)
    return PostgresUrl(
        name,
        _addresses(options),
        options.pop("load_balance_hosts", None) == "random",
        options.pop("target_session_attrs", "any"),
        seconds if seconds > 0 else None,
        Keepalives(
            _number(options, "keepalives", 1) != 0,
            _number(options, "keepalives_idle"),
            _number(options, "keepalives_interval"),
            _number(options, "keepalives_count"),
            _number(options, "tcp_user_timeout"),
        ),
        asyncpg_options={key: options.pop(key) for key in _FOR_ASYNCPG if key in options},
        server_settings=options,  # the server refuses one that it does not know
    )


def _split(location: str) -> tuple[str, dict[str, str]]:
    rest = location.partition("://")[2]
    if not (parts := _FORMS[0].fullmatch(rest) or _FORMS[1].fullmatch(rest)):
        raise DatabaseUnusable(_SHAPE)
    user, _, password = (parts["who"] or "").partition(":")
    hosts, ports = zip(*map(_host_and_port, parts["hosts"].split(",")), strict=True)
    given = {"user": user, "password": password, "dbname": parts["dbname"] or ""}
    given |= {"host": ",".join(hosts), "port": ",".join(ports)}
    for pair in filter(None, (parts["query"] or "").split("&")):
        key, has_value, value = pair.partition("=")
        if not has_value:
            raise DatabaseUnusable("Write each option of the database URL as NAME=VALUE.")
        given[unquote(key)] = value.replace("+", " ") if key == "options" else value
    who = f"{user}{':***' if password else ''}@" if user else ""
    name = f"postgresql://{who}{parts['hosts']}/{parts['dbname'] or ''}"
    return name, {key: unquote(value) for key, value in given.items()}


def _host_and_port(text: str) -> tuple[str, str]:
    host, _, port = text[1:].partition("]") if text.startswith("[") else text.partition(":")
    return host, port.removeprefix(":")


def _service(name: str | None) -> dict[str, str]:
    """Read here and not by asyncpg, which would pass over the options that it does not know."""
    if not name:
        return {}
    files = [Path(os.environ.get("PGSERVICEFILE", "~/.pg_service.conf")).expanduser()]
    if folder := os.environ.get("PGSYSCONFDIR"):
        files.append(Path(folder, "pg_service.conf"))
    for file in files:
        services = configparser.ConfigParser(interpolation=None, strict=False)
        try:
            # To libpq an indented line is an option like any other, and no continuation.
            services.read_file(map(str.strip, file.read_text("utf-8-sig").splitlines()))
        except OSError:
            continue
        except (configparser.Error, UnicodeError):
            raise DatabaseUnusable(f"{file} is not a connection service file.") from None
        if services.has_section(name):
            return dict(services[name])
    raise DatabaseUnusable(f"{files[0]} does not define the database service {name!r}.")


def _drop_or_refuse(options: dict[str, str]) -> None:
    for key in _HARMLESS:
        options.pop(key, None)
    for key, undemanding in _UNSUPPORTED.items():
        if options.pop(key, None) not in (None, *undemanding):
            remedy = f"Set it to {undemanding[-1]}" if undemanding else "Remove it"
            raise DatabaseUnusable(
                f"The PostgreSQL driver cannot honour this value of {key}, and will not connect"
                f" without it. {remedy}, and use sslmode=verify-full to secure the connection."
            )


def _settle_tls(options: dict[str, str]) -> None:
    # `requiressl` is libpq's older option, and `ssl` is JDBC's and SQLAlchemy's. The strictest holds.
    modes = [options[key] for key in ("sslmode", "ssl") if key in options]
    modes += ["require"] if options.pop("requiressl", "0") != "0" else []
    options.pop("ssl", None)
    modes = [
        {"true": "require", "false": "disable"}.get(mode, mode.replace("_", "-")) for mode in modes
    ]
    if not set(modes) <= set(_SSL_MODES):
        raise DatabaseUnusable(f"The database's sslmode must be one of {', '.join(_SSL_MODES)}.")
    if modes:
        options["sslmode"] = max(modes, key=_SSL_MODES.index)
    if options.get("sslrootcert") == "system":
        if options.setdefault("sslmode", "verify-full") != "verify-full":
            raise DatabaseUnusable("sslrootcert=system needs sslmode=verify-full.")
        if not (certificates := ssl.get_default_verify_paths().cafile):
            raise DatabaseUnusable(
                "This system has no file of certificates. Name one in sslrootcert."
            )
        options["sslrootcert"] = certificates


def _addresses(options: dict[str, str]) -> list[Address]:
    names, numeric, ports = (options.pop(key, "") for key in ("host", "hostaddr", "port"))
    if names and numeric and options.get("sslmode") == "verify-full":
        raise DatabaseUnusable(
            "With hostaddr, the host's name cannot be verified. Remove hostaddr."
        )
    hosts, numbers = (numeric or names).split(","), ports.split(",")
    numbers *= len(hosts) if len(numbers) == 1 else 1
    if len(numbers) != len(hosts):
        raise DatabaseUnusable("Give the database one port, or one for each host.")
    if not all(re.fullmatch("[0-9]{0,5}", each) and int(each or 0) < 2**16 for each in numbers):
        raise DatabaseUnusable(_SHAPE)
    return [
        Address(host or None, int(number) if number else None)
        for host, number in zip(hosts, numbers, strict=True)
    ]


def _number(options: dict[str, str], key: str, default: int = 0) -> int:
    try:
        return int(options.pop(key, default))
    except ValueError:
        raise DatabaseUnusable(f"The database URL's {key} must be a whole number.") from None
