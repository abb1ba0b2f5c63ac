"""The pages that list, withdraw and decline reports."""

import pytest
from django.urls import reverse

from tests.web.publishing.helpers import THURSDAY, dated_term, publish_release
from timetable_web.accounts.models import Role, User
from timetable_web.accounts.request_helpers import PAGE_SIZE
from timetable_web.publishing.rescheduling.unavailability_reports import report_unavailability
from timetable_web.publishing.views.unavailability_reports import list_reports
from timetable_web.timetables.week import Subject

ADA = Subject("professors", "ada")


@pytest.fixture
def report(professor):
    term = publish_release(dated_term()).term
    return report_unavailability(professor, term, ADA, [(THURSDAY, 0)], "Clinic")


def url(action, report):
    return reverse(f"publishing:{action}_report", args=[report.term_id, report.pk])


def test_withdrawing_says_what_stays_blocked_and_is_done_once(report, professor, client_for):
    second = report_unavailability(professor, report.term, ADA, [(THURSDAY, 0), (THURSDAY, 1)])
    client = client_for(professor)
    assert client.get(url("withdraw", second)).status_code == 405

    first_page, second_page = (client.post(url("withdraw", second), follow=True) for _ in range(2))

    assert "by another report: Thursday 09:00-10:00." in first_page.text
    assert "has already been withdrawn" in second_page.text


def test_a_reply_is_needed_and_is_as_private_as_the_note(
    report, professor, admin_client, client_for
):
    assert "Say why the report is declined." in admin_client.post(url("decline", report)).text
    admin_client.post(url("decline", report), {"reply": "<b>No room</b>"})
    changes = reverse("publishing:changes", args=[report.term_id])
    other_editor = client_for(User.objects.create_user("other", role=Role.EDITOR))

    assert "&lt;b&gt;No room" in client_for(professor).get(changes).text
    assert "No room" not in other_editor.get(changes).text
    assert other_editor.get(url("decline", report)).status_code == 404
    assert other_editor.post(url("withdraw", report)).status_code == 404
    assert "already been declined" in admin_client.get(url("decline", report), follow=True).text


def test_each_user_is_offered_only_what_they_may_do(report, professor, editor, administrator):
    rows = [list_reports(user, report.term, None)[0] for user in (professor, editor, administrator)]

    offers = [(row.can_withdraw, row.can_decline) for row in rows]
    assert offers == [(True, False), (False, True), (False, True)]


def test_newer_closed_reports_never_hide_a_waiting_one(report, professor):
    for _ in range(PAGE_SIZE + 1):
        report.term.change_reports.create(**ADA._asdict(), slots=[], state="withdrawn")

    rows = list_reports(professor, report.term, None)

    assert (rows[0].report, len(rows)) == (report, PAGE_SIZE + 1)
