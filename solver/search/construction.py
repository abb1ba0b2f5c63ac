"""Builds the first timetable: places the lectures, repairs required rules, and minimises moves."""

from itertools import count

from solver.kernel.state import Assignment
from solver.search.insertion import LATEST, PATIENCE, place_all
from solver.search.repair import repair
from solver.search.shared_search import Rank
from solver.search.thread import SearchThread

MOVE_TEMPERATURES = 0.35, 0.1  # In moved lectures.
FIRST_ROUND = 8  # In chunks. Rounds grow, because the cooling that a problem needs is unknown.
GROWTH = 1.3
SHARE_FOR_MOVES = 0.7


def construct(thread: SearchThread, start: Assignment, has_wishes: bool) -> None:
    """Leave the thread at the best timetable that it finds from `start`, ignoring wishes."""
    until, patience = (LATEST, PATIENCE) if has_wishes else (1.0, 1.0)
    thread.load(start)
    thread.offer()
    place_all(thread, until, patience)
    repair(thread, until)
    if thread.arrays.previous.placed:
        _move_fewer(thread, start, SHARE_FOR_MOVES if has_wishes else 1.0)


def _move_fewer(thread: SearchThread, start: Assignment, until: float) -> None:
    """Anneal the number of moves, in rounds that alternately continue and restart from `start`."""
    previous = thread.arrays.previous
    forced = previous.placed - len(previous.room)

    def moves_only_the_forced(rank: Rank) -> bool:
        return rank.moved <= forced and rank[:2] <= best.rank[:2]

    best = thread.best
    thread.set_objective(hard=3 / thread.arrays.scale, move=1, soft=0)
    for round_ in count():
        if thread.spent >= until or thread.has_reached(moves_only_the_forced):
            break
        if round_ % 2:
            thread.load(start)
            place_all(thread, until, PATIENCE / 10)
            repair(thread, min(until, thread.spent + PATIENCE / 10))
        chunks = int(FIRST_ROUND * GROWTH ** (round_ / 2))
        thread.cool_for(*MOVE_TEMPERATURES, chunks, until, moves_only_the_forced)
        best = min(best, thread.best, key=lambda solution: solution.rank)
        thread.load(best.assignment)
