"""The OpenAPI schema, and the page for browsing it."""

import re

import pytest
from django.contrib.staticfiles import finders
from django.test import Client
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.validation import validate_schema

from solver.rules import CATALOGUE
from timetable_web.api.serializers.rules import ScopeSerializer


@pytest.fixture(scope="module")
def schema():
    return Client().get("/api/v1/schema/").json()


def test_the_schema_is_valid_and_generated_without_warnings(schema):
    validate_schema(schema)

    assert not GENERATOR_STATS


def test_the_schema_has_every_rule_of_the_catalogue_with_its_parameters(schema):
    components = schema["components"]["schemas"]
    mapping = components["RuleRequest"]["discriminator"]["mapping"]

    assert mapping.keys() == CATALOGUE.keys()
    for key, reference in mapping.items():
        fields = components[reference.rpartition("/")[2]]["properties"]
        assert fields.keys() >= {"weight", "scope", "exceptions", *CATALOGUE[key].parameters()}


def test_the_schemas_page_loads_nothing_from_another_host(client):
    addresses = re.findall(
        r'<(?:script|link)[^>]* (?:src|href)="([^"]+)"', client.get("/api/v1/").text
    )

    assert len(addresses) == 4
    assert all(finders.find(address.removeprefix("/static/")) for address in addresses)


def test_no_component_inherits_its_description_from_a_base_serializer(schema):
    components = schema["components"]["schemas"].values()
    descriptions = {component.get("description") for component in components}

    titles = {rule.title for rule in CATALOGUE.values()}
    assert descriptions - titles == {None, ScopeSerializer.__doc__}
