import pytest

from solver.formats import read_problem, read_solution, write_solution
from solver.model import Group, InputError, Lecture, Pin, Placement, Room, Timetable
from solver.rules import check
from tests.solver.formats.fet_files import (
    ACTIVITIES,
    BUSY,
    FET,
    LOCKS,
    PLACES,
    ROOM_LOCKS,
    activity,
    college,
    constraint,
    imported,
    lock,
    xml,
)


def refusal(text):
    with pytest.raises(InputError) as caught:
        read_problem("college.fet", text.encode())
    return str(caught.value)


def line_of(words, text):
    return text[: text.index(words)].count("\n") + 1


def test_its_lists_become_records():
    found = imported()
    problem = found.problem

    assert (problem.grid.days, found.hour_names) == (
        ("Luni", "Marti", "Joi"),
        ("I", "II", "III", "IV"),
    )
    assert [one.code for one in problem.professors] == ["Ada", "Emmy", "ada ", "(blank 1)"]
    assert problem.by_code["groups"]["French"] == Group("French", size=20, subgroups=("A2", "B1"))
    assert problem.rooms == (Room("Hall", capacity=100, building="North"), Room("Lab", capacity=25))
    assert problem.lectures[2] == Lecture(
        "3",
        course="Optics",
        length=2,
        professors=("Emmy",),
        groups=("A",),
        tags=("lab",),
        needs_room=False,
    )
    assert problem.roster.sizes == [30, 30, 20, 25]
    assert (found.notes, found.timetable, problem.rules) == ((), None, ())


def test_the_report_counts_whatever_is_left_out():
    found = imported(
        constraint("TeachersMaxSiestas", Most=1),
        constraint("TeachersMaxSiestas", Most=2),
        constraint("StudentsMaxSiestas", weight=90),
        constraint("TeachersMaxGapsPerDay", Max_Gaps=0, Active="false"),
        constraint("TwoActivitiesGrouped", First_Activity_Id=1, Second_Activity_Id=5),
        activities=(*ACTIVITIES, activity(5, "Optics", "Ada", "A", Active="false")),
        rooms=[xml("Room", Name="Roof", Comments="Windy")],
    )

    assert found.notes == (
        "Not supported: TeachersMaxSiestas, used 2 times. It is required, so no timetable counts "
        "as complete.",
        "Not supported: StudentsMaxSiestas, used 1 time. It is left out.",
        "Left out because they are inactive: 1 of the activities.",
        "Left out because they are inactive: 1 of the constraints.",
        "Not used here, but kept in the file that is written back: Comments (1).",
    )


def test_with_an_unsupported_requirement_no_timetable_is_complete():
    timetable = Timetable(PLACES)

    assert check(imported(*BUSY).problem, timetable).complete
    report = check(imported(*BUSY, constraint("TeachersMaxSiestas")).problem, timetable)
    assert [one.sentence for one in report.violations] == [
        "To be checked by hand: FET's TeachersMaxSiestas, used 1 time."
    ]
    assert not report.complete


def test_some_locks_are_pins_but_all_of_them_are_a_timetable():
    some = imported(*BUSY, *LOCKS[:2])
    every = imported(*BUSY, *LOCKS[:3], lock(4, "Marti", "II", "true"), *ROOM_LOCKS)

    assert some.timetable is imported(*BUSY, *LOCKS).timetable is None
    assert [one.pin for one in some.problem.lectures[1:3]] == [Pin(day=1, period=0), None]
    assert every.timetable == PLACES
    assert [one.pin for one in every.problem.lectures] == [None] * 3 + [Pin(day=1, period=1)]
    assert every.problem.rules == imported(*BUSY).problem.rules


def test_a_timetable_is_written_into_the_file_in_place_of_the_one_that_it_held():
    source = college(*BUSY, *LOCKS, *ROOM_LOCKS).encode()
    problem = read_problem("college.fet", source)
    moved = {**PLACES, "3": Placement(2, 2, ("Hall",))}
    del moved["4"]

    written = write_solution(problem, Timetable(moved), source=source).encode()

    assert read_solution(problem, "solved.fet", written) == moved
    assert written.count(b"<ConstraintActivityPreferredStartingTime>") == 3
    assert written.count(b"<ConstraintTeachersMaxGapsPerWeek>") == 1


def test_a_lecture_that_the_file_lacks_cannot_be_written_into_it():
    larger = imported(activities=(*ACTIVITIES, activity(5, "Optics", "Ada", "A"))).problem

    with pytest.raises(InputError, match="no activity like the lecture '5'"):
        write_solution(larger, Timetable(), source=FET.encode())


@pytest.mark.parametrize(
    ("parts", "name"),
    [
        ({"mode": "Mornings_Afternoons"}, "mornings and afternoons"),
        ({"mode": "Block_Planning"}, "block planning"),
        ({"mode": "", "version": "5.44.0-morocco43"}, "mornings and afternoons"),
        ({"mode": "", "version": "5.48.0-ma9"}, "mornings and afternoons"),
        ({"mode": "", "version": "5.42.0-mathmake"}, "terms"),
    ],
)
def test_other_modes_are_refused_by_name(parts, name):
    assert f"It is in FET's mode for {name};" in refusal(college(**parts))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("<Room>Lab<", "<Room>Loft<", "There is no room 'Loft'."),
        ("<Day>Luni<", "<Day>luni<", "There is no day 'luni'."),
        ("<Activity_Id>2<", "<Activity_Id>9<", "There is no activity with the id '9'."),
        ("<Max_Gaps>1<", "<Max_Gaps>few<", "<Max_Gaps> must be a whole number from 0 to"),
        ("<Name>Emmy</Name>", "<Name >Ada</Name>", "The teacher 'Ada' is listed twice."),
        ("<Duration>2<", "<Duration>5<", "<Duration> must be a whole number from 0 to 4"),
        ("</Rooms_List>", "</Rooms>", "This is not well-formed XML: mismatched tag."),
        ("<Mode>", "<a>" * 20 + "<Mode>", "Elements are nested more than 12 deep."),
        ("<fet ", '<!DOCTYPE fet [<!ENTITY a "b">]><fet ', "XML entities are not accepted."),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, cause):
    text = FET.replace(old, new)

    assert refusal(text).startswith(f"college.fet, line {line_of(new, text)}: {cause}")


def test_too_many_tags_are_refused_unparsed():
    assert "At most 1,000,000 XML tags" in refusal("<a>" * 1_000_001)
