"""A problem in each format, small enough to work out on paper."""

from solver.formats import read_problem, read_solution
from solver.rules import check

CTT = """\
Name: Tiny
Courses: 2
Rooms: 2
Days: 2
Periods_per_day: 4
Curricula: 1
Constraints: 1

COURSES:
algebra ada 2 2 30
logic emmy 1 1 10

ROOMS:
small 25
large 50

CURRICULA:
year1 2 algebra logic

UNAVAILABILITY_CONSTRAINTS:
logic 1 3

END.
"""
ECTT = """\
Name: Tiny
Courses: 2
Rooms: 2
Days: 2
Periods_per_day: 4
Curricula: 1
Min_Max_Daily_Lectures: 2 2
UnavailabilityConstraints: 1
RoomConstraints: 1

COURSES:
algebra ada 2 2 30 1
logic emmy 1 1 10 0

ROOMS:
small 25 0
large 50 1

CURRICULA:
year1 2 algebra logic

UNAVAILABILITY_CONSTRAINTS:
logic 1 3

ROOM_CONSTRAINTS:
algebra small

END.
"""
SOLUTION = "algebra small 0 0\nalgebra large 0 1\nlogic large 0 3\n"

# Three events, two rooms, a feature and two students. The first student attends everything.
TIM = "3 2 1 2\n2\n1\n1 1 1\n1 0 0\n0\n1\n0\n0\n1\n"
# Event 0 may not be in slot 0, and comes before event 1.
TIM_2007 = TIM + "0" + " 1" * (3 * 45 - 1) + "\n0 1 0\n-1 0 0\n0 0 0\n"

CRS = "0001 2\n0002 2\n0003 1\n"
STU = "0001 0002\n0001 0002 0003\n"


def read_sample(name, text, **options):
    return read_problem(name, text.encode(), **options)


def check_solution(problem, solution):
    return check(problem, read_solution(problem, "tiny.sol", solution.encode()))


def costs_by_rule(report):
    totals = {}
    for violation in report.violations:
        totals[violation.rule.key] = totals.get(violation.rule.key, 0) + violation.cost
    return totals
