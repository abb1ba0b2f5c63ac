import re

import pytest
from django.contrib.staticfiles import finders
from django.test import Client
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.validation import validate_schema

from solver.rules import CATALOGUE


@pytest.fixture(scope="module")
def schema():
    return Client().get("/api/v1/schema/").json()


def test_it_is_valid_openapi_and_nothing_had_to_be_guessed(schema):
    validate_schema(schema)

    assert not GENERATOR_STATS


def test_it_has_every_rule_of_the_catalogue_with_its_parameters(schema):
    shapes = schema["components"]["schemas"]
    mapping = shapes["RuleRequest"]["discriminator"]["mapping"]

    assert mapping.keys() == CATALOGUE.keys()
    for key, reference in mapping.items():
        fields = shapes[reference.rpartition("/")[2]]["properties"]
        assert fields.keys() >= {"weight", "scope", "exceptions", *CATALOGUE[key].parameters()}


def test_its_page_loads_nothing_from_another_host(client):
    addresses = re.findall(
        r'<(?:script|link)[^>]* (?:src|href)="([^"]+)"', client.get("/api/v1/").text
    )

    assert len(addresses) == 4
    assert all(finders.find(one.removeprefix("/static/")) for one in addresses)
