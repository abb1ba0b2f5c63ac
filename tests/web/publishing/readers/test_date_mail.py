"""The mail about date changes and bookings."""

from datetime import date

import pytest
from django.core.mail.backends.locmem import EmailBackend

from solver.model import InputError
from tests.web.publishing.absences.helpers import Api
from tests.web.publishing.helpers import at, dated_term, edit_record, publish_release
from tests.web.publishing.march import send
from tests.web.publishing.published_march import set_clock
from timetable_web.planning.runs import dispatch
from timetable_web.publishing.date_changes.bookings import confirm_booking, decline_booking
from timetable_web.publishing.date_changes.change_requests import ChangeRequest
from timetable_web.publishing.date_changes.changes import make_changes, withdraw_change
from timetable_web.publishing.date_mail.outbox import SEND_TASK, resume, send_notices

ADA, EMMY, CS1, SAM = (f"{code}@example.org" for code in ("ada", "emmy", "CS1", "s1"))


@pytest.fixture
def deliver(term, settings, mailoutbox):
    """Do the worker's job, and return the new mails by address."""
    settings.MAIL_CONFIGURED = True
    for table, code in [("group", "CS1"), ("group", "MA1"), ("student", "s1")]:
        edit_record(term, table, code, email=f"{code}@example.org")

    def deliver(term=term):
        mailoutbox.clear()
        send_notices(term.pk)
        mails = {mail.to[0]: mail for mail in mailoutbox}
        assert len(mails) == len(mailoutbox)
        return mails

    return deliver


def lines(mail):
    return f"{mail.subject}\n{mail.body}".replace("\N{EN DASH}", "-").splitlines()


def test_only_those_affected_are_told_and_only_once(term, deliver, change, mailoutbox):
    change("move", to=13, note="Bring a laptop.")
    assert mailoutbox == []

    mails = deliver()

    assert (set(mails), deliver()) == ({ADA, CS1, SAM}, {})
    assert lines(mails[CS1]) == [
        "Moved: Programming, Mon 8 Mar 09:00-10:00",
        "A change in the timetable of CS1, Autumn:",
        "",
        "Programming: moved",
        "  Was: Mon 8 Mar 09:00-10:00, B2, Ada Byron (CS1)",
        "  Now: Sat 13 Mar 09:00-10:00, B2, Ada Byron (CS1)",
        "  Bring a laptop.",
        "",
        "Other dates are not affected. A subscribed calendar follows by itself.",
        f"https://example.org/published/{term.pk}/groups/CS1/?week=2027-03-08",
    ]


def test_the_old_and_the_new_professor_are_told_who_teaches(deliver, change, administrator):
    cover = change("substitute", professors=["emmy"])
    mails = deliver()
    assert "You do not teach this lecture." in mails[ADA].body
    assert "You teach this lecture." in mails[EMMY].body

    withdraw_change(administrator, cover)
    mails = deliver()
    assert mails[ADA].subject.startswith("Back to the usual: Programming")
    assert "You do not teach this lecture." in mails[EMMY].body


def test_a_withdrawal_says_what_now_holds(deliver, change, administrator):
    cancellation, extra = change("cancel"), change("extra", 10)
    cancellation.term.date_notices.all().delete()

    withdraw_change(administrator, cancellation)
    assert lines(deliver()[SAM])[0] == "No longer cancelled: Programming, Mon 8 Mar 09:00-10:00"
    withdraw_change(administrator, extra)
    assert lines(deliver()[SAM])[0] == "Cancelled: Programming, Wed 10 Mar 09:00-10:00"


def test_changes_made_together_give_each_address_one_mail(term, deliver, administrator):
    edit_record(term, "student", "s1", email=CS1)
    meetings = [("A", 15), ("B", 9), ("A", 8)]

    make_changes(
        administrator,
        term,
        [ChangeRequest("cancel", lecture, date(2027, 3, day)) for lecture, day in meetings],
    )

    mails = deliver()
    assert mails[ADA].subject == "2 timetable changes for Ada Byron, Autumn"
    assert [line[:12] for line in lines(mails[CS1]) if "Mar" in line] == [
        "  Mon 8 Mar ",
        "  Mon 15 Mar",
    ]
    assert "Programming" not in mails[EMMY].body


def test_a_refused_change_sends_nothing(deliver, change):
    with pytest.raises(InputError):
        change("move", to=9, rooms=["A1"])

    assert deliver() == {}


def test_a_booking_is_mailed_only_to_the_people_that_it_names(deliver, book_senate):
    book_senate(professors=["emmy"])

    assert {address: lines(mail)[0] for address, mail in deliver().items()} == {
        EMMY: "Booked: Senate, Wed 10 Mar 10:15-11:40"
    }


@pytest.mark.parametrize(
    ("answer", "title", "told"),
    [(confirm_booking, "confirmed", {ADA, EMMY}), (decline_booking, "declined", {ADA})],
)
def test_a_request_goes_to_the_office_and_the_answer_comes_back_once(
    deliver, book_senate, administrator, professor, answer, title, told
):
    administrator.email = "office@example.org"
    administrator.save()
    booking = book_senate(professor, professors=["ada", "emmy"])
    assert list(deliver()) == ["office@example.org"]

    answer(administrator, booking, "Ask the porter.")

    mails = deliver()
    assert set(mails) == told
    assert mails[ADA].subject.startswith(f"Booking {title}: Senate")
    assert [address for address, mail in mails.items() if "porter" in mail.body] == [ADA]


def test_neither_a_failing_server_nor_a_lost_message_loses_mail(term, deliver, change, monkeypatch):
    def fail(self, messages):
        raise ConnectionResetError("Server gone")

    queued = []
    monkeypatch.setattr(dispatch, "send", lambda *message: queued.append(message))
    change("cancel")
    resume()
    with monkeypatch.context() as patch, pytest.raises(OSError, match="Server gone"):
        patch.setattr(EmailBackend, "send_messages", fail)
        deliver()

    assert queued == [(SEND_TASK, term.pk)] * 2
    assert set(deliver()) == {ADA, CS1, SAM}


def test_mail_about_an_exam_says_so_even_from_the_api(deliver, administrator):
    session = dated_term("2027-06-07", "2027-06-11", kind="exams")
    edit_record(session, "professor", "emmy", email=EMMY)
    publish_release(session, {"PROG-1": at(0, 0)}, confirm=True)

    cover = {"action": "substitute", "lecture": "PROG-1", "professors": ["emmy"]}
    send(administrator, "post", session, "date-changes/", date="2027-06-07", **cover)

    assert "You invigilate this exam." in deliver(session)[EMMY].body


def test_an_accepted_proposal_is_one_mail_without_the_reason(
    term, deliver, administrator, monkeypatch
):
    set_clock(monkeypatch, "2027-03-01T06:00")
    office = Api(administrator, term)
    absence = office.report(("professors", "ada"), "03-08", "03-15", reason="Surgery")
    assert len(office.propose(absence)) == 2

    office.accept(absence)

    mails = deliver()
    assert set(mails) == {ADA, CS1, SAM}
    assert mails[SAM].subject == "2 timetable changes for Sam, Autumn"
    assert not any("Surgery" in mail.subject + mail.body for mail in mails.values())
