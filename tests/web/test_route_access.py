"""Requests every route of the site with every role."""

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
from timetable_web.publishing.rescheduling.unavailability_reports import report_unavailability
from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.timetables.week import Subject

Route = namedtuple("Route", "pattern view")

# The routes that each role may reach. A route that is opened to more roles must be added here.
FOR_VISITORS = (
    r"|healthz|accounts/sign-(in|out)/|(api/v1/)?published/(?!.*subscribe).*|calendars/.*\.ics"
    r"|accounts/(reset|oidc)/.*|api/v1/(schema/|token/)?"
)
FOR_VIEWERS = (
    FOR_VISITORS + r"|accounts/password/|published/.*|calendars/.*|api/v1/subscriptions/.*"
)
FOR_PROFESSORS = FOR_VIEWERS + (
    r"|terms/|terms/[^/]+/(professors/[^/]+/availability/|sheets/.*|changes/(report/.*)?)"
    r"|terms/[^/]+/changes/reports/[^/]+/withdraw/"
    r"|terms/[^/]+/day-by-day/(bookings/.*)?"
    r"|terms/[^/]+/absences/(report/.*|[^/]+/(withdraw/)?)?|api/v1/terms/[^/]+/absences/.*"
    r"|api/v1/terms/[^/]+/bookings/.*"
    r"|api/v1/terms/([^/]+/((professors|sheets|reports)/.*|breaks/|copy/|exam-session/|problem/)?)?"
)
FOR_PROFESSORS += r"|api/v1/terms/[^/]+/linked-terms/"
FOR_EDITORS = FOR_VIEWERS + (
    r"|(?!(api/v1/)?(accounts|imports)/|terms/(new|upload)/|terms/[^/]+/(setup|copy|exams|delete)/"
    r"|.*/(students|publish)/).*"
)
ALLOWED_ROUTES = {
    None: FOR_VISITORS,
    Role.VIEWER: FOR_VIEWERS,
    Role.PROFESSOR: FOR_PROFESSORS,
    Role.EDITOR: FOR_EDITORS,
    Role.ADMINISTRATOR: ".*",
}


def all_routes(patterns=None, prefix=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(entry, "url_patterns"):
            yield from all_routes(entry.url_patterns, prefix + str(entry.pattern))
        else:
            yield Route(prefix + str(entry.pattern), entry.callback)


def test_every_route_declares_its_roles():
    assert [route.pattern for route in all_routes() if declared_roles(route.view) is None] == []


urlpatterns = [path("forgotten/", lambda request: HttpResponse()), *get_resolver().url_patterns]


@pytest.mark.urls(__name__)
def test_a_route_without_roles_is_detected_and_closed(admin_client):
    assert [route.pattern for route in all_routes() if not declared_roles(route.view)] == [
        "forgotten/"
    ]
    assert admin_client.get("/forgotten/").status_code == 403


@pytest.mark.parametrize("role", ALLOWED_ROUTES)
def test_no_route_is_open_to_more_roles_than_meant(role):
    reachable = [route.pattern for route in all_routes() if role in declared_roles(route.view)]

    assert [
        pattern for pattern in reachable if not re.fullmatch(ALLOWED_ROUTES[role], pattern)
    ] == []


@pytest.fixture
def address_of(term, administrator):
    """Returns a function that fills a route's parameters with ids and codes that exist."""
    draft = create_draft(term, Timetable({"ALG-1": Placement(0, 0, ("A1",))}), name="Draft")
    publish(draft, confirm=True)
    ids = {
        slug: record_type.visible(administrator, term).first()
        for slug, record_type in RECORD_TYPES.items()
    }
    ids |= {"terms": term, "published": term, "drafts": draft, "accounts": administrator}
    ids["runs"] = start_run(term, seconds=1)
    ids["reports"] = report_unavailability(
        administrator, term, Subject("professors", "ada"), [(1, 0)]
    )
    values = {"kind": "professors", "code": "ada", "slug": "rooms", "number": "1"}

    def address_of(route):
        def pk(match):
            return f"{match[1]}/{getattr(ids.get(match[1]), 'pk', 1)}"

        address = re.sub(r"([\w-]+)/<int:(?:pk|term|term_id)>", pk, route.pattern)
        return "/" + re.sub(r"<(?:\w+:)?(\w+)>", lambda match: values.get(match[1], "1"), address)

    return address_of


@pytest.mark.parametrize("role", ALLOWED_ROUTES)
def test_every_route_enforces_its_declared_roles(role, address_of, request, term):
    client = Client()
    if role:
        user = request.getfixturevalue(role.value)
        client = Client(headers={"Authorization": f"Token {Token.objects.create(user=user)}"})
        client.force_login(user)

    for route in all_routes():
        address = address_of(route)
        if role in declared_roles(route.view):
            refusals = (401, 403) if role == Role.ADMINISTRATOR else ()
            assert client.get(address).status_code not in (500, *refusals), address
            continue
        for method in ("GET", "POST"):
            response = client.generic(method, address)
            sent_to_sign_in = response.get("Location", "").startswith("/accounts/sign-in/")
            assert response.status_code in (401, 403) or sent_to_sign_in, (method, address)


def test_what_is_published_outlasts_the_deletion_of_all_its_data(address_of, term, admin_client):
    week = f"/published/{term.pk}/professors/emmy/"

    for slug in ("courses", "professors", "groups", "rooms"):
        admin_client.post(f"/terms/{term.pk}/{slug}/delete/?all=on")
    refusal = admin_client.post(f"/terms/{term.pk}/delete/")

    assert not term.lecture_set.exists() and "cannot be deleted" in refusal.text
    assert all(name in admin_client.get(week).text for name in ("Algebra", "Emmy Noether", "Hall"))
