"""Tests of the mails that announce a release."""

from smtplib import SMTPRecipientsRefused

import pytest
from django.core.mail.backends.locmem import EmailBackend

from tests.web.publishing.helpers import (
    THURSDAY,
    TUESDAY,
    USUAL_PLACEMENTS,
    at,
    dated_term,
    edit_record,
    publish_release,
)
from timetable_web.publishing.mail import send_notices

ONE_MOVE = USUAL_PLACEMENTS | {"PROG-1": at(TUESDAY, 1, "B2")}


@pytest.fixture
def term(db, settings):
    settings.MAIL_CONFIGURED = True
    term = dated_term()
    for table, code in [("professor", "ada"), ("professor", "emmy"), ("student", "s1")]:
        edit_record(term, table, code, email=f"{code}@example.org")
    publish_release(term)
    return term


def test_only_those_affected_are_told_and_only_once(term, mailoutbox):
    second = publish_release(
        term, ONE_MOVE, since="2026-11-02", note="Sorry.", site="https://example.org/"
    )
    assert mailoutbox == []

    send_notices(second)
    send_notices(second)

    assert [mail.to for mail in mailoutbox] == [["ada@example.org"], ["s1@example.org"]]
    assert mailoutbox[0].body.replace("\N{EN DASH}", "-").splitlines() == [
        "The timetable of Ada Byron changes from Monday, 2 November 2026.",
        "",
        "Programming: new time",
        "  Was: Monday 09:00-10:00, B2",
        "  Now: Tuesday 10:00-11:00, B2",
        "",
        "Sorry.",
        "",
        "A subscribed calendar follows by itself.",
        f"https://example.org/published/{term.pk}/professors/ada/",
    ]


def test_each_hears_of_their_own_changes(term, mailoutbox):
    send_notices(publish_release(term, ONE_MOVE | {"ALG-1": at(THURSDAY, 0)}))

    assert {
        mail.to[0]: ("Programming" in mail.body, "Algebra" in mail.body) for mail in mailoutbox
    } == {
        "ada@example.org": (True, False),
        "emmy@example.org": (False, True),
        "s1@example.org": (True, True),
    }


def test_a_professor_without_an_address_is_reached_through_their_account(term, professor):
    edit_record(term, "professor", "ada", email="")
    professor.email = "account@example.org"
    professor.save()

    assert publish_release(term, ONE_MOVE).notices.get(code="ada").address == "account@example.org"


def test_nobody_is_told_without_mail_or_when_that_is_unwanted(term, settings):
    assert not publish_release(term, ONE_MOVE, notify=False).notices.exists()
    settings.MAIL_CONFIGURED = False
    assert not publish_release(term, USUAL_PLACEMENTS).notices.exists()


def test_a_line_break_in_a_name_stays_out_of_the_headers(term, mailoutbox):
    edit_record(term, "professor", "ada", name="Ada\nBcc: x@example.org")

    send_notices(publish_release(term, ONE_MOVE))

    assert mailoutbox[0].subject == "Timetable change for Ada Bcc: x@example.org, Autumn"


def test_a_failing_server_loses_no_mail(term, mailoutbox, monkeypatch, admin_client):
    def fail(self, messages):
        raise ConnectionResetError("Server gone")

    second = publish_release(term, ONE_MOVE)
    with monkeypatch.context() as patch, pytest.raises(OSError, match="Server gone"):
        patch.setattr(EmailBackend, "send_messages", fail)
        send_notices(second)
    assert "ada@example.org: Server gone" in admin_client.get(second.get_absolute_url()).text

    send_notices(second)

    assert len(mailoutbox) == 2


def test_a_refused_address_does_not_hold_up_the_others(term, mailoutbox, monkeypatch):
    deliver = EmailBackend.send_messages

    def refuse_ada(self, messages):
        if messages[0].to == ["ada@example.org"]:
            raise SMTPRecipientsRefused({})
        return deliver(self, messages)

    monkeypatch.setattr(EmailBackend, "send_messages", refuse_ada)
    second = publish_release(term, ONE_MOVE)

    send_notices(second)

    assert [mail.to for mail in mailoutbox] == [["s1@example.org"]]
    assert second.notices.get(sent_at=None).code == "ada"
