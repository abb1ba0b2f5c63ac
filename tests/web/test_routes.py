"""Walks every route of the site with every role."""

import re
from collections import namedtuple

import pytest
from django.http import HttpResponse
from django.test import Client
from django.urls import get_resolver, path
from rest_framework.authtoken.models import Token

from solver.model import Placement, Timetable
from timetable_web.accounts.access import declared_roles
from timetable_web.accounts.models import Role
from timetable_web.planning.drafts.creation import create_draft
from timetable_web.planning.runs.control import start_run
from timetable_web.publishing.releases import publish
from timetable_web.terms.record_types import RECORD_TYPES

Route = namedtuple("Route", "pattern view")

# What each role may reach at most. Opening a route to more people means saying so here too.
FOR_VISITORS = (
    r"|healthz|accounts/sign-(in|out)/|(api/v1/)?published/(?!.*subscribe).*|calendars/.*\.ics"
    r"|accounts/(reset|oidc)/.*|api/v1/(schema/|token/)?"
)
FOR_VIEWERS = (
    FOR_VISITORS + r"|accounts/password/|published/.*|calendars/.*|api/v1/subscriptions/.*"
)
FOR_PROFESSORS = FOR_VIEWERS + (
    r"|terms/|terms/[^/]+/(professors/[^/]+/availability/|sheets/.*|changes/(report/.*)?)"
    r"|api/v1/terms/([^/]+/((professors|sheets|reports)/.*|breaks/|copy/|exam-session/|problem/)?)?"
)
FOR_EDITORS = FOR_VIEWERS + (
    r"|(?!(api/v1/)?(accounts|imports)/|terms/(new|upload)/|terms/[^/]+/(setup|copy|exams|delete)/"
    r"|.*/(students|publish)/).*"
)
AT_MOST = {
    None: FOR_VISITORS,
    Role.VIEWER: FOR_VIEWERS,
    Role.PROFESSOR: FOR_PROFESSORS,
    Role.EDITOR: FOR_EDITORS,
    Role.ADMINISTRATOR: ".*",
}


def routes(patterns=None, prefix=""):
    for one in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(one, "url_patterns"):
            yield from routes(one.url_patterns, prefix + str(one.pattern))
        else:
            yield Route(prefix + str(one.pattern), one.callback)


def test_every_route_says_who_may_open_it():
    assert [route.pattern for route in routes() if declared_roles(route.view) is None] == []


urlpatterns = [path("forgotten/", lambda request: HttpResponse()), *get_resolver().url_patterns]


@pytest.mark.urls(__name__)
def test_a_route_that_does_not_say_is_found_and_closed(admin_client):
    assert [one.pattern for one in routes() if not declared_roles(one.view)] == ["forgotten/"]
    assert admin_client.get("/forgotten/").status_code == 403


@pytest.mark.parametrize("role", AT_MOST)
def test_no_route_is_open_to_more_roles_than_meant(role):
    reached = [one.pattern for one in routes() if role in declared_roles(one.view)]

    assert [one for one in reached if not re.fullmatch(AT_MOST[role], one)] == []


@pytest.fixture
def address_of(term, administrator):
    """Fills in a route with things that exist, where the term has any."""
    draft = create_draft(term, Timetable({"ALG-1": Placement(0, 0, ("A1",))}), name="Draft")
    publish(draft, confirm=True)
    ids = {slug: one.visible(administrator, term).first() for slug, one in RECORD_TYPES.items()}
    ids |= {"terms": term, "published": term, "drafts": draft, "accounts": administrator}
    ids["runs"] = start_run(term, seconds=1)
    words = {"kind": "professors", "code": "ada", "slug": "rooms", "number": "1"}

    def address_of(route):
        def pk(match):
            return f"{match[1]}/{getattr(ids.get(match[1]), 'pk', 1)}"

        address = re.sub(r"([\w-]+)/<int:(?:pk|term|term_id)>", pk, route.pattern)
        return "/" + re.sub(r"<(?:\w+:)?(\w+)>", lambda one: words.get(one[1], "1"), address)

    return address_of


@pytest.mark.parametrize("role", AT_MOST)
def test_every_route_admits_and_refuses_as_it_says(role, address_of, request, term):
    client = Client()
    if role:
        user = request.getfixturevalue(role.value)
        client = Client(headers={"Authorization": f"Token {Token.objects.create(user=user)}"})
        client.force_login(user)

    for route in routes():
        address = address_of(route)
        if role in declared_roles(route.view):
            refusals = (401, 403) if role == Role.ADMINISTRATOR else ()
            assert client.get(address).status_code not in (500, *refusals), address
            continue
        for method in ("GET", "POST"):
            answer = client.generic(method, address)
            sent_to_sign_in = answer.get("Location", "").startswith("/accounts/sign-in/")
            assert answer.status_code in (401, 403) or sent_to_sign_in, (method, address)


def test_what_is_published_outlasts_the_deletion_of_all_its_data(address_of, term, admin_client):
    week = f"/published/{term.pk}/professors/emmy/"

    for slug in ("courses", "professors", "groups", "rooms"):
        admin_client.post(f"/terms/{term.pk}/{slug}/delete/?all=on")
    refusal = admin_client.post(f"/terms/{term.pk}/delete/")

    assert not term.lecture_set.exists() and "cannot be deleted" in refusal.text
    assert all(name in admin_client.get(week).text for name in ("Algebra", "Emmy Noether", "Hall"))
