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
from timetable_web.accounts.identities import NoAccount, account_for_claims, is_linked
from timetable_web.accounts.request_helpers import site_address

TIMEOUT_SECONDS = 10
SIGNING_ALGORITHMS_KEY = "id_token_signing_alg_values_supported"
DESTINATION_SESSION_KEY = "after single sign-on"

logger = logging.getLogger(__name__)


def _provider_client() -> Any:
    return OAuth().register(
        "provider",
        client_id=settings.OIDC_CLIENT_ID,
        client_secret=settings.OIDC_CLIENT_SECRET,
        server_metadata_url=f"{settings.OIDC_ISSUER}/.well-known/openid-configuration",
        client_kwargs={
            "scope": "openid email profile",
            "code_challenge_method": "S256",
            "default_timeout": TIMEOUT_SECONDS,
        },
    )


def _sign_on_view(view: Callable[[HttpRequest], HttpResponse]) -> Callable[..., HttpResponse]:
    """Wraps a sign-on view, so that a failure leads back to the sign-in page with a message."""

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


@_sign_on_view
def redirect_to_provider(request: HttpRequest) -> HttpResponse:
    next_url = request.GET.get("next", "")
    is_local = next_url.startswith("/") and url_has_allowed_host_and_scheme(next_url, None)
    request.session[DESTINATION_SESSION_KEY] = next_url if is_local else reverse("home")
    callback_url = site_address(request) + reverse("accounts:single_sign_on_done")
    return _provider_client().authorize_redirect(request, callback_url)


@_sign_on_view
def handle_callback(request: HttpRequest) -> HttpResponse:
    provider, issuer = _provider_client(), settings.OIDC_ISSUER
    expected_claims = {
        "iss": {"essential": True, "values": [issuer, f"{issuer}/"]},
        "aud": {"essential": True, "values": [settings.OIDC_CLIENT_ID]},
    }
    metadata = provider.load_server_metadata()
    # Authlib would accept an unsigned token if the provider listed the algorithm "none".
    metadata[SIGNING_ALGORITHMS_KEY] = [
        name for name in metadata.get(SIGNING_ALGORITHMS_KEY, ()) if name != "none"
    ] or ["RS256"]
    token = provider.authorize_access_token(request, claims_options=expected_claims)
    if "id_token" not in token:
        raise OAuthError(description="The provider sent no ID token.")
    claims = token["userinfo"]
    if "email" not in claims and not is_linked(claims):
        # Some providers give the e-mail address only at their userinfo endpoint.
        userinfo = provider.userinfo(token=token)
        if userinfo.get("sub") != claims["sub"]:
            raise OAuthError(description="The provider described somebody else.")
        claims = {**userinfo, **claims}
    destination = request.session.pop(DESTINATION_SESSION_KEY, reverse("home"))
    login(request, account_for_claims(claims))
    return HttpResponseRedirect(destination)
