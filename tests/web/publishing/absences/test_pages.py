"""The pages for absences, their proposals and the cover list."""

import re
from html import unescape

import pytest
from django.utils.html import strip_tags

from tests.web.publishing.absences.helpers import ADA, B2, Api, run_worker
from tests.web.publishing.helpers import dated_term, publish_release


@pytest.fixture
def office(term, administrator):
    return Api(administrator, term)


def words(response):
    return " ".join(unescape(strip_tags(response.text)).split())


def send_form(client, term, **fields):
    return client.post(f"/terms/{term.pk}/absences/report/professors/ada/", fields, follow=True)


def test_one_date_is_enough_to_report_a_day(term, professor, client_for):
    page = words(send_form(client_for(professor), term, first_date="2027-03-08", reason="Flu"))

    assert "Ada Byron: Mon 8 Mar Reported on" in page and "Flu" in page
    assert "Mon 8 Mar 09:00\N{EN DASH}10:00 Programming B2 Ada Byron CS1 Not decided" in page
    assert "Propose changes" not in page


def test_every_week_files_a_weekly_report_instead(term, professor, client_for):
    fields = {"first_date": "2027-03-08", "last_date": "2027-03-09", "every_week": "on"}
    send_form(client_for(professor), term, start="10:30", end="12:00", reason="Senate", **fields)

    report = term.change_reports.get()
    assert (report.slots, report.note) == ([[0, 1], [0, 2], [1, 1], [1, 2]], "Senate")
    assert not term.absences.exists()


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"last_date": "2027-03-05"}, "is before the first"),
        ({"last_date": "2027-04-05"}, "is outside the term"),
        ({"last_date": "2027-03-19", "every_week": "on"}, "only the days of its first week"),
        ({"start": "18:00", "every_week": "on"}, "no weekly period"),
    ],
)
def test_a_refused_report_keeps_what_was_typed(term, professor, client_for, fields, cause):
    response = send_form(
        client_for(professor), term, first_date="2027-03-08", reason="Flu", **fields
    )

    assert cause in words(response) and "Flu</textarea>" in response.text
    assert not term.absences.exists() and not term.change_reports.exists()


def test_the_office_is_told_until_it_has_decided(term, office, admin_client, editor, client_for):
    absence = office.report(("professors", "emmy"), "03-12")
    pages = ("/terms/", f"/terms/{term.pk}/")

    assert all("Emmy Noether: Fri 12 Mar" in words(admin_client.get(page)) for page in pages)
    assert "1 absence to cover" in words(admin_client.get(f"/terms/{term.pk}/rooms/"))
    assert "1 absence" not in words(client_for(editor).get(pages[1]))
    office.propose(absence)
    office.accept(absence)
    assert not any("1 absence" in words(admin_client.get(page)) for page in pages)


def test_the_office_names_cover_from_the_offers_and_accepts(term, office, admin_client):
    page = f"/terms/{term.pk}/{office.report(ADA, '03-08')}"
    assert "Waiting for a worker" in words(admin_client.post(f"{page}propose/", follow=True))
    assert admin_client.get(f"{page}progress/").status_code == 200
    run_worker()
    assert admin_client.get(f"{page}progress/").status_code == 204
    first_view = admin_client.get(page)
    assert "Make-up Tue 9 Mar 09:00\N{EN DASH}10:00, B2" in words(first_view)
    assert "Name cover Emmy Noether" in words(admin_client.get(f"{page}changes/1/"))

    cover = {"new_date": "2027-03-08", "start": "09:00", "professor": "emmy"}
    second_view = admin_client.post(f"{page}changes/1/", cover, follow=True)

    def accept(view):
        seen = re.search(r'name="seen" value="(\w+)"', view.text)[1]
        return words(admin_client.post(f"{page}accept/", {"seen": seen}, follow=True))

    assert "Somebody has changed the proposal" in accept(first_view)
    assert "1 change is in force." in accept(second_view)
    assert term.date_changes.get().action == "substitute"


def test_a_stale_proposal_shows_its_cause_and_cannot_be_accepted(term, office, admin_client):
    absence = office.report(ADA, "03-08")
    office.propose(absence)
    office.report(B2, "03-09")

    page = words(admin_client.get(f"/terms/{term.pk}/{absence}"))

    assert "out of date. Programming would clash. B2 is not free on Tue 9 Mar (closed)." in page
    assert "Accept" not in page and "Propose again" in page


def test_the_cover_list_shows_what_was_decided_however_it_was(term, office, admin_client):
    def cover_list(day):
        return words(admin_client.get(f"/terms/{term.pk}/cover/?date={day}"))

    absence = office.report(B2, "03-08")
    office.propose(absence)
    office.accept(absence)
    office.report(ADA, "03-10", "03-15")
    office.call("post", "date-changes/", action="cancel", lecture="PROG-2", date="2027-03-10")
    meeting = "09:00\N{EN DASH}10:00 Programming B2 Ada Byron CS1"

    assert cover_list("2027-03-08").endswith(f"B2 closed Mon 8 Mar {meeting} Other room Hall")
    assert cover_list("2027-03-10").endswith(f"away Wed 10 Mar to Mon 15 Mar {meeting} Cancelled")
    assert cover_list("2027-03-11").endswith("It hits no lecture on this day.")
    assert cover_list("2027-03-15").endswith(f"{meeting} Not decided")
    assert "Nobody is away" in cover_list("2027-03-09")
    assert "is outside the term" in cover_list("2027-04-01")
    assert "Enter a valid date" in cover_list("soon")


def test_withdrawing_says_what_becomes_of_the_changes(
    term, office, admin_client, professor, client_for
):
    absence = office.report(ADA, "03-08")
    office.propose(absence)
    office.accept(absence)
    page, ada = f"/terms/{term.pk}/{absence}withdraw/", client_for(professor)

    assert "They stay in force until the timetable office undoes them" in words(ada.get(page))
    assert "is withdrawn. 1 change stays in force." in words(ada.post(page, follow=True))
    assert "Withdrawn 1 change in force" in words(admin_client.get(f"/terms/{term.pk}/absences/"))
    assert "1 change is undone." in words(
        admin_client.post(page, {"with_changes": ""}, follow=True)
    )


def test_an_exam_session_says_exam_and_has_no_every_week(set_clock, administrator, client_for):
    set_clock(1)
    admin_client = client_for(administrator)
    term = dated_term("2027-03-01", "2027-03-12", kind="exams")
    publish_release(term)

    form = admin_client.get(f"/terms/{term.pk}/absences/report/professors/ada/")
    send_form(admin_client, term, first_date="2027-03-01")

    assert "every week" not in words(form).lower()
    assert "1 exam to decide" in words(admin_client.get(f"/terms/{term.pk}/absences/"))
