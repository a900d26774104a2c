"""Settings, from GRADEGRAPH_* environment variables."""

from typing import Annotated, Any, Self
from urllib.parse import urlsplit

from pydantic import (
    DirectoryPath,
    NonNegativeFloat,
    NonNegativeInt,
    PositiveFloat,
    SecretStr,
    field_validator,
    model_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from app.rules.limits import MEGABYTE, Limits
from app.rules.text import is_private_channel, is_web_address
from app.services.tokens import UserField


class Settings(BaseSettings, Limits):
    model_config = SettingsConfigDict(env_prefix="GRADEGRAPH_", env_ignore_empty=True)

    database: str = "gradegraph.db"
    files: str | None = None
    public_url: str | None = None
    canvas_token: SecretStr | None = None
    sync_sweep_minutes: NonNegativeFloat = 60
    cors_origins: Annotated[list[str], NoDecode] = []
    graphiql_dir: DirectoryPath | None = None
    level_executor: bool = True
    setup_cache_bytes: NonNegativeInt = 64 * MEGABYTE
    tracing: bool = False
    metrics: bool = False

    subscription_poll_seconds: PositiveFloat = 0.1
    connection_init_seconds: PositiveFloat = 5
    keep_alive_seconds: PositiveFloat = 12

    jwt_issuer: str | None = None
    jwt_audience: str | None = None
    jwt_jwks_url: str | None = None
    jwt_claim: str = "sub"
    jwt_user_field: UserField = "login_id"

    @field_validator("cors_origins", mode="before")
    @classmethod
    def _origins(cls, value: Any) -> list[str]:
        listed = value.replace(",", " ").split() if isinstance(value, str) else value
        origins = [origin.lower().removesuffix("/") for origin in listed]
        if any(o != "*" and (not is_web_address(o) or urlsplit(o).path) for o in origins):
            raise ValueError("Give origins such as https://app.example.edu, with commas between")
        # A browser leaves out the scheme's own port.
        return [o.removesuffix(":443" if o.startswith("https:") else ":80") for o in origins]

    @field_validator("public_url")
    @classmethod
    def _public_url(cls, value: str | None) -> str | None:
        if value and (not is_web_address(value) or set(value) & {"?", "#"}):
            raise ValueError("Give the server's address, such as https://grades.example.edu")
        return value

    @model_validator(mode="after")
    def _identity_provider(self) -> Self:
        given = (self.jwt_issuer, self.jwt_audience, self.jwt_jwks_url)
        if any(given) and not all(given):
            names = "GRADEGRAPH_JWT_ISSUER, GRADEGRAPH_JWT_AUDIENCE and GRADEGRAPH_JWT_JWKS_URL"
            raise ValueError(f"Set all of {names}, or none")
        if self.jwt_jwks_url and not is_private_channel(self.jwt_jwks_url):
            raise ValueError("GRADEGRAPH_JWT_JWKS_URL must be https, or anyone could swap the keys")
        return self
