"""How much one caller may ask for. Each is a setting."""

from pydantic import BaseModel, PositiveInt

MEGABYTE = 2**20


class Limits(BaseModel):
    max_file_bytes: PositiveInt = 16 * MEGABYTE


def spell_size(size: int) -> str:
    return f"{size / MEGABYTE:.3g} MB" if size >= MEGABYTE else f"{size:,} bytes"
