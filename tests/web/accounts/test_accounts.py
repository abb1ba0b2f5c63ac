"""Adding, editing and closing accounts."""

import pytest

from timetable_web.accounts.models import Role, User

ACCOUNT = {"username": "grace", "role": "viewer", "is_active": "on", "new_password": "cobol-1959"}


def sign_in(client, username, password):
    return client.post("/accounts/sign-in/", {"username": username, "password": password})


def test_a_new_account_signs_in_until_it_is_closed(admin_client, client):
    admin_client.post("/accounts/new/", ACCOUNT)
    assert sign_in(client, "grace", "cobol-1959").status_code == 302
    assert client.get("/accounts/password/").status_code == 200

    grace = User.objects.get(username="grace")
    admin_client.post(f"/accounts/{grace.pk}/", {"username": "grace", "role": "viewer"})

    assert client.get("/accounts/password/").url.startswith("/accounts/sign-in/")
    assert User.objects.get(username="grace").check_password("cobol-1959")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"role": "editor"}, "needs at least one department"),
        ({"role": "professor"}, "which professor"),
        ({"new_password": "password"}, "too common"),
        ({"username": "ADMIN"}, "Another account has this username"),
    ],
)
def test_an_account_that_could_not_work_is_refused(admin_client, changes, cause):
    assert cause in admin_client.post("/accounts/new/", ACCOUNT | changes).text
    assert User.objects.count() == 1


def test_administrators_cannot_lock_themselves_out(admin_client, administrator):
    admin_client.post(f"/accounts/{administrator.pk}/", {"username": "admin", "role": "viewer"})

    administrator.refresh_from_db()
    assert (administrator.role, administrator.is_active) == (Role.ADMINISTRATOR, True)
