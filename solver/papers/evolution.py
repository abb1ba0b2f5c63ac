"""The loop that every algorithm with a population runs in."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from solver.kernel.state import Places
from solver.papers.feasible_timetable import load_legally
from solver.search.insertion import hopeless
from solver.search.shared_search import Rank
from solver.search.thread import Goal, Walker

Member = TypeVar("Member")


def brood(walker: Walker, size: int, breed: Callable[[], Member]) -> list[Member]:
    """That many members; or fewer, but at least one, when the time runs out."""
    members = [breed()]
    while len(members) < size and walker.spent < 1:
        members.append(breed())
    return members


def nothing_left(walker: Walker, heeds_wishes: bool) -> Goal:
    """The goal of a timetable that nothing could improve."""
    homes, unplaceable = walker.plan.homes, hopeless(walker.plan)
    forced = homes.previous - len(homes.room)

    def reached(rank: Rank) -> bool:
        wishes = rank.soft if heeds_wishes else 0
        return rank.unplaced <= unplaceable and rank.moved <= forced and not rank.hard + wishes

    return reached


def follow(
    walker: Walker, start: Places, fittest: Iterator[Places], heeds_wishes: bool = True
) -> None:
    """Offer each generation's fittest timetable, less the lectures that clash in it.

    `start` is offered first, so that the result is never worse.
    """
    goal, places = nothing_left(walker, heeds_wishes), start
    while True:
        load_legally(walker, places)
        walker.offer()
        # However short the time, there is one generation.
        overdue = walker.spent >= 1 and (places is not start or walker.race.stopped)
        if overdue or walker.has_reached(goal) or (following := next(fittest, None)) is None:
            return
        places = following
