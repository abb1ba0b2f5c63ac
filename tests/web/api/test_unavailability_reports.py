"""The states of reports in the API, and what a program written for version 1.0 sees of them."""

import pytest

from tests.web.publishing.helpers import THURSDAY, dated_term, publish_release


@pytest.fixture
def term(db):
    return publish_release(dated_term()).term


@pytest.fixture
def reports(term):
    return f"/api/v1/terms/{term.pk}/reports/"


def file_report(client, reports, period, code="ada"):
    body = {"kind": "professors", "code": code, "slots": [{"day": THURSDAY, "period": period}]}
    return f"{reports}{client.post(reports, body).json()['id']}/"


@pytest.mark.parametrize(
    ("query", "states"),
    [
        ("", ["waiting", "settled"]),
        ("?settled_by__isnull=true", ["waiting"]),
        ("?settled_by__isnull=false", ["settled"]),
        ("?state=withdrawn", ["withdrawn"]),
        ("?state=declined&state=waiting", ["waiting", "declined"]),
        ("?state=declined&settled_by__isnull=true", []),
    ],
)
def test_closed_reports_never_pass_for_waiting(api, term, reports, query, states):
    api.post(file_report(api, reports, 0) + "withdraw/")
    api.post(file_report(api, reports, 1) + "decline/", {"reply": "No."})
    file_report(api, reports, 2)
    publish_release(term)
    file_report(api, reports, 3)

    assert [report["state"] for report in api.get(reports + query).json()["results"]] == states


def test_an_unknown_state_is_refused(api, reports):
    assert list(api.get(reports + "?state=open").json()) == ["state"]


def test_declining_needs_a_reply_and_a_waiting_report(api, api_for, professor, reports):
    report = file_report(api_for(professor), reports, 0)
    assert list(api.post(report + "decline/", {"reply": " "}).json()) == ["reply"]

    declined = api.post(report + "decline/", {"reply": "No room."}).json()

    assert (declined["state"], declined["reply"]) == ("declined", "No room.")
    assert api_for(professor).post(report + "withdraw/").status_code == 409


def test_who_may_withdraw_and_decline(api, api_for, professor, editor, reports):
    about_ada, about_emmy = file_report(api, reports, 0), file_report(api, reports, 0, "emmy")

    def status(user, address):
        return api_for(user).post(address, {"reply": "No."}).status_code

    assert status(professor, about_ada + "decline/") == 403
    assert status(professor, about_emmy + "withdraw/") == 404
    assert status(editor, about_emmy + "decline/") == 404
    assert status(editor, about_ada + "withdraw/") == 403
    assert status(professor, about_ada + "withdraw/") == 200


def test_freeing_the_periods_through_the_api_withdraws_the_report(api, term, reports):
    file_report(api, reports, 0)
    ada = term.professor_set.get(code="ada")

    api.put(f"/api/v1/terms/{term.pk}/professors/{ada.pk}/availability/", {"unavailable": []})

    assert api.get(reports + "?state=withdrawn").json()["count"] == 1
