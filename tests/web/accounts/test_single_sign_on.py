import pytest
import requests
from django.contrib.auth import get_user
from django.test import Client

from tests.web.accounts.provider import CLIENT_ID, CLIENT_SECRET, OTHER_KEY, running_provider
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


def way_back(client, destination="/calendars/"):
    there = client.get("/accounts/oidc/", {"next": destination}).url
    return requests.get(there, allow_redirects=False, timeout=30).headers["Location"]


def sign_on():
    """The username, or else the page that says why not."""
    client = Client()
    page = client.get(way_back(client), follow=True)
    return get_user(client).username or page.text


def test_it_is_off_unless_it_is_set_up(client):
    assert "/accounts/oidc/" not in client.get("/accounts/sign-in/").text
    assert client.get("/accounts/oidc/").status_code == 404
    assert client.get("/accounts/oidc/callback/").status_code == 404


def test_an_account_without_a_password_is_found_by_its_address(provider, admin_client, client):
    account = {"username": "grace", "role": "viewer", "is_active": "on"}
    assert "finds an account by its e-mail" in admin_client.post("/accounts/new/", account).text
    admin_client.post("/accounts/new/", account | {"email": "Grace@example.org"})
    assert "/accounts/oidc/?next=/calendars/" in client.get("/calendars/", follow=True).text

    assert client.get(way_back(client)).url == "/calendars/"

    assert get_user(client).username == "grace"
    assert "has no password for you" in client.get("/accounts/password/").text


def test_the_person_keeps_the_account_and_an_heir_to_the_address_does_not(provider, grace):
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
    provider.in_token = {"email": None, "email_verified": None}

    assert sign_on() == "grace"


def test_a_newcomer_becomes_a_viewer_only_if_that_is_allowed(provider, settings):
    assert "No account has the address" in sign_on()
    assert not User.objects.exists()

    settings.OIDC_NEW_ACCOUNTS = True
    assert sign_on() == sign_on() == "grace@example.org"
    assert (User.objects.get().role, User.objects.get().has_usable_password()) == ("viewer", False)


def test_a_closed_or_ambiguous_account_stays_shut(provider, grace, settings):
    settings.OIDC_NEW_ACCOUNTS = True
    User.objects.update(is_active=False)
    assert "Your account is closed" in sign_on()

    User.objects.create_user("twin", email=grace.email)
    User.objects.update(is_active=True)
    assert "Several accounts have the address" in sign_on()


@pytest.mark.parametrize(
    "fault",
    [
        {"key": OTHER_KEY},
        {"key": None},
        {"in_token": {"iss": "https://other.example"}},
        {"in_token": {"aud": "another-client"}},
        {"in_token": {"aud": "another-client", "azp": CLIENT_ID}},
        {"in_token": {"exp": 1}},
        {"in_token": {"nonce": "replayed"}},
        {"in_token": {"nonce": None}},
        {"in_token": {"sub": None}},
        {"in_token": {"sub": "somebody else", "email": None}},
    ],
    ids=lambda fault: str(fault.get("in_token", "signature")),
)
def test_a_token_that_is_not_right_signs_nobody_in(provider, grace, fault):
    vars(provider).update(fault)

    assert UNCONFIRMED in sign_on()


def test_the_way_back_works_once_and_only_in_the_browser_that_set_out(provider, grace, client):
    back = way_back(client)

    assert UNCONFIRMED in Client().get(back, follow=True).text
    assert client.get(back).url == "/calendars/"
    assert UNCONFIRMED in client.get(back, follow=True).text


@pytest.mark.parametrize("destination", ["https://other.example/", "//other.example", "terms:list"])
def test_it_never_leads_to_another_site(provider, grace, client, destination):
    assert client.get(way_back(client, destination)).url == "/"


def test_a_refusal_or_a_failing_provider_is_explained(provider, client, settings):
    assert UNCONFIRMED in client.get("/accounts/oidc/callback/?error=denied", follow=True).text
    settings.OIDC_ISSUER += "/moved"
    assert "does not answer" in client.get("/accounts/oidc/", follow=True).text
