"""The rate limits on password guesses."""

from datetime import timedelta

import pytest
from django.db.models import F
from django.test import Client

from timetable_web.accounts import throttling
from timetable_web.accounts.models import Attempt
from timetable_web.accounts.throttling import Purpose, RateLimit, client_address

PAGE, TOKEN = "/accounts/sign-in/", "/api/v1/token/"
HOME, ELSEWHERE = "192.0.2.1", "192.0.2.2"  # Values for REMOTE_ADDR; nothing connects to them.


def attempt(password, username="viewer", route=TOKEN, origin=HOME):
    data = {"username": username, "password": password}
    return Client(REMOTE_ADDR=origin).post(route, data)


def statuses(count, *args, **options):
    return {attempt(*args, **options).status_code for _ in range(count)}


def test_ten_wrong_passwords_block_the_page_and_the_api_for_15_minutes(viewer):
    assert statuses(5, "wrong") == {400}
    assert statuses(5, "wrong", route=PAGE) == {200}
    Attempt.objects.update(time=F("time") - timedelta(minutes=5))

    token, page = attempt("secret"), attempt("secret", route=PAGE)

    assert (token.status_code, page.status_code) == (429, 429)
    assert all(500 < int(response["Retry-After"]) <= 600 for response in (token, page))
    assert "Try again in 10 minutes." in page.text
    Attempt.objects.update(time=F("time") - timedelta(minutes=10))
    assert attempt("secret").status_code == 200
    assert not Attempt.objects.exists()


def test_a_stranger_locks_out_neither_the_owner_nor_others_at_their_address(viewer, administrator):
    assert statuses(11, "wrong") == {400, 429}

    assert attempt("secret", origin=ELSEWHERE).status_code == 200
    assert attempt("secret", "admin").status_code == 200
    assert attempt("secret").status_code == 429


def test_right_passwords_are_never_throttled_and_clear_earlier_attempts(viewer):
    for _ in range(3):
        assert statuses(9, "wrong") == {400}
        assert statuses(11, "secret") == {200}


def test_an_unknown_name_is_treated_alike_and_is_not_kept(db):
    assert statuses(10, "wrong", "my-password") == {400}

    assert attempt("wrong", "my-password").status_code == 429
    assert "my-password" not in str(list(Attempt.objects.values()))


def test_guesses_spread_over_names_or_addresses_are_counted_too(viewer, monkeypatch):
    monkeypatch.setitem(throttling.RATE_LIMITS, Purpose.PASSWORD, RateLimit(10, 3, 3))

    by_name = [attempt("wrong", f"name{index}").status_code for index in range(4)]
    by_address = [attempt("wrong", origin=f"192.0.2.1{index}").status_code for index in range(4)]

    assert by_name == by_address == [400, 400, 400, 429]


def test_guesses_that_arrive_together_cannot_pass_the_limit(viewer, monkeypatch):
    statuses(9, "wrong")
    save = Attempt.save

    def save_after_another(self):
        save(Attempt(purpose=self.purpose, account=self.account, address=self.address))
        save(self)

    monkeypatch.setattr(Attempt, "save", save_after_another)

    assert attempt("secret").status_code == 429


def test_the_old_password_cannot_be_guessed_from_an_open_session(viewer, client_for):
    client = client_for(viewer)

    responses = [client.post("/accounts/password/", {"old_password": "no"}) for _ in range(11)]

    assert [response.status_code for response in responses] == [200] * 10 + [429]


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "192.0.2.7", "127.0.0.1"),
        (1, "", "127.0.0.1"),
        (1, "192.0.2.6, 192.0.2.7", "192.0.2.7"),
        (2, "192.0.2.5, 192.0.2.6, 192.0.2.7", "192.0.2.6"),
        (1, "192.0.2.7:5000", "192.0.2.7"),
        (1, "[2001:db8::1]:5000", "2001:db8::/64"),
        (1, "::ffff:192.0.2.7", "192.0.2.7"),
        (1, "unknown", ""),
    ],
)
def test_only_what_a_proxy_added_tells_the_address(rf, settings, proxies, forwarded, address):
    settings.PROXIES = proxies

    assert client_address(rf.get("/", headers={"X-Forwarded-For": forwarded})) == address
