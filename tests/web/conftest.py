"""Fixtures for the site's tests: a term, a user of each role, and signed-in clients."""

import pytest
from django.test import Client
from rest_framework.authtoken.models import Token
from rest_framework.test import APIClient

from tests.web.faculty import small_faculty
from timetable_web.accounts.models import Department, Role, User
from timetable_web.terms.problems import create_term


@pytest.fixture
def term(db):
    return create_term(small_faculty())


@pytest.fixture
def administrator(db):
    return User.objects.create_user("admin", "secret", role=Role.ADMINISTRATOR)


@pytest.fixture
def editor(db):
    """An editor of the department CS."""
    user = User.objects.create_user("editor", "secret", role=Role.EDITOR)
    department, _ = Department.objects.get_or_create(code="CS", defaults={"name": "Computing"})
    user.departments.add(department)
    return user


@pytest.fixture
def professor(db):
    return User.objects.create_user("ada", "secret", role=Role.PROFESSOR, professor_code="ada")


@pytest.fixture
def viewer(db):
    return User.objects.create_user("viewer", "secret", role=Role.VIEWER)


@pytest.fixture
def client_for():
    def sign_in(user):
        client = Client()
        client.force_login(user)
        return client

    return sign_in


@pytest.fixture
def admin_client(client_for, administrator):
    return client_for(administrator)


@pytest.fixture
def api_for():
    def with_token(user):
        token, _ = Token.objects.get_or_create(user=user)
        return APIClient(HTTP_AUTHORIZATION=f"Token {token.key}")

    return with_token


@pytest.fixture
def api(api_for, administrator):
    return api_for(administrator)
