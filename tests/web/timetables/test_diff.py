"""The words for a difference between two timetables."""

from solver.model import Placement, Timetable
from tests.web.faculty import small_faculty
from timetable_web.timetables.diff import by_course, summarise
from timetable_web.timetables.moves import list_moves

BEFORE = {
    "PROG-1": Placement(0, 0, ("A1",)),
    "PROG-2": Placement(1, 0, ("A1",)),
    "ALG-1": Placement(2, 0, ("A1",)),
}


def changes_to(after):
    return list_moves(small_faculty(), Timetable(BEFORE), Timetable(after))


def test_the_summary_puts_changes_of_time_first():
    after = {"PROG-1": Placement(0, 0, ("B2",)), "PROG-2": Placement(3, 1, ("A1",))}

    assert summarise(changes_to(after)) == ("1 changes time, 1 has no place, 1 only changes room")
    assert summarise(changes_to(BEFORE)) == "No lecture moves"


def test_the_net_change_of_a_course_leaves_out_the_times_that_it_keeps():
    after = BEFORE | {"PROG-1": Placement(1, 0, ("B2",)), "PROG-2": Placement(3, 1, ("A1",))}

    [course] = by_course(changes_to(after))

    assert (course.name, course.times_lost, course.times_gained) == (
        "Programming",
        ["Monday 08:00"],
        ["Thursday 09:00"],
    )
