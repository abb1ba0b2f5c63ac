"""Reporting and withdrawing absences, and who may read their reasons."""

from urllib.parse import urljoin

import pytest
from django.core import mail

from tests.web.publishing.absences.helpers import ADA, B2, HALL, Api, run_worker
from tests.web.publishing.helpers import dated_term, set_visibility
from timetable_web.accounts.models import Department, Role, User
from timetable_web.publishing.date_mail import outbox
from timetable_web.publishing.models import Absence

EMMY = ("professors", "emmy")
REASON = "Root canal"


@pytest.fixture
def office(term, administrator):
    return Api(administrator, term)


@pytest.mark.parametrize(
    ("subject", "dates", "fields", "cause"),
    [
        (ADA, ("03-12", "03-08"), {}, "The last day, March 8, 2027, is before the first"),
        (ADA, ("02-26", "03-08"), {}, "Feb. 26, 2027 is outside the term"),
        (ADA, ("03-08", "03-29"), {}, "March 29, 2027 is outside the term"),
        (ADA, ("03-08",), {"start": "11:00", "end": "10:00"}, "must be later than the start"),
        (("rooms", "Z9"), ("03-08",), {}, "There is no room with the code “Z9”."),
        (("courses", "ALG"), ("03-08",), {}, "is not a valid choice"),
    ],
)
def test_a_bad_absence_is_refused_with_its_cause(office, subject, dates, fields, cause):
    response = office.try_report(subject, *dates, **fields)

    assert response.status_code == 400 and cause in str(response.data)
    assert not Absence.objects.exists()


def test_a_term_that_is_not_published_takes_no_absence(db, administrator):
    response = Api(administrator, dated_term("2027-03-01", "2027-03-26")).try_report(ADA, "03-08")

    assert "no published timetable" in str(response.data)


def test_people_report_only_for_themselves_or_their_department(term, professor, editor, viewer):
    def statuses(user):
        return [Api(user, term).try_report(each, "03-08").status_code for each in (ADA, EMMY, HALL)]

    assert statuses(professor) == statuses(editor) == [201, 403, 403]
    assert statuses(viewer) == [403, 403, 403]


def test_a_professor_sees_only_their_own_and_decides_nothing(term, office, professor):
    other, own, ada = (
        office.report(EMMY, "03-12"),
        office.report(ADA, "03-08"),
        Api(professor, term),
    )
    office.propose(own)

    assert [row["code"] for row in ada.call("get", "absences/").data["results"]] == ["ada"]
    assert ada.call("get", other).status_code == 404
    for method, path in (
        ("get", "proposal/"),
        ("post", "proposal/"),
        ("post", "accept/"),
        ("delete", "proposal/changes/1/"),
    ):
        assert ada.call(method, own + path).status_code == 403
    assert ada.call("post", f"{own}withdraw/", with_changes=True).status_code == 403


def test_the_list_is_filtered_by_date_and_withdrawal(office):
    office.report(ADA, "03-08", "03-10")
    office.call("post", office.report(EMMY, "03-10", "03-12") + "withdraw/")

    def codes(**query):
        return [row["code"] for row in office.call("get", "absences/", **query).data["results"]]

    assert codes() == codes(date="2027-03-10") == ["emmy", "ada"]
    assert codes(date="2027-03-09") == codes(withdrawn=False) == ["ada"]


class TestWithdrawing:
    @pytest.fixture
    def absence(self, office):
        absence = office.report(B2, "03-08", "03-12")
        office.propose(absence)
        office.accept(absence)
        return absence

    def test_the_changes_stay_unless_they_are_asked_to_go(self, office, absence):
        assert len(office.call("post", f"{absence}withdraw/").data["date_changes"]) == 2
        assert "already been withdrawn" in office.refusal("post", f"{absence}withdraw/")
        assert (
            office.call("post", f"{absence}withdraw/", with_changes=True).data["date_changes"] == []
        )

    def test_a_change_whose_meeting_has_been_held_stays(self, term, office, absence, set_clock):
        set_clock(9)
        office.call("post", f"{absence}withdraw/", with_changes=True)

        assert [change.lecture for change in term.date_changes.filter(withdrawn_at=None)] == [
            "PROG-1"
        ]

    def test_nothing_is_withdrawn_if_a_meeting_cannot_go_back(self, office, absence):
        office.report(B2, "03-10")

        refusal = office.refusal("post", f"{absence}withdraw/", with_changes=True)

        assert "B2 is not free on Wed 10 Mar (closed)" in refusal
        unchanged = office.call("get", absence).data
        assert (unchanged["withdrawn_at"], len(unchanged["date_changes"])) == (None, 2)


def test_the_reason_is_for_the_office_alone(
    term, office, administrator, editor, professor, viewer, client_for, client, settings
):
    settings.MAIL_CONFIGURED = True
    User.objects.filter(pk=professor.pk).update(email="ada@example.org")
    emmy = User.objects.create_user("emmy", role=Role.PROFESSOR, professor_code="emmy")
    other_editor = User.objects.create_user("other", role=Role.EDITOR)
    other_editor.departments.add(Department.objects.get(code="MA"))
    set_visibility(term, "public")
    absence = office.report(ADA, "03-08", "03-10", reason=REASON)
    office.propose(absence)
    office.accept(absence)
    office.call("post", f"{absence}proposal/")
    run_worker()
    below_term = ["", "changes/", "history/", "day-by-day/", "absences/", absence]
    below_term += [f"{absence}withdraw/", "cover/?date=2027-03-08"]
    pages = ["/terms/", *(f"/terms/{term.pk}/{path}" for path in below_term)]
    pages += [
        f"/published/{term.pk}/{path}"
        for path in (
            "professors/ada/?week=2027-03-08",
            "timetable.csv",
            "free-rooms/?day=2027-03-08",
        )
    ] + ["/calendars/public/professors/ada.ics"]
    routes = ["absences/", absence, f"{absence}proposal/", "date-changes/", "history/"]
    routes += [f"../../published/{term.pk}/meetings/"]

    def leaks(user):
        browser, api = (client_for(user) if user else client), Api(user, term).client
        addresses = [urljoin(f"/api/v1/terms/{term.pk}/", route) for route in routes]
        return [page for page in pages if REASON in browser.get(page).text] + [
            address for address in addresses if REASON in api.get(address).text
        ]

    own = [f"/terms/{term.pk}/{path}" for path in ("absences/", absence)]
    assert leaks(administrator) == leaks(editor) == own + [f"/api/v1{page}" for page in own]
    assert [leaks(user) for user in (other_editor, professor, emmy, viewer, None)] == [[]] * 5
    outbox.send_notices(term.pk)
    assert [message.to for message in mail.outbox] == [["ada@example.org"]]
    assert REASON not in mail.outbox[0].message().as_string()
