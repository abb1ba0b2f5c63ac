"""The generation loop that the papers' population algorithms share."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from solver.kernel.state import Assignment
from solver.model.ranking import Rank
from solver.papers.feasible_timetable import load_feasible
from solver.search.insertion import count_unplaceable
from solver.search.thread import Goal, SearchThread

Member = TypeVar("Member")


def make_population(thread: SearchThread, size: int, breed: Callable[[], Member]) -> list[Member]:
    """Breed `size` members. When the time runs out there are fewer, but at least one."""
    members = [breed()]
    while len(members) < size and thread.spent < 1:
        members.append(breed())
    return members


def optimality_goal(thread: SearchThread, counts_wishes: bool) -> Goal:
    """A goal that only a provably optimal timetable meets."""
    previous, unplaceable = thread.arrays.previous, count_unplaceable(thread.arrays)
    forced = thread.ranking.in_order(previous.forced_moves, previous.forced_retimes)

    def reached(rank: Rank) -> bool:
        wishes = rank.soft if counts_wishes else 0
        return (
            rank.unplaced <= unplaceable
            and rank.excess_changes <= forced
            and not rank.hard + wishes
        )

    return reached


def run_generations(
    thread: SearchThread,
    start: Assignment,
    fittest: Iterator[Assignment],
    counts_wishes: bool = True,
) -> None:
    """Offer each generation's fittest timetable, without the lectures that clash in it.

    `start` is offered first, so that the result is never worse.
    """
    goal, assignment = optimality_goal(thread, counts_wishes), start
    while True:
        load_feasible(thread, assignment)
        thread.offer()
        # However short the time, there is one generation.
        overdue = thread.spent >= 1 and (assignment is not start or thread.shared.stopped)
        if overdue or thread.has_reached(goal) or (following := next(fittest, None)) is None:
            return
        assignment = following
