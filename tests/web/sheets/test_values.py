from datetime import date

import pytest

from solver.model import InputError
from timetable_web.sheets.text import joined, split
from timetable_web.sheets.time_parsing import day_numbers, minutes
from timetable_web.sheets.value_parsing import calendar_date, whole_number

WEEK = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday")


def days(text):
    return day_numbers(text, WEEK)


def time_in_ten_periods(text):
    return minutes(text, periods=10)


@pytest.mark.parametrize(
    ("read", "spellings", "value"),
    [
        (whole_number, ["1200", "1200.0", "1200,00", "1 200", "1'200"], 1200),
        (
            time_in_ten_periods,
            ["9:00", "09.00", "09:00:00", "9h", "9h00", "9 AM", "9:00 a.m."],
            540,
        ),
        (time_in_ten_periods, ["14", "2pm", "14.00"], 840),
        (days, ["Mon", "monday", "MO", "Mon."], [0]),
        (days, ["Tues-Thurs", "Tue, Wed; Thu", "Tuesday to Thursday"], [1, 2, 3]),
        (
            calendar_date,
            ["26/10/2026", "10/26/26", "26 Oct 2026", "2026-10-26"],
            date(2026, 10, 26),
        ),
        (calendar_date, ["1.2.2026", "February 1, 2026"], date(2026, 2, 1)),
    ],
)
def test_spellings_of_one_value(read, spellings, value):
    assert [read(text) for text in spellings] == [value] * len(spellings)


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (whole_number, "1.000", "could hold decimals or thousands"),
        (whole_number, "30.5", "is not a whole number"),
        (time_in_ten_periods, "9", "could be an hour or a period's number"),
        (time_in_ten_periods, "9.3", "is not a time"),
        (days, "T", "could be Tuesday or Thursday"),
        (days, "Sat", "is not one of the days"),
        (calendar_date, "01/02/2026", "could be 2026-01-02 or 2026-02-01"),
        (calendar_date, "2026-02-30", "is not a date"),
    ],
)
def test_what_is_ambiguous_or_wrong_names_its_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_list_keeps_entries_that_hold_its_separators():
    entries = ["plain", "Hopper, Grace", 'the "big" one', "a;b", "last"]

    assert split(joined(entries)) == entries
    assert split("Hopper, Grace; ada, emmy", {"Hopper, Grace"}.__contains__) == [
        "Hopper, Grace",
        "ada",
        "emmy",
    ]
