"""From an Authorization header to a viewer."""

from datetime import UTC, datetime

from app.db.reads import Reader
from app.server.responses import HttpRefusal
from app.server.settings import Settings
from app.services.tokens import authenticate, viewer_known_as
from app.services.viewer import Viewer

_YEAR_3000 = 32_503_680_000
TOKEN_REFUSED = "This token is unknown, expired or revoked."


def unauthenticated(message: str) -> HttpRefusal:
    return HttpRefusal(401, "UNAUTHENTICATED", message, www_authenticate="Bearer")


def token_required() -> HttpRefusal:
    return unauthenticated("Send `Authorization: Bearer TOKEN`.")


def caller_of(viewer: Viewer, header: str) -> int | str:
    """A user, whichever of their tokens they send, or one admin token."""
    return viewer.user_id or header.split()[-1]


class SignIn:
    def __init__(self, settings: Settings) -> None:
        self._settings, self.provider = settings, None
        if settings.jwt_issuer and settings.jwt_audience and settings.jwt_jwks_url:
            from app.server.identity_provider import IdentityProvider  # slow to load

            self.provider = IdentityProvider(
                settings.jwt_issuer, settings.jwt_audience, settings.jwt_jwks_url
            )

    async def viewer(self, header: str, db: Reader, now: datetime) -> Viewer:
        scheme, _, token = header.partition(" ")
        if scheme.lower() != "bearer":
            raise token_required()
        if self.provider and token.count(".") == 2:
            try:
                return await self._from_claims(await self.provider.claims_of(token.strip()), db)
            except ValueError as error:
                raise unauthenticated(f"This JWT is not accepted: {error}.") from None
        if viewer := await authenticate(db, token.strip(), now):
            return viewer
        raise unauthenticated(TOKEN_REFUSED)

    async def _from_claims(self, claims: dict[str, object], db: Reader) -> Viewer:
        claim, field = self._settings.jwt_claim, self._settings.jwt_user_field
        if isinstance(name := claims.get(claim), bool) or not isinstance(name, str | int):
            raise ValueError(f"it has no {claim} claim")
        if claim == "email" and claims.get("email_verified") in (False, "false"):
            raise ValueError("its email address is not verified")
        expires_at = datetime.fromtimestamp(min(float(str(claims["exp"])), _YEAR_3000), UTC)
        if viewer := await viewer_known_as(db, field, str(name), expires_at):
            return viewer
        raise ValueError(f"its {claim} is not that of exactly one user here")
