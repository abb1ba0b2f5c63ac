"""Fixtures that give API clients with a token."""

import pytest
from rest_framework.authtoken.models import Token
from rest_framework.test import APIClient


@pytest.fixture
def api_for():
    def with_token(user):
        token, _ = Token.objects.get_or_create(user=user)
        return APIClient(HTTP_AUTHORIZATION=f"Token {token.key}")

    return with_token


@pytest.fixture
def api(api_for, administrator):
    return api_for(administrator)
