import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from solver.model import Lecture, Pin, Scope, Weeks
from solver.rules import HalfDay, NoGaps, PreferredTimes
from tests.web.sheets.helpers import faults, record, tally, workbook
from timetable_web.terms.availability import availability_of
from timetable_web.terms.models import Term
from timetable_web.terms.problems import load_problem


def test_rows_match_by_code_or_name_and_absent_columns_stay(upload, term):
    outcome = upload("rooms", "code,name,capacity\n,HALL,90\nb2,,30\n,Attic,5\n")

    assert tally(outcome) == {"rooms": "1 new, 1 changed, 1 unchanged"}
    assert (record(term, "rooms", "A1").name, record(term, "rooms", "A1").capacity) == ("Hall", 90)
    assert record(term, "rooms", "B2").features == ("lab",)
    assert [
        (one.label, one.action, one.user.username) for one in term.history.filter(kind="rooms")
    ] == [
        ("Attic", "added", "admin"),
        ("Hall", "changed", "admin"),
    ]


def test_a_header_that_matches_no_column_is_named_and_nothing_is_stored(upload, term):
    outcome = upload("rooms", "name,capacity,buildng\nAttic,5,\n")

    assert faults(outcome) == [
        (1, "buildng", "There is no column “buildng”. Did you mean “building”?")
    ]
    assert term.room_set.count() == 2


def test_a_new_feature_shows_in_the_preview_and_a_second_import_changes_nothing(upload, term):
    content = 'name,capacity,features\nAttic,5,"Skylight, LAB"\n'
    before = load_problem(term)

    preview = upload("rooms", content, dry_run=True)
    assert (preview.notes, load_problem(term)) == (["New room features: Skylight."], before)

    upload("rooms", content)
    assert record(term, "rooms", "Attic").features == ("Skylight", "lab")

    revision = Term.objects.get().revision
    assert tally(upload("rooms", content)) == {"rooms": "1 unchanged"}
    assert Term.objects.get().revision == revision


def test_every_fault_is_listed_once_with_sheet_row_and_column(upload, term):
    before = load_problem(term)
    content = workbook(
        Teaching=[
            ["Course", "Teacher", "Length"],
            ["Algebra", "Ada Biron", 9],
            ["ALG", "Grace", 1],
        ],
        Staff=[["Name", "Seniority", "Email"], ["Grace", "high", "none"], ["Alan"], ["alan"]],
        Rooms=[["Name"], ["Attic"], ["Cellar", "damp"]],
        Notes=[["remember the milk"]],
    )

    outcome = upload(None, content)

    assert [fault[:3] for fault in outcome.faults] == [
        ("Teaching", 2, "Teacher"),
        ("Teaching", 2, "Length"),
        ("Staff", 2, "Seniority"),
        ("Staff", 2, "Email"),
        ("Staff", 4, "Name"),
        ("Rooms", 1, ""),
        ("Rooms", 3, "B"),
        ("Notes", None, ""),
    ]
    assert outcome.faults[0].message.endswith("Did you mean “Ada Byron”?")
    assert outcome.faults[5].message == "The column “capacity” is missing."
    assert load_problem(term) == before


def test_a_name_that_two_records_have_needs_a_code(upload):
    upload("professors", "code,name\nada2,Ada Byron\n")

    assert "any of ada, ada2" in faults(upload("professors", "name,seniority\nAda Byron,2"))[0][2]
    assert "any of ada, ada2" in faults(upload("lectures", "course,teacher\nALG,Ada Byron"))[0][2]


def test_lectures_without_codes_are_not_doubled_whatever_the_order_of_rows(upload, term):
    header = "course;teacher;group;per week;length;weeks;fixed day;fixed start\n"
    rows = ["Algebra;Ada Byron;cs1;2;;1-3, 5;;\n", "Algebra;emmy;CS1;;2;Alternating;Tue;9.00\n"]

    assert tally(upload("lectures", header + "".join(rows))) == {"lectures": "3 new"}
    assert tally(upload("lectures", header + "".join(rows[::-1]))) == {"lectures": "3 unchanged"}
    assert record(term, "lectures", "ALG-3").weeks == (1, 2, 3, 5)
    assert record(term, "lectures", "ALG-4") == Lecture(
        "ALG-4",
        course="ALG",
        length=2,
        professors=("emmy",),
        groups=("CS1",),
        weeks=Weeks.ALTERNATING,
        pin=Pin(day=1, period=1),
    )


