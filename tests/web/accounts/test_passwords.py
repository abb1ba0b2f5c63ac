"""Changing a password, and resetting one by mail."""

import re
from datetime import datetime, timedelta

import pytest
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.test import Client
from kombu.exceptions import OperationalError
from rest_framework.authtoken.models import Token

from timetable_web.accounts.models import User
from timetable_web.accounts.tasks import mail_reset_link

NEW_PASSWORD = {"new_password1": "a new phrase", "new_password2": "a new phrase"}


@pytest.fixture
def grace(db, settings, monkeypatch):
    settings.MAIL_CONFIGURED = True
    monkeypatch.setattr(mail_reset_link, "apply_async", lambda args, **_: mail_reset_link(*args))
    return User.objects.create_user("grace", "secret", email="grace@example.org")


def request_reset(address="Grace@example.org"):
    return Client().post("/accounts/reset/", {"email": address}, follow=True)


def reset_link(mail):
    return re.search(r"http\S+", mail.body)[0]


def sign_in(password):
    return Client().post("/accounts/sign-in/", {"username": "grace", "password": password})


def test_a_change_ends_the_other_sessions_and_the_token(grace, client_for):
    here, elsewhere = client_for(grace), client_for(grace)
    Token.objects.create(user=grace)
    here.post("/accounts/password/", {"old_password": "wrong", **NEW_PASSWORD})
    assert sign_in("secret").status_code == 302 and Token.objects.exists()

    here.post("/accounts/password/", {"old_password": "secret", **NEW_PASSWORD})

    assert sign_in("a new phrase").status_code == 302
    assert [client.get("/calendars/").status_code for client in (here, elsewhere)] == [200, 302]
    assert not Token.objects.exists()


def test_a_mailed_link_sets_a_password_once_and_ends_a_lockout(grace, client, mailoutbox):
    assert [sign_in("wrong").status_code for _ in range(11)][-1] == 429
    request_reset()
    (mail,) = mailoutbox

    response = client.post(client.get(reset_link(mail)).url, NEW_PASSWORD, follow=True)

    assert mail.to == ["grace@example.org"] and "Your password is changed." in response.text
    assert sign_in("a new phrase").status_code == 302
    assert "no longer works" in Client().get(reset_link(mail)).text


def test_a_link_expires_after_two_hours_or_with_its_account(grace, client, mailoutbox, monkeypatch):
    request_reset()
    link, later = reset_link(mailoutbox[0]), datetime.now() + timedelta(hours=2, minutes=1)
    with monkeypatch.context() as patch:
        patch.setattr(PasswordResetTokenGenerator, "_now", lambda self: later)
        assert "no longer works" in client.get(link).text

    assert client.get(link).status_code == 302
    User.objects.update(is_active=False)
    assert "no longer works" in client.get(link).text


def test_the_answer_does_not_tell_who_has_an_account(grace, mailoutbox):
    for address in ("grace@example.org", "nobody@example.org"):
        assert f"If an account has the address {address}" in request_reset(address).text
        assert [request_reset(address).status_code for _ in range(3)] == [200, 200, 429]

    assert [mail.to for mail in mailoutbox] == [["grace@example.org"]] * 3


def test_the_link_leads_to_the_site_whatever_host_was_asked(grace, settings, mailoutbox):
    settings.SITE_URL, settings.ALLOWED_HOSTS = "https://timetable.example.edu", ["*"]

    Client(headers={"Host": "other.example"}).post("/accounts/reset/", {"email": grace.email})

    assert reset_link(mailoutbox[0]).startswith("https://timetable.example.edu/accounts/reset/")


def test_the_page_says_so_when_no_mail_can_be_sent(grace, settings, monkeypatch):
    def broker_down(*args, **kwargs):
        raise OperationalError

    monkeypatch.setattr(mail_reset_link, "apply_async", broker_down)
    assert "Mail cannot be sent just now" in request_reset().text
    settings.MAIL_CONFIGURED = False
    assert "ask an administrator to give you a new password" in request_reset().text
