"""Unassigns lectures until every required limit is kept."""

from solver.kernel.state import Assignment
from solver.model import Problem
from solver.rules import check
from solver.search.shared_search import Solution
from solver.search.thread import SearchThread


def unassign_violators(thread: SearchThread, problem: Problem, start: Assignment) -> Solution:
    """Unassign a lecture of each violation, until only required minimums are broken.

    The kernel cannot tell a limit from a minimum, so the checker lists the violations.
    """
    assignment, lecture_index = start.copy(), problem.roster.lecture_index
    thread.load(assignment)

    def rank_without(lecture: int) -> tuple[bool, int, tuple[int, int], float]:
        start_before, assignment.start[lecture] = assignment.start[lecture], -1
        thread.load(assignment)
        assignment.start[lecture] = start_before
        rank = thread.rank
        return problem.lectures[lecture].pin is not None, rank.hard, rank.excess_changes, rank.soft

    while thread.rank.hard:
        report = check(problem, thread.shared.compiled.timetable(assignment), only_required=True)
        broken = [violation for violation in report.violations if not violation.rule.is_minimum]
        if not broken:
            break
        for violation in broken:
            lectures = [lecture_index[code] for code in violation.lectures]
            if (assignment.start[lectures] >= 0).all():
                assignment.start[min(lectures, key=rank_without)] = -1
        thread.load(assignment)
    return thread.best
