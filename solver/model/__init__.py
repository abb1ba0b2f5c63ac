"""Problem and Timetable: named, immutable and validated."""

from solver.model.changes import Change, align, changes, count_moved, count_retimed
from solver.model.errors import InputError
from solver.model.grid import Grid, Period, Slot
from solver.model.parameter import Parameter, ParameterKind
from solver.model.problem import Problem
from solver.model.records import (
    Building,
    Course,
    Department,
    Group,
    Lecture,
    Owner,
    Pin,
    Professor,
    Programme,
    Room,
    Route,
    Student,
    Unavailability,
)
from solver.model.rule import Rule
from solver.model.scope import Role, Scope
from solver.model.timetable import Placement, Timetable
from solver.model.weeks import WeekPattern, Weeks

__all__ = [
    "Building",
    "Change",
    "Course",
    "Department",
    "Grid",
    "Group",
    "InputError",
    "Lecture",
    "Owner",
    "Parameter",
    "ParameterKind",
    "Period",
    "Pin",
    "Placement",
    "Problem",
    "Professor",
    "Programme",
    "Role",
    "Room",
    "Route",
    "Rule",
    "Scope",
    "Slot",
    "Student",
    "Timetable",
    "Unavailability",
    "WeekPattern",
    "Weeks",
    "align",
    "changes",
    "count_moved",
    "count_retimed",
]
