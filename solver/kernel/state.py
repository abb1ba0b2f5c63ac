"""One timetable under search, with the counts that make the cost of a change quick to find.

It never holds a clash. Lectures that do not fit are unplaced.
"""

from typing import Annotated

import numpy as np

from solver.kernel.problem_arrays import FORBIDDEN, HARD, NONE, Plan
from solver.kernel.struct import Bundle, Flags, Ints, Ints2, Longs, Longs2, Plainly

FREE, CLOSED, SHARED = -1, -2, -3  # In place of a room's occupant.
MOST_DISPLACED = 48  # How many lectures a search for a room may consider shifting.


class Places(Bundle):
    start: Ints  # [lecture], NONE while unplaced
    room: Ints  # [lecture] an option
    weeks: Annotated[Longs, Plainly(1)]  # [lecture]
    moment: Ints  # [lecture] see TimePlan.moment

    def copy(self) -> "Places":
        return Places(**{name: getattr(self, name).copy() for name in self._fields})


class Score(Bundle):
    unplaced: int
    hard: int
    moved: int
    soft: int


class Prices(Bundle):
    """How the parts of a score add up to the energy that annealing lowers."""

    hard: float
    move: float
    soft: float
    free_moves: int  # Up to this many moved lectures count as this many.
    level: float  # A move passes at any temperature while the wishes cost at most this.


class LectureSet(Bundle):
    size: int
    item: Ints  # The first `size` are its members.
    holds: Flags  # [lecture]


class State(Bundle):
    plan: Plan
    prices: Prices
    random: int
    work: int  # Grows roughly with the time spent, but is the same on every machine.

    now: Places
    score: Score
    next: Places  # Differs from `now` only for the lectures of `move`.
    move: LectureSet
    best: Places
    best_score: Score
    changed: LectureSet  # Where `now` may differ from `best`.
    offenders: LectureSet  # Those to aim moves at: see auditing.

    present: Longs2  # [slot, word] the set of lectures under way
    occupant: Ints2  # [slot * kinds + kind, room]
    sharers: Ints2  # Like occupant, for SHARED rooms.
    seats: Ints2
    busy: Longs2  # [kind * days + day, track] periods, plus the start of its table if there is one
    week_sum: Longs2  # [kind, track] of its days, where it has an allowance
    crowd: Ints2  # [slot * kinds + kind, crowded track] lectures
    on_day: Ints2  # [tally * kinds + kind, day] lectures
    days_used: Ints  # [tally * kinds + kind]
    in_room: Ints2  # [family, option] lectures
    rooms_used: Ints  # [family]
    day_changes: Ints2  # [kind * days + day, journey]
    week_changes: Ints2  # [kind, journey]
    stops: Ints  # [period] buildings, while a day's changes are counted
    time_link_cost: Longs  # [lecture] of all its links
    room_link_cost: Longs

    # The tree of a search for a room: see rooms.find_path.
    displaced: Ints
    displacer: Ints
    visit: int
    visited: Longs  # [room] the last visit that reached it


def empty_places(plan: Plan) -> Places:
    return Places(
        start=np.full(plan.lectures, NONE),
        room=np.full(plan.lectures, NONE),
        weeks=np.ones(plan.lectures, np.int64),
        moment=np.full(plan.lectures, plan.times.never),
    )


def empty_state(plan: Plan, seed: int) -> State:
    """A timetable with every lecture unplaced."""
    lectures, kinds, days = plan.lectures, plan.kinds, plan.day_rules
    slots, tallies = plan.days * plan.periods, len(plan.week_rules.cost)
    families = len(plan.stability.cost)
    occupant = np.where(plan.rooms.time_cost == FORBIDDEN, CLOSED, FREE).repeat(kinds, axis=0)
    shared = occupant.shape if plan.rooms.has_sharing else (0, 0)
    tables = days.program.astype(np.int64) << plan.periods if days.has_table else 0 * days.program
    state = State(
        plan=plan,
        prices=Prices(hard=0.0, move=0.0, soft=0.0, free_moves=0, level=0.0),
        random=seed,
        work=0,
        now=empty_places(plan),
        score=_empty_score(plan),
        next=empty_places(plan),
        move=_empty_set(plan),
        best=empty_places(plan),
        best_score=_empty_score(plan),
        changed=_empty_set(plan),
        offenders=_empty_set(plan),
        present=_zeros(slots, (lectures + 63) // 64),
        occupant=occupant,
        sharers=_zeros(*shared),
        seats=_zeros(*shared),
        busy=np.tile(tables, (kinds, 1)),
        week_sum=_zeros(kinds, len(days.weight)),
        crowd=_zeros(slots * kinds, days.crowded_tracks),
        on_day=_zeros(tallies * kinds, plan.days),
        days_used=_zeros(tallies * kinds),
        in_room=_zeros(families, plan.rooms.cost.shape[1]),
        rooms_used=_zeros(families),
        day_changes=_zeros(kinds * plan.days, plan.journeys.count),
        week_changes=_zeros(kinds, plan.journeys.count),
        stops=_zeros(plan.periods),
        time_link_cost=_zeros(lectures),
        room_link_cost=_zeros(lectures),
        displaced=_zeros(MOST_DISPLACED),
        displacer=_zeros(MOST_DISPLACED),
        visit=0,
        visited=_zeros(plan.rooms.rooms),
    )
    state.specialise()
    return state


def _zeros(*shape: int) -> np.ndarray:
    return np.zeros(shape, np.int32)


def _empty_set(plan: Plan) -> LectureSet:
    return LectureSet(size=0, item=_zeros(plan.lectures), holds=_zeros(plan.lectures))


def _empty_score(plan: Plan) -> Score:
    # Of all the rules, only a fewest number of days is broken by having no lectures.
    hard, soft = np.divmod(plan.week_rules.cost[:, 0], HARD)
    return Score(
        unplaced=plan.lectures,
        hard=int(hard.sum()) * plan.scale,
        moved=plan.homes.previous,
        soft=int(soft.sum()) * plan.scale,
    )
