"""The `anneal` algorithm: every thread cools its own timetable once, and the best is kept."""

from solver.search.crew import Crew
from solver.search.race import Rank
from solver.search.temperature import Temperatures
from solver.search.walker import Walker

QUENCH = 0.01  # The part of a cooling that is spent on pure descent at its end.


def is_perfect(rank: Rank) -> bool:
    return not (rank.unplaced or rank.hard or rank.soft)


def cool_and_quench(walker: Walker, hot: float, cold: float, until: float) -> None:
    walker.cool(hot, cold, until - QUENCH * (until - walker.spent), is_perfect)
    walker.cool(cold, cold / 20, until, is_perfect)


def anneal(crew: Crew, temperatures: Temperatures) -> None:
    crew.each(lambda walker: cool_and_quench(walker, *temperatures, until=1.0))
