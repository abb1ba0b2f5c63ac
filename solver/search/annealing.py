"""The `anneal` algorithm: every thread cools its own timetable once, and the best is kept."""

from solver.search.pool import Crew
from solver.search.shared_search import Rank
from solver.search.temperature import Temperatures
from solver.search.thread import Cooling, Walker

QUENCH = 0.01  # The part of a cooling that is spent on pure descent at its end.

SKETCH = 0.02


def is_perfect(rank: Rank) -> bool:
    return not (rank.unplaced or rank.hard or rank.soft)


def cool_through(
    walker: Walker, temperatures: Temperatures, until: float, first: float = 0, last: float = 1
) -> Cooling:
    """Anneal through a part of the schedule, and end in pure descent if that is its last part."""

    def temperature(fraction: float) -> float:
        if last == 1 and fraction > 1 - QUENCH:
            return 0.0
        return temperatures.at(first + (last - first) * fraction)

    return walker.cool(temperature, until, is_perfect)


def sketch(crew: Crew, temperatures: Temperatures) -> Temperatures:
    """Cool once in haste, and return the temperatures that turned out to matter.

    It also gives a user who stops early a fair timetable, which a slow cooling has only late.
    """
    until = crew.spent + SKETCH * (1 - crew.spent)
    return temperatures.narrowed(crew.each(lambda one: cool_through(one, temperatures, until))[0])


def anneal(crew: Crew, temperatures: Temperatures) -> None:
    crew.each(lambda walker: cool_through(walker, temperatures, until=1.0))
