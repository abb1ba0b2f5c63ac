"""Tests of the published pages: access, caching, downloads and calendar addresses."""

import csv
import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook

from solver.model import Owner, Room, Unavailability
from tests.web.publishing.helpers import (
    MONDAY,
    TUESDAY,
    USUAL_PLACEMENTS,
    at,
    dated_term,
    draft_of,
    edit_record,
    publish_release,
    set_visibility,
)
from timetable_web.publishing.subscriptions import subscribe
from timetable_web.timetables.week import Subject

PAGES = [
    "",
    "professors/ada/",
    "rooms/A1/?week=2026-10-07",
    "courses/ALG/?week=now",
    "free-rooms/",
    "print/groups/",
    "calendar/groups/CS1/",
    "timetable.csv",
    "timetable.xlsx",
]


@pytest.fixture
def term(db):
    term = dated_term()
    publish_release(term)
    return term


@pytest.mark.parametrize("page", PAGES)
def test_a_term_is_private_until_it_is_made_public(
    term, page, client, admin_client, client_for, viewer
):
    url = f"/published/{term.pk}/{page}"
    assert client.get(url).url.startswith("/accounts/")
    assert client_for(viewer).get(url).status_code == 200

    admin_client.post(reverse("publishing:audience", args=[term.pk]), {"visibility": "public"})
    etag = client.get(url)["ETag"]
    assert client.get(url, headers={"If-None-Match": etag}).status_code == 304

    set_visibility(term, "withdrawn")
    assert client.get(url, headers={"If-None-Match": etag}).status_code == 302
    assert client_for(viewer).get(url).status_code == 404


@pytest.mark.parametrize("page", ["students/s1/", "print/students/", "calendar/students/s1/"])
def test_a_students_timetable_is_never_public(term, page, client, client_for, viewer, editor):
    set_visibility(term, "public")
    url = f"/published/{term.pk}/{page}"

    assert client.get(url).status_code == 302
    assert client_for(viewer).get(url).status_code == 403
    assert client_for(editor).get(url).status_code == 200


def test_search_and_feeds_do_not_reveal_a_student(term, client, client_for, viewer):
    set_visibility(term, "public")

    assert b"s1" not in client.get(f"/published/{term.pk}/?kind=students&q=Sam").content
    assert client.get("/calendars/public/students/s1.ics").status_code == 404
    assert (
        client_for(viewer).post(f"/published/{term.pk}/subscribe/students/s1/").status_code == 403
    )


def test_a_published_week_does_not_show_when_somebody_is_unavailable(admin_client):
    away = (Unavailability(Owner.PROFESSOR, "ada", frozenset({(TUESDAY, 0)})),)
    term = publish_release(dated_term(records={"unavailabilities": away})).term

    assert b"is-cannot" not in admin_client.get(f"/published/{term.pk}/professors/ada/").content


def test_staff_see_neither_drafts_nor_edits(term, client_for, professor):
    ada = client_for(professor)
    page = ada.get("/", follow=True)
    assert page.request["PATH_INFO"] == f"/published/{term.pk}/professors/ada/"
    cache_headers = {"If-None-Match": page["ETag"]}

    moved = USUAL_PLACEMENTS | {"PROG-1": at(TUESDAY, 0)}
    draft_of(term, moved)
    edit_record(term, "course", "PROG", name="Coding")
    assert ada.get(page.request["PATH_INFO"], headers=cache_headers).status_code == 304

    publish_release(term, moved)
    text = ada.get(page.request["PATH_INFO"], headers=cache_headers).text
    assert "Coding" in text
    assert text.count("is-changed") == 1


def test_a_page_with_a_message_is_not_taken_from_the_browsers_cache(term, admin_client):
    url = f"/published/{term.pk}/"
    etag = admin_client.get(url)["ETag"]
    admin_client.post(reverse("publishing:audience", args=[term.pk]), {"visibility": "private"})

    assert admin_client.get(url, headers={"If-None-Match": etag}).status_code == 200


def test_any_code_works_in_a_url(admin_client):
    code = "Bât. A/1\n?#%"
    rooms = (Room(code, capacity=99), Room("B2", capacity=30))
    term = dated_term(records={"rooms": rooms})
    publish_release(term, USUAL_PLACEMENTS | {"ALG-1": at(MONDAY, 2, code)})

    assert "Algebra" in admin_client.get(f"/published/{term.pk}/?q=bat", follow=True).text


@pytest.mark.parametrize(
    "page", ["rooms/none/", "rooms/A1/?week=soon", "rooms/A1/?week=0001-01-01"]
)
def test_what_does_not_exist_is_not_found(term, page, admin_client):
    assert admin_client.get(f"/published/{term.pk}/{page}").status_code == 404


def test_a_week_costs_the_same_queries_however_many_releases_there_are(term, admin_client):
    def queries():
        url = f"/published/{term.pk}/groups/CS1/"
        admin_client.get(url)
        with CaptureQueriesContext(connection) as captured:
            admin_client.get(url)
        return len(captured)

    with_one_release = queries()
    publish_release(term)
    publish_release(term)

    assert queries() == with_one_release


def test_spreadsheets_hold_every_lecture_and_no_formula(admin_client):
    term = dated_term("2026-10-05", "2026-10-16")
    edit_record(term, "course", "ALG", name="=1+1")
    publish_release(term, {"ALG-1": at(MONDAY, 1), "PROG-1": at(MONDAY, 0)}, confirm=True)

    text = admin_client.get(f"/published/{term.pk}/timetable.csv").content.decode("utf-8-sig")
    book = load_workbook(
        io.BytesIO(admin_client.get(f"/published/{term.pk}/timetable.xlsx").content)
    )

    rows = list(csv.DictReader(io.StringIO(text)))
    assert [(row["Lecture"], row["Day"], row["Start"]) for row in rows] == [
        ("PROG-1", "Monday", "09:00"),
        ("ALG-1", "Monday", "10:00"),
        ("PROG-2", "Unplaced", ""),
    ]
    assert (rows[1]["Name"], rows[1]["Dates"]) == ("'=1+1", "2026-10-05, 2026-10-12")
    assert (book.active["C3"].value, book.active["C3"].data_type) == ("=1+1", "s")


def test_a_secret_address_works_until_it_is_revoked(term, client, client_for, professor, viewer):
    ada = client_for(professor)
    page = ada.post(f"/published/{term.pk}/subscribe/professors/ada/", follow=True)
    address, revoke = (
        page.context["address"],
        f"/calendars/{page.context['subscription'].pk}/revoke/",
    )

    feed = client.get(address)
    assert b"SUMMARY:Programming" in feed.content
    assert client.get(address, headers={"If-None-Match": feed["ETag"]}).status_code == 304
    assert client_for(viewer).post(revoke).status_code == 404

    ada.post(revoke)
    assert client.get(address).status_code == 404


@pytest.mark.parametrize("loss", [{"is_active": False}, {"role": "viewer"}])
def test_an_address_ends_with_its_owners_right_to_read(term, client, editor, loss):
    address = subscribe(editor, Subject("students", "s1")).get_absolute_url()
    assert client.get(address).status_code == 200

    type(editor).objects.filter(pk=editor.pk).update(**loss)

    assert client.get(address).status_code == 404


def test_the_public_feed_holds_public_terms_only(term, client):
    assert client.get("/calendars/public/groups/MA1.ics").status_code == 404
    set_visibility(term, "public")
    publish_release(dated_term("2027-02-01", "2027-04-30"))

    assert client.get("/calendars/public/groups/MA1.ics").content.count(b"BEGIN:VEVENT") == 1
