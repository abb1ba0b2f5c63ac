"""The mail that tells a report's author of the office's reply."""

from smtplib import SMTPRecipientsRefused
from unittest.mock import patch

import pytest
from django.core.mail.backends.locmem import EmailBackend

from tests.web.publishing.helpers import THURSDAY, dated_term, edit_record
from timetable_web.planning.runs import dispatch
from timetable_web.publishing.rescheduling.reply_mail import SEND_TASK, send_reply
from timetable_web.publishing.rescheduling.report_states import decline_report
from timetable_web.publishing.rescheduling.unavailability_reports import report_unavailability
from timetable_web.publishing.tasks import resume_mail
from timetable_web.timetables.week import Subject


@pytest.fixture
def report(professor, settings):
    settings.MAIL_CONFIGURED = True
    term = dated_term()
    edit_record(term, "professor", "ada", email="ada@example.org")
    return report_unavailability(professor, term, Subject("professors", "ada"), [(THURSDAY, 0)])


def test_a_worker_mails_the_reply_once(report, editor, mailoutbox):
    decline_report(editor, report, "Rooms & staff don't allow it.")
    assert mailoutbox == []

    send_reply(report.pk, "https://example.org/")
    send_reply(report.pk, "https://example.org/")

    (mail,) = mailoutbox
    assert (mail.to, mail.subject) == (["ada@example.org"], "Report declined for Ada Byron, Autumn")
    assert "Thursday 09:00-10:00. Its reply:\n\nRooms & staff don't allow it.\n" in mail.body
    assert f"https://example.org/terms/{report.term_id}/changes/" in mail.body


def test_nothing_is_queued_where_mail_is_not_set_up(report, editor, settings):
    settings.MAIL_CONFIGURED = False

    decline_report(editor, report, "No.")

    assert (report.state, report.reply_mail) == ("declined", "")


def test_an_author_who_may_no_longer_read_the_report_gets_no_mail(
    report, editor, professor, mailoutbox
):
    decline_report(editor, report, "No.")
    professor.professor_code = "emmy"
    professor.email = "somebody@example.org"
    professor.save()

    send_reply(report.pk, "")

    assert mailoutbox == []


def test_a_failed_mail_is_shown_to_the_office_and_tried_again(
    report, editor, admin_client, mailoutbox
):
    decline_report(editor, report, "No.")
    with patch.object(EmailBackend, "send_messages", side_effect=OSError), pytest.raises(OSError):
        send_reply(report.pk, "")
    assert "has not gone out" in admin_client.get(f"/terms/{report.term_id}/changes/").text

    send_reply(report.pk, "")

    assert len(mailoutbox) == 1


def test_a_refused_address_does_not_make_the_task_retry(report, editor):
    decline_report(editor, report, "No.")

    with patch.object(EmailBackend, "send_messages", side_effect=SMTPRecipientsRefused({})):
        send_reply(report.pk, "")

    report.refresh_from_db()
    assert report.reply_mail == "failed"


def test_a_mail_whose_message_was_lost_is_queued_again(report, editor, settings):
    decline_report(editor, report, "No.")

    with patch.object(dispatch, "send") as send:
        resume_mail(queues=[settings.CELERY_TASK_DEFAULT_QUEUE])

    send.assert_called_once_with(SEND_TASK, report.pk, "")
