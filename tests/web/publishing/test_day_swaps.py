"""Dates that follow another weekday's timetable."""

from datetime import date

import pytest
from django.urls import reverse

from solver.model import Weeks
from tests.web.publishing.helpers import (
    FRIDAY,
    MONDAY,
    TUESDAY,
    at,
    dated_term,
    draft_of,
)
from tests.web.publishing.march import (
    PLACEMENTS,
    close,
    feed_dates,
    march_term,
    publish_from,
    send,
    set_today,
)
from timetable_web.planning.snapshots import current_data
from timetable_web.publishing.rescheduling.hits import data_has_changed
from timetable_web.sheets.exporter import export_sheets
from timetable_web.sheets.importer import import_sheets


@pytest.fixture(autouse=True)
def before_the_term(db, monkeypatch, settings):
    set_today(monkeypatch, "2027-02-01")
    settings.MAIL_CONFIGURED = True


def swap(user, term, day, follows):
    return send(user, "post", term, "day-swaps/", date=day, follows=follows)


def test_a_friday_follows_mondays_timetable_from_the_next_release(administrator):
    term, moves = march_term(), {"B": at(FRIDAY, 0)}
    first, digest = publish_from(term, moves=moves), current_data(term).digest

    answer = swap(administrator, term, "2027-03-12", MONDAY)

    assert (answer.status_code, answer.json()["id"]) == (201, term.dayswap_set.get().pk)
    assert (data_has_changed(first), current_data(term).digest) == (True, digest)
    assert "03-12" in feed_dates("emmy")
    assert not data_has_changed(publish_from(term, moves=moves))
    assert feed_dates("ada") == ["03-01", "03-08", "03-12", "03-15", "03-22"]
    assert feed_dates("emmy") == ["03-05", "03-19", "03-26"]


def test_a_swap_opens_one_saturday_which_counts_as_its_own_odd_or_even_week(administrator):
    term = march_term(weeks=Weeks.ODD)
    swap(administrator, term, "2027-03-06", MONDAY)
    swap(administrator, term, "2027-03-13", MONDAY)
    publish_from(term)

    assert feed_dates("ada") == ["03-01", "03-06", "03-15"]


def test_a_one_off_is_not_held_twice_but_is_made_up_when_its_day_is_closed(
    administrator, admin_client
):
    term = march_term(weeks=(2,))
    swap(administrator, term, "2027-03-12", MONDAY)
    publish_from(term)
    assert feed_dates("ada") == ["03-08"]

    close(administrator, term, "2027-03-08")
    page = admin_client.get(reverse("publishing:publish", args=[draft_of(term, PLACEMENTS).pk]))
    publish_from(term)

    assert "held on Friday, 12 March instead of Monday, 8 March" in page.text
    assert feed_dates("ada") == ["03-12"]


@pytest.mark.parametrize(
    ("day", "follows", "cause"),
    [
        ("2027-03-27", MONDAY, "outside the term"),
        ("2027-03-03", MONDAY, "is a holiday: Closed 2027-03-03"),
        ("2027-03-12", TUESDAY, "has a day swap already"),
        ("2027-03-08", MONDAY, "is a Monday anyway"),
        ("2027-03-08", 5, "no timetable for Saturday"),
        ("2027-03-08", 7, "not a valid choice"),
    ],
)
def test_a_swap_that_cannot_apply_is_refused(administrator, day, follows, cause):
    term = march_term()
    close(administrator, term, "2027-03-03")
    swap(administrator, term, "2027-03-12", MONDAY)

    answer = swap(administrator, term, day, follows)

    assert (answer.status_code, cause in answer.text) == (400, True)
    assert term.dayswap_set.count() == 1


def test_a_later_holiday_overrides_a_swap_and_says_so(administrator):
    term = march_term()
    swap(administrator, term, "2027-03-12", MONDAY)

    [note] = close(administrator, term, "2027-03-12").json()["notes"]

    assert note.startswith("These day swaps no longer apply")
    assert term.dates().locate(date(2027, 3, 12)) is None


def test_an_exam_session_has_no_swaps(administrator, admin_client):
    session = dated_term("2027-03-01", "2027-03-05", kind="exams")

    assert "no weekly timetable" in swap(administrator, session, "2027-03-02", MONDAY).text
    assert "day-swaps" not in admin_client.get(session.get_absolute_url()).text


def test_swaps_come_from_a_sheet_and_return_unchanged(administrator):
    term = march_term()
    import_sheets(term, administrator, "file.csv", b"date,follows\n2027-03-13,Mon\n2027-03-19,Tue")
    workbook = export_sheets(term, administrator, None, "xlsx")

    again = import_sheets(term, administrator, "term.xlsx", workbook)

    assert term.dates().swaps == {date(2027, 3, 13): MONDAY, date(2027, 3, 19): TUESDAY}
    assert (again.errors, again.changes_anything) == ([], False)
