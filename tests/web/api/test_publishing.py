"""The API for drafts, releases, rescheduling and published timetables."""

import pytest
from rest_framework.test import APIClient

from tests.web.publishing.helpers import (
    dated_term,
    draft_of,
    publish_release,
    set_visibility,
    solve_runs,
)
from timetable_web.planning.models import Run

pytestmark = pytest.mark.django_db


def test_a_draft_is_edited_reviewed_and_published_only_with_confirmation(api):
    term = dated_term()
    pk = draft_of(term).pk
    draft, releases = f"/api/v1/drafts/{pk}/", f"/api/v1/terms/{term.pk}/releases/"
    clash = {"lecture": "ALG-1", "place": {"day": 0, "period": 0, "rooms": ["A1"], "parity": None}}

    assert api.post(f"{draft}move/", {"placements": [clash]}).json()["version"] == 2
    assert clash in api.get(f"{draft}placements/").json()["results"]
    assert api.get(f"{draft}review/").json()["violations"][0]["required"] is True
    assert list(api.post(releases, {"draft": pk}).json()) == ["confirm"]

    assert api.post(f"{draft}undo/", {"version": 1}).status_code == 409
    api.post(f"{draft}undo/", {"version": 2})
    assert api.post(f"{draft}pin/", {"lecture": "ALG-1", "pinned": True}).json()["pinned"] == [
        "ALG-1"
    ]
    assert api.post(releases, {"draft": pk}).json()["effective_from"] == "2026-10-05"


def test_an_editor_moves_only_their_own_lectures_and_cannot_publish(api_for, editor):
    term = dated_term()
    api, pk = api_for(editor), draft_of(term).pk

    def unplace(lecture):
        body = {"placements": [{"lecture": lecture, "place": None}]}
        return api.post(f"/api/v1/drafts/{pk}/move/", body).status_code

    assert (unplace("PROG-1"), unplace("ALG-1")) == (200, 403)
    assert api.post(f"/api/v1/terms/{term.pk}/releases/", {"draft": pk}).status_code == 403


def test_a_report_leads_to_a_proposal_and_a_new_release(api, api_for, professor):
    base = f"/api/v1/terms/{publish_release(dated_term()).term_id}"
    report = {"kind": "professors", "code": "ada", "slots": [{"day": 0, "period": 0}]}

    assert api_for(professor).post(f"{base}/reports/", report).status_code == 201
    assert [hit["lecture"] for hit in api.get(f"{base}/hits/").json()["results"]] == ["PROG-1"]

    proposal = api.post(f"{base}/proposals/", {"seconds": 0.2}).json()
    run = {"run": proposal["fewest"]["run"]["id"]}
    assert list(api.post(f"{base}/releases/", run).json()) == ["run"]
    solve_runs(Run.objects.get(pk=run["run"]))

    (move,) = api.get(f"{base}/proposals/{proposal['id']}/").json()["fewest"]["moves"]
    preview = api.get(f"{base}/releases/preview/", run).json()
    assert (move["lecture"], move["forced"]) == ("PROG-1", True)
    assert preview["comparison"]["affected"]["professors"] == ["ada"]

    assert api.post(f"{base}/releases/", run | {"seen": preview["fingerprint"]}).status_code == 201
    assert api.get(f"{base}/releases/2/differences/").json() == preview["comparison"]
    assert api.get(f"{base}/reports/").json()["results"][0]["settled_by"] == 2
    assert api.delete(f"{base}/releases/2/").status_code == 405


def test_what_is_published_is_read_as_on_the_pages(api_for, viewer, editor):
    term = publish_release(dated_term()).term
    base, student = f"/api/v1/published/{term.pk}", {"kind": "students", "code": "s1"}
    assert APIClient().get(f"{base}/lectures/").status_code == 404
    assert api_for(viewer).get(f"{base}/lectures/").json()["count"] == 3

    set_visibility(term, "public")

    assert APIClient().get(f"{base}/subjects/").json()["count"] == 8
    assert APIClient().get(f"{base}/lectures/", student).status_code == 403
    assert api_for(viewer).get(f"{base}/meetings/", student).status_code == 403
    assert api_for(viewer).post("/api/v1/subscriptions/", student).status_code == 403
    assert api_for(editor).get(f"{base}/lectures/", student).json()["count"] == 3


def test_meetings_and_free_rooms_by_date(api):
    base = f"/api/v1/published/{publish_release(dated_term()).term_id}"
    span = {"kind": "rooms", "code": "A1", "first_date": "2026-10-23", "last_date": "2026-10-30"}
    hour = {"date": "2026-10-23", "start": "09:30", "end": "10:30"}

    meetings = api.get(f"{base}/meetings/", span).json()["results"]

    assert [meeting["start"] for meeting in meetings] == [
        "2026-10-23T07:00:00Z",
        "2026-10-30T08:00:00Z",
    ]
    assert [room["code"] for room in api.get(f"{base}/free-rooms/", hour).json()["results"]] == [
        "B2"
    ]


def test_a_calendar_address_is_made_and_revoked(api, client):
    publish_release(dated_term())

    subscription = api.post("/api/v1/subscriptions/", {"kind": "groups", "code": "CS1"}).json()
    assert client.get(subscription["url"]).status_code == 200

    api.delete(f"/api/v1/subscriptions/{subscription['id']}/")
    assert client.get(subscription["url"]).status_code == 404
