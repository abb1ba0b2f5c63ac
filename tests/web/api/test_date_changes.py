"""The API for date changes and bookings, read back through meetings and free rooms."""

import pytest

from tests.web.publishing.helpers import dated_term, publish_release

pytestmark = pytest.mark.django_db

MONDAY_LECTURE = {"lecture": "PROG-1", "date": "2027-03-08"}
SENATE = {"title": "Senate", "date": "2027-03-08", "start": "09:30", "end": "11:00"}


@pytest.fixture
def term():
    return publish_release(dated_term("2027-03-01", "2027-03-26")).term


def post(api, term, route, **body):
    return api.post(f"/api/v1/terms/{term.pk}/{route}/", body)


def meetings(api, term, kind="courses", code="PROG", **query):
    url = f"/api/v1/published/{term.pk}/meetings/"
    return api.get(url, {"kind": kind, "code": code} | query).json()["results"]


def monday_lecture(api, term, **query):
    rows = meetings(api, term, **query)
    return [(row["start"][5:10], row["status"]) for row in rows if row["lecture"] == "PROG-1"]


def free_rooms(api, term, day):
    query = {"date": day, "start": "09:00", "end": "10:00"}
    rooms = api.get(f"/api/v1/published/{term.pk}/free-rooms/", query).json()["results"]
    return {room["code"] for room in rooms}


def test_a_cancelled_meeting_frees_its_room_and_leaves_the_other_dates(api, term):
    change = post(api, term, "date-changes", action="cancel", **MONDAY_LECTURE)

    assert change.status_code == 201
    others = [("03-01", "held"), ("03-15", "held"), ("03-22", "held")]
    assert monday_lecture(api, term) == others
    assert monday_lecture(api, term, cancelled="true") == sorted([*others, ("03-08", "cancelled")])
    assert free_rooms(api, term, "2027-03-08") == {"A1", "B2"}
    assert free_rooms(api, term, "2027-03-15") == {"A1"}

    withdrawal = api.delete(f"/api/v1/terms/{term.pk}/date-changes/{change.json()['id']}/")

    assert withdrawal.status_code == 204
    assert ("03-08", "held") in monday_lecture(api, term)
    assert free_rooms(api, term, "2027-03-08") == {"A1"}


def test_a_make_up_on_saturday_is_listed_once_and_opens_no_other_saturday(api, term):
    post(api, term, "date-changes", action="move", new_date="2027-03-13", **MONDAY_LECTURE)

    expected = [("03-01", "held"), ("03-13", "changed"), ("03-15", "held"), ("03-22", "held")]
    assert monday_lecture(api, term) == monday_lecture(api, term, cancelled="true") == expected
    assert free_rooms(api, term, "2027-03-13") == {"A1"}
    assert (
        free_rooms(api, term, "2027-03-08") == free_rooms(api, term, "2027-03-20") == {"A1", "B2"}
    )


def test_a_booking_takes_its_room_and_is_listed_only_on_request(api, term):
    assert post(api, term, "bookings", rooms=["A1"], **SENATE).status_code == 201

    hall = {"kind": "rooms", "code": "A1", "first_date": "2027-03-08", "last_date": "2027-03-08"}
    assert meetings(api, term, **hall) == []
    assert [row["name"] for row in meetings(api, term, bookings="true", **hall)] == ["Senate"]
    assert free_rooms(api, term, "2027-03-08") == set()

    refusal = post(api, term, "date-changes", action="move", rooms=["A1"], **MONDAY_LECTURE)

    assert refusal.status_code == 400
    assert refusal.json() == {
        "non_field_errors": [
            "Programming would clash. Hall is not free on Mon 8 Mar 09:30\N{EN DASH}11:00 (Senate)."
        ]
    }
    assert not term.date_changes.exists()


def test_a_withdrawn_change_stays_in_the_list_and_one_that_would_clash_stays_in_force(api, term):
    changes = f"/api/v1/terms/{term.pk}/date-changes/"
    cancellation = post(api, term, "date-changes", action="cancel", **MONDAY_LECTURE).json()["id"]
    booking = post(api, term, "bookings", rooms=["B2"], **SENATE).json()["id"]

    refusal = api.delete(f"{changes}{cancellation}/")
    assert refusal.status_code == 400 and "(Senate)" in refusal.text

    assert api.delete(f"/api/v1/terms/{term.pk}/bookings/{booking}/").status_code == 204
    assert api.delete(f"{changes}{cancellation}/").status_code == 204
    assert api.get(changes, {"withdrawn": "false"}).json()["count"] == 0
    assert [row["withdrawn_by"] for row in api.get(changes).json()["results"]] == ["admin"]


def test_a_substitute_takes_the_meeting_from_the_professor(api, term):
    post(api, term, "date-changes", action="substitute", professors=["emmy"], **MONDAY_LECTURE)
    day = {"kind": "professors", "first_date": "2027-03-08", "last_date": "2027-03-08"}

    assert meetings(api, term, code="ada", cancelled="true", **day) == []
    (meeting,) = meetings(api, term, code="emmy", **day)
    assert (meeting["status"], meeting["professors"]) == ("changed", ["emmy"])


def test_a_professor_asks_for_a_room_and_sees_only_their_own_request(api, api_for, professor, term):
    bookings, own_api = f"/api/v1/terms/{term.pk}/bookings/", api_for(professor)
    post(api, term, "bookings", rooms=["A1"], **SENATE | {"date": "2027-03-09"})
    request = post(own_api, term, "bookings", rooms=["A1"], **SENATE).json()
    confirm = f"{bookings}{request['id']}/confirm/"

    assert request["state"] == "requested"
    assert own_api.post(confirm).status_code == 403
    assert post(own_api, term, "date-changes", action="cancel", **MONDAY_LECTURE).status_code == 403

    api.post(confirm, {"reply": "Yes."})

    rows = own_api.get(bookings).json()["results"]
    assert [(row["state"], row["reply"]) for row in rows] == [("confirmed", "Yes.")]


def test_a_change_can_be_sent_as_a_form(api, term):
    body = MONDAY_LECTURE | {"action": "move", "start": "14:00"}

    response = api.post(f"/api/v1/terms/{term.pk}/date-changes/", body, format="multipart")

    assert (response.json()["end"], response.json()["rooms"]) == ("15:00", None)
