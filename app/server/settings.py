"""Settings, from GRADEGRAPH_* environment variables."""

from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="GRADEGRAPH_", env_ignore_empty=True)

    database: str = "gradegraph.db"
