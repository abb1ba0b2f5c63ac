"""A term's calendar."""

from datetime import date

from timetable_web.terms.dates import TermCalendar


def test_the_calendar_keeps_the_json_that_releases_store(term):
    term.first_date, term.last_date, term.weekdays = date(2030, 4, 1), date(2030, 4, 9), [0, 1]
    term.time_zone = "Europe/Paris"
    term.holiday_set.create(code="Feast", first_date="2030-04-02", last_date="2030-04-02")
    stored = {
        "time_zone": "Europe/Paris",
        "first": "2030-04-01",
        "last": "2030-04-09",
        "weeks": [["2030-04-01", "2030-04-02"], ["2030-04-08", "2030-04-09"]],
        "holidays": {"2030-04-02": "Feast"},
        "exams": False,
    }

    assert term.dates().to_json() == stored
    assert TermCalendar.from_json(stored) == term.dates()
