"""OpenID Connect: the code flow with PKCE. Authlib checks state, signature, nonce and expiry."""

import logging
from collections.abc import Callable
from functools import wraps
from typing import Any

from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import OAuth, OAuthError
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET
from joserfc.errors import JoseError
from requests import RequestException

from timetable_web.accounts.access import PUBLIC, allow
from timetable_web.accounts.identities import NoAccount, account_for, is_known
from timetable_web.accounts.requests import site_address

SECONDS_TO_ANSWER = 10
ALGORITHMS = "id_token_signing_alg_values_supported"
DESTINATION = "after single sign-on"  # A key of the session.

logger = logging.getLogger(__name__)


def _provider() -> Any:
    return OAuth().register(
        "provider",
        client_id=settings.OIDC_CLIENT_ID,
        client_secret=settings.OIDC_CLIENT_SECRET,
        server_metadata_url=f"{settings.OIDC_ISSUER}/.well-known/openid-configuration",
        client_kwargs={
            "scope": "openid email profile",
            "code_challenge_method": "S256",
            "default_timeout": SECONDS_TO_ANSWER,
        },
    )


def _step(view: Callable[[HttpRequest], HttpResponse]) -> Callable[..., HttpResponse]:
    """A failure leads back to the sign-in page, which says what happened."""

    @wraps(view)
    def guarded(request: HttpRequest) -> HttpResponse:
        if not settings.OIDC_ISSUER:
            raise Http404
        try:
            return view(request)
        except NoAccount as error:
            messages.error(request, str(error))
        except RequestException as error:
            logger.warning("The identity provider is out of reach: %r", error)
            messages.error(request, _("Your university's sign-in does not answer. Try again soon."))
        except (AuthlibBaseError, JoseError) as error:
            logger.warning("Single sign-on failed: %r", str(error))
            messages.error(request, _("Your university did not confirm who you are. Try again."))
        return redirect("accounts:sign_in")

    return allow(PUBLIC)(never_cache(require_GET(guarded)))


@_step
def begin(request: HttpRequest) -> HttpResponse:
    wanted = request.GET.get("next", "")
    is_here = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
    request.session[DESTINATION] = wanted if is_here else reverse("home")
    back = site_address(request) + reverse("accounts:single_sign_on_done")
    return _provider().authorize_redirect(request, back)


@_step
def finish(request: HttpRequest) -> HttpResponse:
    provider, issuer = _provider(), settings.OIDC_ISSUER
    expected = {
        "iss": {"essential": True, "values": [issuer, f"{issuer}/"]},
        "aud": {"essential": True, "values": [settings.OIDC_CLIENT_ID]},
    }
    metadata = provider.load_server_metadata()
    # Authlib would take an unsigned token from a provider that lists those as possible.
    metadata[ALGORITHMS] = [one for one in metadata.get(ALGORITHMS, ()) if one != "none"] or [
        "RS256"
    ]
    token = provider.authorize_access_token(request, claims_options=expected)
    if "id_token" not in token:
        raise OAuthError(description="The provider sent no ID token.")
    claims = token["userinfo"]
    if "email" not in claims and not is_known(claims):  # Some tell it only when they are asked.
        told = provider.userinfo(token=token)
        if told.get("sub") != claims["sub"]:
            raise OAuthError(description="The provider described somebody else.")
        claims = {**told, **claims}
    destination = request.session.pop(DESTINATION, reverse("home"))
    login(request, account_for(claims))
    return HttpResponseRedirect(destination)
