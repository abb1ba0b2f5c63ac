"""Lectures with chosen weeks keep their dates when the calendar changes."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from solver.model import Pin, Weeks
from tests.web.publishing.helpers import MONDAY, TUESDAY, WEDNESDAY
from tests.web.publishing.march import close, feed_dates, march_term, publish_from, send, set_today
from timetable_web.sheets.exporter import export_sheets
from timetable_web.sheets.importer import import_sheets


@pytest.fixture(autouse=True)
def before_the_term(db, monkeypatch, settings):
    set_today(monkeypatch, "2027-02-01")
    settings.MAIL_CONFIGURED = True


KEPT = "These lectures keep their dates, under new week numbers: A."


def weeks_of_a(term):
    return term.lecture_set.get(code="A").week_numbers


def test_a_one_off_stays_on_its_date_when_an_earlier_week_is_closed(administrator):
    term = march_term(weeks=(4,))
    publish_from(term)

    assert close(administrator, term, "2027-03-08", "2027-03-12").json()["notes"] == [KEPT]

    second = publish_from(term)
    assert feed_dates("ada") == ["03-22"]
    assert [notice.code for notice in second.notices.all()] == ["emmy"]
    assert term.history.get(kind="lectures").changes == [["Chosen weeks", "4", "3"]]


def test_the_pages_keep_the_date_through_adding_shortening_and_deleting_a_holiday(admin_client):
    term, dates = march_term(weeks=(4,)), {"first_date": "2027-03-08", "last_date": "2027-03-19"}
    pages = f"/terms/{term.pk}/holidays/"

    page = admin_client.post(f"{pages}new/", dates | {"name": "Break"}, follow=True)
    assert (weeks_of_a(term), KEPT in page.text) == ([2], True)

    holiday = term.holiday_set.get().pk
    admin_client.post(f"{pages}{holiday}/", dates | {"name": "Break", "last_date": "2027-03-12"})
    assert weeks_of_a(term) == [3]

    page = admin_client.post(f"{pages}delete/?chosen={holiday}", follow=True)
    assert (weeks_of_a(term), KEPT in page.text) == ([4], True)


def test_a_workbook_with_a_new_holiday_does_not_bring_the_old_number_back(administrator):
    term = march_term(weeks=(3,))
    workbook = load_workbook(BytesIO(export_sheets(term, administrator, None, "xlsx")))
    workbook["Holidays"].append([None, "Break", "2027-03-08", "2027-03-12"])
    workbook.save(edited := BytesIO())

    result = import_sheets(term, administrator, "term.xlsx", edited.getvalue())

    assert (result.errors, result.notes, weeks_of_a(term)) == ([], [KEPT], [2])


def test_closing_a_one_offs_whole_week_is_refused(administrator):
    term = march_term(weeks=(2,))

    answer = close(administrator, term, "2027-03-08", "2027-03-12")

    assert answer.status_code == 400
    assert "“A” meets only in the week of Mon 8 Mar" in answer.text
    assert (term.holiday_set.count(), weeks_of_a(term)) == (0, [2])


@pytest.mark.parametrize(
    ("fields", "last", "weeks", "lost"),
    [
        ({"weeks": (2, 4)}, "2027-03-12", [3], "no longer in the week of Mon 8 Mar"),
        ({"weeks": (2,), "pin": Pin(day=MONDAY)}, "2027-03-08", [2], "no longer on Mon 8 Mar"),
    ],
)
def test_a_lost_date_is_named(administrator, fields, last, weeks, lost):
    term = march_term(**fields)

    notes = close(administrator, term, "2027-03-08", last).json()["notes"]

    assert notes == [f"Check these lectures, whose dates have changed: A ({lost})."]
    assert weeks_of_a(term) == weeks
    assert lost in str(term.history.filter(kind="").first().changes)


def test_a_term_that_moves_past_a_one_off_takes_it_along_and_says_so(administrator):
    term = march_term(weeks=(1,), pin=Pin(day=MONDAY))

    [note] = send(administrator, "patch", term, "", first_date="2027-03-08").json()["notes"]

    assert note.endswith("A (no longer on Mon 1 Mar; now on Mon 8 Mar).")


def test_a_closed_week_says_that_odd_and_even_weeks_trade_places(administrator):
    term = march_term(weeks=Weeks.ODD)

    assert close(administrator, term, "2027-03-08", "2027-03-12").json()["notes"] == [
        "Odd and even weeks trade places from March 15, 2027, so these lectures have new dates: A."
    ]


def test_a_one_off_is_entered_by_date_in_the_api_and_in_a_sheet(admin_client, administrator):
    term = march_term()
    close(administrator, term, "2027-03-08", "2027-03-12")

    added = send(
        administrator, "post", term, "lectures/", course="ALG", only_on="2027-03-24"
    ).json()
    import_sheets(
        term, administrator, "lectures.csv", b"code,only on\nA,2027-03-16", kind="lectures"
    )

    assert (added["weeks"], added["week_numbers"], added["pin_day"]) == ("listed", [3], WEDNESDAY)
    lecture = term.lecture_set.get(code="A")
    assert (lecture.week_numbers, lecture.pin_day) == ([2], TUESDAY)
    page = admin_client.get(f"/terms/{term.pk}/lectures/{lecture.pk}/")
    assert "As saved: on Tue 16 Mar." in page.text


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"only_on": "2027-04-05"}, "outside the term"),
        ({"only_on": "2027-03-08"}, "is a holiday"),
        ({"only_on": "2027-03-13"}, "not one of the term's days"),
        ({"only_on": "2027-03-19"}, "repeats another day"),
        ({"week_numbers": [2], "pin_day": MONDAY}, "not taught on Mon 8 Mar"),
    ],
)
def test_a_one_off_that_could_not_meet_on_its_date_is_refused(administrator, fields, cause):
    term = march_term()
    close(administrator, term, "2027-03-08")
    send(administrator, "post", term, "day-swaps/", date="2027-03-19", follows=MONDAY)

    answer = send(administrator, "post", term, "lectures/", course="ALG", **fields)

    assert (answer.status_code, cause in answer.text) == (400, True)
