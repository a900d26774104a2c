"""Download addresses. Each is signed with its file's own secret, so any worker can check it."""

import hashlib
import hmac
from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True, slots=True)
class DownloadLink:
    file_id: int
    expires: int  # in seconds since 1970
    name: str = ""  # in place of the file's own, where that would give its author away

    def signature(self, secret: str) -> str:
        terms = f"{self.file_id} {self.expires} {self.name}"
        return hmac.new(secret.encode(), terms.encode(), hashlib.sha256).hexdigest()

    def is_signed(self, signature: str, secret: str) -> bool:
        return hmac.compare_digest(signature.encode(), self.signature(secret).encode())

    def has_expired(self, now: datetime) -> bool:
        return now.timestamp() >= self.expires


def expiry(now: datetime, lifetime: int) -> int:
    """It moves in steps of a quarter of the lifetime, so that a page which asks again sees no change."""
    seconds, step = int(now.timestamp()), max(lifetime // 4, 1)
    return seconds - seconds % step + lifetime
