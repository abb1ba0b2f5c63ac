"""Gets every lecture into the timetable, free of clashes."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from solver.kernel.problem_arrays import Plan
from solver.kernel.tabu_insertion import Waiting, place
from solver.search.thread import BURST, Walker

PATIENCE = 0.35  # The part of the time that may pass with no progress, when wishes are waiting.
LATEST = 0.85
FIRST_WEIGHT = 3_000  # For each period of a lecture. Every try adds 1.
AT_HOME = 1.5  # In a re-solve, evicting a lecture that has not moved yet costs a move.
HEAT = 0.35, 0.15  # Of the median weight, from the start of a round to its end.
FIRST_ROUND = 30  # Bursts; each round is twice as long as the one before.


def choices(plan: Plan) -> np.ndarray:
    """For each lecture, its allowed starts times its allowed rooms."""
    starts = np.diff(plan.times.allowed.first)[plan.times.profile]
    return starts.astype(np.int64) * np.diff(plan.rooms.allowed.first)[plan.rooms.profile]


def hopeless(plan: Plan) -> int:
    return int((choices(plan) == 0).sum())


def waiting_list(walker: Walker) -> Waiting:
    """The unplaced lectures that have any place at all, those with the least freedom last."""
    plan, placed = walker.plan, walker.state.now.start >= 0
    rivals = np.concatenate([[0], np.bitwise_count(plan.clashes.bits.view(np.uint64)).cumsum()])
    crowding = (1 + np.diff(rivals[plan.clashes.words.first])) * plan.length
    freedom = np.sqrt(choices(plan)) / crowding * walker.random.uniform(1, 1.3, plan.lectures)
    unplaced = np.flatnonzero(~placed & (freedom > 0))
    order = unplaced[np.argsort(-freedom[unplaced], kind="stable")]
    at_home = placed & (plan.homes.previous > 0)
    weight = FIRST_WEIGHT * plan.length * np.where(at_home, AT_HOME, 1)
    return Waiting(
        size=len(order),
        lecture=np.pad(order, (0, plan.lectures - len(order))),
        fresh=len(order),
        step=0,
        heeds_rules=False,
        weight=weight.astype(np.int64),
        barred_until=np.zeros((plan.lectures, plan.days * plan.periods), np.int32),
    )


def _heats() -> Iterator[float]:
    for round_ in count():
        yield from np.geomspace(*HEAT, FIRST_ROUND << round_).tolist()


def place_all(walker: Walker, until: float, patience: float) -> None:
    """Leave the walker at the timetable with the fewest unplaced lectures that it finds."""
    waiting, least = waiting_list(walker), hopeless(walker.plan)
    fewest, last_progress = walker.rank.unplaced, walker.spent
    heats = _heats()
    while not walker.has_reached(lambda rank: rank.unplaced <= least):
        # However short the time, each lecture is tried once.
        overdue = walker.spent >= min(until, last_progress + patience)
        if overdue and (not waiting.fresh or walker.race.stopped):
            break
        heat = next(heats) * float(np.median(waiting.weight))
        walker.iterations += place(walker.state, waiting, heat, walker.burst_iterations, BURST)
        walker.offer()
        if walker.rank.unplaced < fewest:
            fewest, last_progress = walker.rank.unplaced, walker.spent
    walker.load(walker.best.places)
