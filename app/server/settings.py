"""Settings, from GRADEGRAPH_* environment variables."""

from pydantic import SecretStr
from pydantic_settings import BaseSettings, SettingsConfigDict

from app.rules.limits import Limits


class Settings(BaseSettings, Limits):
    model_config = SettingsConfigDict(env_prefix="GRADEGRAPH_", env_ignore_empty=True)

    database: str = "gradegraph.db"
    canvas_token: SecretStr | None = None
