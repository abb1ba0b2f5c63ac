"""Özcan's chromosome: sections, which hold courses, which hold meetings. A course is one gene."""

from collections import defaultdict

import numpy as np

from solver.kernel.problem_arrays import NONE, ProblemArrays
from solver.kernel.state import Assignment
from solver.model import Problem
from solver.papers.array_views import mixed, random_assignment
from solver.papers.operators.hill_climbers import Meetings


class Chromosome:
    """The layout of the genes. A section is the courses that have the same groups."""

    def __init__(self, problem: Problem) -> None:
        sections = defaultdict(list)
        for course, lectures in problem.roster.of_course.items():
            sections[frozenset(problem.lectures[lectures[0]].groups) or course].append(lectures)
        self.courses: list[list[list[int]]] = list(sections.values())  # [section][course]
        order = [lecture for courses in self.courses for course in courses for lecture in course]
        self.of_lecture = np.zeros(len(order), np.int32)
        self.ranges: dict[range, list[range]] = {}  # In that order: each section, and its courses.
        end = 0
        for section, courses in enumerate(self.courses):
            bounds = np.cumsum([end, *map(len, courses)]).tolist()
            self.ranges[range(end, bounds[-1])] = list(map(range, bounds, bounds[1:]))
            self.of_lecture[order[end : bounds[-1]]], end = section, bounds[-1]
        self.meetings = Meetings(lecture=np.array(order), section=self.of_lecture)

    def stages(self, random: np.random.Generator) -> list[list[list[int]]]:
        """The courses that each stage adds: of every section, the one with the most meetings."""
        stages = defaultdict(list)
        for courses in self.courses:
            for stage, course in enumerate(
                sorted(courses, key=lambda lectures: (-len(lectures), random.random()))
            ):
                stages[stage].append(course)
        return list(stages.values())

    def exchange(
        self, mother: Assignment, father: Assignment, swapped: np.ndarray
    ) -> list[Assignment]:
        """Two children, which have the flagged sections from the other parent."""
        flags = swapped[self.of_lecture]
        return [mixed(mother, father, flags, flags), mixed(father, mother, flags, flags)]


def uniform(sections: int, random: np.random.Generator) -> np.ndarray:
    """mUX: each section is swapped as a whole, or not, by the toss of a coin."""
    return random.random(sections) < 0.5


def one_point(sections: int, random: np.random.Generator) -> np.ndarray:
    """m1PTX: everything from the start of one section on is swapped."""
    return np.arange(sections) >= random.integers(sections)


def redrawn(
    assignment: Assignment,
    courses: list[list[int]],
    arrays: ProblemArrays,
    random: np.random.Generator,
) -> Assignment:
    """Give these courses random places, each meeting on its own day as long as days are left."""
    fresh, times, flags = (
        random_assignment(arrays, random),
        arrays.times,
        np.zeros(arrays.lectures, bool),
    )
    for course in courses:
        flags[course] = True
        used = np.zeros(arrays.days, bool)
        for lecture in course:
            if fresh.start[lecture] == NONE:
                continue
            if used[times.day[fresh.start[lecture]]]:
                row = times.profile[lecture]
                starts = times.allowed.items[
                    times.allowed.offsets[row] : times.allowed.offsets[row + 1]
                ]
                if len(free := starts[~used[times.day[starts]]]):
                    fresh.start[lecture] = free[random.integers(len(free))]
            used[times.day[fresh.start[lecture]]] = True
    return mixed(assignment, fresh, flags, flags)