def test_what_rows_name_is_added_only_on_request(upload, term):
    content = "course,teacher,group\nOptics,Grace,PH1\nOptics,grace,CS1\n"

    refused = upload("lectures", content)
    assert (len(refused.faults), refused.could_add_missing) == (5, True)

    assert tally(upload("lectures", content, add_missing=True)) == {
        "courses": "1 new",
        "professors": "1 new",
        "groups": "1 new",
        "lectures": "2 new",
    }


def test_subgroups_may_come_further_down_but_not_in_a_circle(upload, term):
    outcome = upload("groups", 'name,subgroups\nYear,"Odd, Even"\nOdd,\nEven,\n')

    assert tally(outcome) == {"groups": "3 new"}
    assert record(term, "groups", "Year").subgroups == ("Odd", "Even")
    assert "subgroup of itself" in faults(upload("groups", "name,subgroups\nOdd,Year"))[0][2]


def test_enrolments_add_and_repeat(upload, term):
    content = "Student ID,Course\ns1,Algebra\nSam,PROG\ns1,alg\n"

    assert tally(upload("enrolments", content)) == {"enrolments": "2 new"}
    assert tally(upload("enrolments", content)) == {"enrolments": "2 unchanged"}
    assert record(term, "students", "s1").courses == ("ALG", "PROG")
    assert term.student_set.get().version == 2


def test_unavailabilities_paint_what_they_touch_and_cannot_wins(upload, term):
    content = (
        "professor,day,from,to,state\n"
        "ada,Mon,9:30,10:15,\nAda Byron,Monday,,,Would rather not\nada,Tue-Wed,08.00,,cannot\n"
    )

    assert tally(upload(None, content)) == {"unavailabilities": "1 new"}
    assert tally(upload(None, content)) == {"unavailabilities": "1 unchanged"}
    upload(None, "professor,day,state\nada,Wed,available\n")
    assert availability_of(term.professor_set.get(code="ada")) == {
        (0, 0): 3,
        (0, 1): None,
        (0, 2): None,
        (0, 3): 3,
        (1, 0): None,
    }


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("ada,,Mon,20:00,21:00", ("from", "20:00-21:00 is outside every period.")),
        ("ada,,Mon,10:00,9:00", ("from", "10:00-09:00 does not end after it starts.")),
        ("ada,A1,Mon,,", ("", "Fill in exactly one of professor, group, room and course.")),
        ("ada,,,9:00,", ("day", "Name a day, or several as in Mon-Fri.")),
    ],
)
def test_a_faulty_unavailability(upload, row, fault):
    assert faults(upload("unavailabilities", f"professor,room,day,from,to\n{row}")) == [(2, *fault)]


def test_rules_are_named_by_key_or_title(upload, term):
    content = (
        "kind,weight,days,half,for groups\n"
        "No gaps,7,,,\npreferred_times,required,Mon-Tue,,CS1\nhalf day,1,,Morning,\n"
    )

    assert tally(upload("rules", content)) == {"rules": "2 new, 1 changed"}
    assert tally(upload("rules", content)) == {"rules": "3 unchanged"}
    assert load_problem(term).rules == (
        NoGaps(weight=7),
        PreferredTimes(days=(0, 1), scope=Scope(groups=("CS1",))),
        HalfDay(half="morning", weight=1),
    )


def test_each_impossible_rule_is_refused_at_its_row(upload):
    assert faults(upload("rules", "kind,days\ndays_off,5\nno_gaps,2\nsame_time,\n")) == [
        (2, "", "5 days off out of 5 leaves none to teach on."),
        (3, "days", "This kind of rule has no such setting."),
        (4, "", "It needs the courses, lectures or tags that belong together."),
    ]


def test_the_terms_own_times(upload, term):
    upload("term", "days;periods;breaks\nMon-Thu;9:00-10:30, 11:00-12:30;Mon-Tue 11:00-12:30\n")

    grid = load_problem(term).grid
    assert (grid.days[-1], grid.when(0, 1)) == ("Thursday", "Monday at 11:00")
    assert grid.breaks == {(0, 1), (1, 1)}


def test_too_many_rows_are_refused_at_once(upload):
    content = "name,capacity\n" + "".join(f"R{n},1\n" for n in range(1001))

    assert faults(upload("rooms", content)) == [
        (None, "", "There are 1,001 rooms; at most 1,000 are supported.")
    ]


def test_new_records_are_stored_together(upload):
    def queries(first, last):
        content = "name,groups\n" + "".join(f"Student {n},CS1\n" for n in range(first, last))
        with CaptureQueriesContext(connection) as captured:
            assert upload("students", content).stored
        return len(captured)

    assert queries(0, 2) == queries(2, 40)
