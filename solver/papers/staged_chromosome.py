"""Özcan's chromosome: sections, which hold courses, which hold meetings. A course is one gene."""

from collections import defaultdict

import numpy as np

from solver.kernel.problem_arrays import NONE, Plan
from solver.kernel.state import Places
from solver.model import Problem
from solver.papers.array_views import mixed, random_places
from solver.papers.operators.hill_climbers import Meetings


class Sections:
    """A section is the courses whose first lectures have the same groups."""

    def __init__(self, problem: Problem) -> None:
        found = defaultdict(list)
        for course, lectures in problem.roster.of_course.items():
            found[frozenset(problem.lectures[lectures[0]].groups) or course].append(lectures)
        self.courses: list[list[list[int]]] = list(found.values())  # [section][course]
        order = [one for courses in self.courses for course in courses for one in course]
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
                sorted(courses, key=lambda one: (-len(one), random.random()))
            ):
                stages[stage].append(course)
        return list(stages.values())

    def exchange(self, mother: Places, father: Places, swapped: np.ndarray) -> list[Places]:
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
    places: Places, courses: list[list[int]], plan: Plan, random: np.random.Generator
) -> Places:
    """Give these courses random places, with a day for each meeting while there are any left."""
    fresh, times, flags = random_places(plan, random), plan.times, np.zeros(plan.lectures, bool)
    for course in courses:
        flags[course] = True
        used = np.zeros(plan.days, bool)
        for lecture in course:
            if fresh.start[lecture] == NONE:
                continue
            if used[times.day[fresh.start[lecture]]]:
                row = times.profile[lecture]
                starts = times.allowed.item[times.allowed.first[row] : times.allowed.first[row + 1]]
                if len(free := starts[~used[times.day[starts]]]):
                    fresh.start[lecture] = free[random.integers(len(free))]
            used[times.day[fresh.start[lecture]]] = True
    return mixed(places, fresh, flags, flags)
