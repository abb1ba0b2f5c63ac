"""Tests of the Toronto exam format, .stu and .crs."""

import pytest

from solver.formats import read_solution, write_solution
from solver.model import InputError
from tests.solver.formats.samples import CRS, STU, check_solution, read_sample


def read_session(periods=10, stu=STU):
    return read_sample("tiny.stu", stu, periods=periods, courses=CRS.encode())


def test_each_pair_of_a_students_exams_costs_by_distance():
    assert check_solution(read_session(), "1 0\n2 1\n3 6\n").soft == 2 * 16 + 1


@pytest.mark.parametrize("periods", [10, 61, 200])
def test_there_are_exactly_the_periods_given(periods):
    last = check_solution(read_session(periods), f"1 0\n2 {periods - 3}\n3 {periods - 1}\n")

    assert (last.hard, last.soft) == (0, 8)
    assert check_solution(read_session(periods), f"3 {periods}\n").hard == 1


def test_a_solution_is_written_with_the_files_own_numbers():
    problem = read_session(61)

    timetable = read_solution(problem, "tiny.sol", b"3 60\n2 -1\n1 7\n")

    assert write_solution(problem, timetable) == "0001 7\n0003 60\n"


def test_a_missing_exam_period_count_or_crs_file_is_reported():
    with pytest.raises(InputError, match=r"tiny.stu, line 3: There is no exam '9' in tiny.crs"):
        read_session(stu=STU + "9\n")
    with pytest.raises(InputError, match="how many periods"):
        read_session(periods=None)
    with pytest.raises(InputError, match=r"the \.crs file"):
        read_sample("tiny.stu", STU, periods=10)
