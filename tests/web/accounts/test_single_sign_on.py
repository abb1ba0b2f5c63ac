"""Single sign-on, against an OpenID Connect provider on loopback."""

import pytest
import requests
from django.contrib.auth import get_user
from django.test import Client

from tests.web.accounts.oidc_provider import CLIENT_ID, CLIENT_SECRET, OTHER_KEY, running_provider
from timetable_web.accounts.models import Role, User

UNCONFIRMED = "did not confirm who you are"


@pytest.fixture
def provider(db, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with running_provider() as provider:
        settings.OIDC_ISSUER = provider.issuer
        settings.OIDC_CLIENT_ID, settings.OIDC_CLIENT_SECRET = CLIENT_ID, CLIENT_SECRET
        yield provider


@pytest.fixture
def grace(db):
    return User.objects.create_user("grace", email="Grace@example.org", role=Role.ADMINISTRATOR)


def get_callback_url(client, destination="/calendars/"):
    """Visits the provider, and returns the callback URL that it redirects to."""
    provider_url = client.get("/accounts/oidc/", {"next": destination}).url
    return requests.get(provider_url, allow_redirects=False, timeout=30).headers["Location"]


def sign_on():
    """Signs on, and returns the username, or the text of the error page if that fails."""
    client = Client()
    page = client.get(get_callback_url(client), follow=True)
    return get_user(client).username or page.text


def test_single_sign_on_is_off_unless_it_is_set_up(client):
    assert "/accounts/oidc/" not in client.get("/accounts/sign-in/").text
    assert client.get("/accounts/oidc/").status_code == 404
    assert client.get("/accounts/oidc/callback/").status_code == 404


def test_an_account_without_a_password_is_found_by_its_address(provider, admin_client, client):
    account = {"username": "grace", "role": "viewer", "is_active": "on"}
    assert "finds an account by its e-mail" in admin_client.post("/accounts/new/", account).text
    admin_client.post("/accounts/new/", account | {"email": "Grace@example.org"})
    assert "/accounts/oidc/?next=/calendars/" in client.get("/calendars/", follow=True).text

    assert client.get(get_callback_url(client)).url == "/calendars/"

    assert get_user(client).username == "grace"
    assert "has no password for you" in client.get("/accounts/password/").text


def test_the_person_keeps_the_account_and_a_new_holder_of_the_address_does_not(provider, grace):
    assert sign_on() == "grace"
    first = provider.person

    provider.person = first | {"email": "hopper@example.org"}
    assert sign_on() == "grace"
    provider.person = first | {"sub": "2"}
    assert "is somebody else" in sign_on()


def test_a_new_address_hands_the_account_to_its_owner(provider, grace, admin_client):
    sign_on()
    account = {"username": "grace", "role": "viewer", "is_active": "on"}

    admin_client.post(f"/accounts/{grace.pk}/", account | {"email": "alan@example.org"})

    assert "No account has the address grace@example.org" in sign_on()
    provider.person |= {"sub": "2", "email": "alan@example.org"}
    assert sign_on() == "grace"


def test_an_unconfirmed_address_counts_only_if_the_provider_is_trusted(provider, grace, settings):
    provider.person["email_verified"] = False
    assert "did not confirm an e-mail address" in sign_on()

    settings.OIDC_TRUST_EMAIL = True
    assert sign_on() == "grace"


def test_an_address_that_the_token_lacks_is_asked_for(provider, grace):
    provider.claim_overrides = {"email": None, "email_verified": None}

    assert sign_on() == "grace"


def test_a_newcomer_becomes_a_viewer_only_if_that_is_allowed(provider, settings):
    assert "No account has the address" in sign_on()
    assert not User.objects.exists()

    settings.OIDC_NEW_ACCOUNTS = True
    assert sign_on() == sign_on() == "grace@example.org"
    assert (User.objects.get().role, User.objects.get().has_usable_password()) == ("viewer", False)


def test_a_closed_or_ambiguous_account_is_refused(provider, grace, settings):
    settings.OIDC_NEW_ACCOUNTS = True
    User.objects.update(is_active=False)
    assert "Your account is closed" in sign_on()

    User.objects.create_user("twin", email=grace.email)
    User.objects.update(is_active=True)
    assert "Several accounts have the address" in sign_on()


@pytest.mark.parametrize(
    "overrides",
    [
        {"key": OTHER_KEY},
        {"key": None},
        {"claim_overrides": {"iss": "https://other.example"}},
        {"claim_overrides": {"aud": "another-client"}},
        {"claim_overrides": {"aud": "another-client", "azp": CLIENT_ID}},
        {"claim_overrides": {"exp": 1}},
        {"claim_overrides": {"nonce": "replayed"}},
        {"claim_overrides": {"nonce": None}},
        {"claim_overrides": {"sub": None}},
        {"claim_overrides": {"sub": "somebody else", "email": None}},
    ],
    ids=lambda overrides: str(overrides.get("claim_overrides", "signature")),
)
def test_an_invalid_token_signs_nobody_in(provider, grace, overrides):
    vars(provider).update(overrides)

    assert UNCONFIRMED in sign_on()


def test_the_callback_works_once_and_only_in_the_browser_that_started(provider, grace, client):
    callback_url = get_callback_url(client)

    assert UNCONFIRMED in Client().get(callback_url, follow=True).text
    assert client.get(callback_url).url == "/calendars/"
    assert UNCONFIRMED in client.get(callback_url, follow=True).text


@pytest.mark.parametrize("destination", ["https://other.example/", "//other.example", "terms:list"])
def test_the_callback_never_redirects_to_another_site(provider, grace, client, destination):
    assert client.get(get_callback_url(client, destination)).url == "/"


def test_a_refusal_or_a_failing_provider_is_explained(provider, client, settings):
    assert UNCONFIRMED in client.get("/accounts/oidc/callback/?error=denied", follow=True).text
    settings.OIDC_ISSUER += "/moved"
    assert "does not answer" in client.get("/accounts/oidc/", follow=True).text
