"""Leaves lectures out until no required rule is broken that leaving one out can keep."""

from solver.kernel.state import Places
from solver.model import Problem
from solver.rules import check
from solver.search.shared_search import Solution
from solver.search.thread import Walker


def shed_offenders(walker: Walker, problem: Problem, start: Places) -> Solution:
    """The kernel cannot tell a limit from a minimum, so the checker says what must be mended."""
    places, position = start.copy(), problem.roster.position
    walker.load(places)

    def harm_without(lecture: int) -> tuple[bool, int, int, int]:
        was, places.start[lecture] = places.start[lecture], -1
        walker.load(places)
        places.start[lecture] = was
        rank = walker.rank
        return problem.lectures[lecture].pin is not None, rank.hard, rank.moved, rank.soft

    while walker.rank.hard:
        report = check(problem, walker.race.compiled.timetable(places), only_required=True)
        broken = [one for one in report.violations if not one.rule.is_minimum]
        if not broken:
            break
        for violation in broken:
            lectures = [position[code] for code in violation.lectures]
            if (places.start[lectures] >= 0).all():
                places.start[min(lectures, key=harm_without)] = -1
        walker.load(places)
    return walker.best
