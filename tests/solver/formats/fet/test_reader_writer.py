"""Tests of reading and writing .fet files."""

import pytest

from solver.formats import read_problem, read_solution, write_solution
from solver.model import Group, InputError, Lecture, Pin, Placement, Room, Timetable
from solver.rules import check
from tests.solver.formats.fet_files import (
    ACTIVITIES,
    FET,
    PLACEMENTS,
    ROOM_LOCKS,
    TIME_LOCKS,
    TYPICAL_CONSTRAINTS,
    activity,
    college_xml,
    constraint,
    import_college,
    lock,
    xml,
)


def error_message(text):
    with pytest.raises(InputError) as caught:
        read_problem("college.fet", text.encode())
    return str(caught.value)


def line_of(fragment, text):
    return text[: text.index(fragment)].count("\n") + 1


def test_fet_lists_become_records():
    imported = import_college()
    problem = imported.problem

    assert (problem.grid.days, imported.hour_names) == (
        ("Luni", "Marti", "Joi"),
        ("I", "II", "III", "IV"),
    )
    assert [professor.code for professor in problem.professors] == [
        "Ada",
        "Emmy",
        "ada ",
        "(blank 1)",
    ]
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
    assert (imported.notes, imported.timetable, problem.rules) == ((), None, ())


def test_the_report_counts_whatever_is_left_out():
    imported = import_college(
        constraint("TeachersMaxSiestas", Most=1),
        constraint("TeachersMaxSiestas", Most=2),
        constraint("StudentsMaxSiestas", weight=90),
        constraint("TeachersMaxGapsPerDay", Max_Gaps=0, Active="false"),
        constraint("TwoActivitiesGrouped", First_Activity_Id=1, Second_Activity_Id=5),
        activities=(*ACTIVITIES, activity(5, "Optics", "Ada", "A", Active="false")),
        rooms=[xml("Room", Name="Roof", Comments="Windy")],
    )

    assert imported.notes == (
        "Not supported: TeachersMaxSiestas, used 2 times. It is required, so no timetable counts "
        "as complete.",
        "Not supported: StudentsMaxSiestas, used 1 time. It is left out.",
        "Left out because they are inactive: 1 of the activities.",
        "Left out because they are inactive: 1 of the constraints.",
        "Not used here, but kept in the file that is written back: Comments (1).",
    )


def test_with_an_unsupported_requirement_no_timetable_is_complete():
    timetable = Timetable(PLACEMENTS)

    assert check(import_college(*TYPICAL_CONSTRAINTS).problem, timetable).complete
    report = check(
        import_college(*TYPICAL_CONSTRAINTS, constraint("TeachersMaxSiestas")).problem, timetable
    )
    assert [violation.sentence for violation in report.violations] == [
        "To be checked by hand: FET's TeachersMaxSiestas, used 1 time."
    ]
    assert not report.complete


def test_locks_are_pins_unless_every_activity_is_locked():
    partly_locked = import_college(*TYPICAL_CONSTRAINTS, *TIME_LOCKS[:2])
    fully_locked = import_college(
        *TYPICAL_CONSTRAINTS, *TIME_LOCKS[:3], lock(4, "Marti", "II", "true"), *ROOM_LOCKS
    )

    assert (
        partly_locked.timetable
        is import_college(*TYPICAL_CONSTRAINTS, *TIME_LOCKS).timetable
        is None
    )
    assert [lecture.pin for lecture in partly_locked.problem.lectures[1:3]] == [
        Pin(day=1, period=0),
        None,
    ]
    assert fully_locked.timetable == PLACEMENTS
    assert [lecture.pin for lecture in fully_locked.problem.lectures] == [None] * 3 + [
        Pin(day=1, period=1)
    ]
    assert fully_locked.problem.rules == import_college(*TYPICAL_CONSTRAINTS).problem.rules


def test_writing_a_timetable_replaces_the_files_earlier_locks():
    source = college_xml(*TYPICAL_CONSTRAINTS, *TIME_LOCKS, *ROOM_LOCKS).encode()
    problem = read_problem("college.fet", source)
    moved = {**PLACEMENTS, "3": Placement(2, 2, ("Hall",))}
    del moved["4"]

    written = write_solution(problem, Timetable(moved), source=source).encode()

    assert read_solution(problem, "solved.fet", written) == moved
    assert written.count(b"<ConstraintActivityPreferredStartingTime>") == 3
    assert written.count(b"<ConstraintTeachersMaxGapsPerWeek>") == 1


def test_a_lecture_that_the_file_lacks_cannot_be_written_into_it():
    larger = import_college(activities=(*ACTIVITIES, activity(5, "Optics", "Ada", "A"))).problem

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
    assert f"It is in FET's mode for {name};" in error_message(college_xml(**parts))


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
def test_an_error_names_its_line(old, new, cause):
    text = FET.replace(old, new)

    assert error_message(text).startswith(f"college.fet, line {line_of(new, text)}: {cause}")


def test_too_many_tags_are_refused_unparsed():
    assert "At most 1,000,000 XML tags" in error_message("<a>" * 1_000_001)


@pytest.mark.parametrize("locks", [(), (*TIME_LOCKS, *ROOM_LOCKS)], ids=["unlocked", "locked"])
@pytest.mark.parametrize(
    ("kind", "fields", "repeated"),
    [
        ("ActivityPreferredRoom", {"Activity_Id": 4, "Room": ["Hall", "Lab"]}, "Room"),
        (
            "ActivityPreferredRoom",
            {"Activity_Id": 4, "Room": "Hall", "Preferred_Room": "Lab"},
            "Preferred_Room",
        ),
        ("ActivityPreferredRoom", {"Activity_Id": [3, 4], "Room": "Lab"}, "Activity_Id"),
        ("TeacherHomeRoom", {"Teacher": "Ada", "Room": ["Hall", "Lab"]}, "Room"),
        ("TeacherHomeRoom", {"Teacher": ["Ada", "Emmy"], "Room": "Lab"}, "Teacher"),
        ("TeachersMaxGapsPerWeek", {"Max_Gaps": [1, 2]}, "Max_Gaps"),
        (
            "ActivityPreferredStartingTime",
            {"Activity_Id": 4, "Preferred_Day": ["Luni", "Joi"]},
            "Preferred_Day",
        ),
    ],
)
def test_two_values_where_one_belongs_are_refused(kind, fields, repeated, locks):
    message = error_message(college_xml(*locks, constraint(kind, **fields)))

    assert message.startswith("college.fet, line ")
    assert message.endswith(f"<Constraint{kind}> may have only one <{repeated}>.")


def test_a_value_that_is_merely_repeated_is_read_once():
    repeated = import_college(constraint("TeacherHomeRoom", Teacher="Ada", Room=["Lab", "Lab"]))
    single = import_college(constraint("TeacherHomeRoom", Teacher="Ada", Room="Lab"))

    assert repeated.problem == single.problem


def test_a_rooms_unavailability_must_name_the_room():
    text = college_xml(constraint("RoomNotAvailableTimes"))

    assert error_message(text).endswith("It names no room.")
