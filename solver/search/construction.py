"""Everything that outranks the wishes: placing lectures, keeping required rules, moving few."""

from itertools import count

from solver.kernel.state import Places
from solver.search.insertion import LATEST, PATIENCE, place_all
from solver.search.repair import repair
from solver.search.shared_search import Rank
from solver.search.thread import Walker

MOVE_TEMPERATURES = 0.35, 0.1  # In moved lectures.
FIRST_ROUND = 8  # Bursts. Rounds grow, since nobody knows how slowly a problem needs to be cooled.
GROWTH = 1.3
SHARE_FOR_MOVES = 0.7


def found(walker: Walker, start: Places, has_wishes: bool) -> None:
    """Leave the walker at the best timetable that it finds from `start`, ignoring wishes."""
    until, patience = (LATEST, PATIENCE) if has_wishes else (1.0, 1.0)
    walker.load(start)
    walker.offer()
    place_all(walker, until, patience)
    repair(walker, until)
    if walker.plan.homes.previous:
        _move_fewer(walker, start, SHARE_FOR_MOVES if has_wishes else 1.0)


def _move_fewer(walker: Walker, start: Places, until: float) -> None:
    """Anneal the number of moves, in rounds that alternately go on and start over."""
    homes = walker.plan.homes
    forced = homes.previous - len(homes.room)

    def moves_only_the_forced(rank: Rank) -> bool:
        return rank.moved <= forced and rank[:2] <= best.rank[:2]

    best = walker.best
    walker.set_prices(hard=3 / walker.plan.scale, move=1, soft=0)
    for round_ in count():
        if walker.spent >= until or walker.has_reached(moves_only_the_forced):
            break
        if round_ % 2:
            walker.load(start)
            place_all(walker, until, PATIENCE / 10)
            repair(walker, min(until, walker.spent + PATIENCE / 10))
        bursts = int(FIRST_ROUND * GROWTH ** (round_ / 2))
        walker.cool_for(*MOVE_TEMPERATURES, bursts, until, moves_only_the_forced)
        best = min(best, walker.best, key=lambda solution: solution.rank)
        walker.load(best.places)
