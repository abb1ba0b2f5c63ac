"""AbouElhamayed's local search: each gene in turn takes its best value, the others held still."""

import math

from solver.kernel.jit import entry, routine
from solver.kernel.move_staging import stage
from solver.kernel.problem_arrays import entries
from solver.kernel.rng import pick
from solver.kernel.state import Places, State
from solver.kernel.struct import Bundle, Ints
from solver.kernel.try_move import attempt
from solver.papers.operators.room_clashes import room_clash_energy

IMPROVEMENT = -0.5  # Costs are whole numbers, so only a real gain is below this.
GENE_PENALTY = 1e10  # Above any wish, and below a broken rule.


class Genes(Bundle):
    order: Ints  # A lecture stands for its time gene; that plus `lectures`, for its room gene.


@routine
def _changed_genes(lecture: int, places: Places, previous: Places) -> int:
    if previous.start[lecture] < 0:
        return 0
    same_time = (
        places.start[lecture] == previous.start[lecture]
        and places.weeks[lecture] == previous.weeks[lecture]
    )
    return 2 - same_time - (places.room[lecture] == previous.room[lecture])


@routine
def _limit(state: State, lecture: int, previous: Places) -> float:
    """The most that the kernel may charge for the staged change, if the fitness is to improve."""
    if state.now.start[lecture] < 0:
        return math.inf
    changed = _changed_genes(lecture, state.next, previous)
    changed -= _changed_genes(lecture, state.now, previous)
    return IMPROVEMENT - changed * GENE_PENALTY - room_clash_energy(state)


@entry
def sweep(state: State, genes: Genes, previous: Places) -> int:
    """Return how many values were tried. Every gene must have at least one, as must its partner."""
    plan, now, tried = state.plan, state.now, 0
    times, rooms = plan.times, plan.rooms
    for position in range(len(genes.order)):
        is_room, lecture = divmod(genes.order[position], plan.lectures)
        if is_room and now.start[lecture] < 0:
            continue
        values = rooms.allowed if is_room else times.allowed
        alternates = not is_room and times.weeks[lecture, 0] != times.weeks[lecture, 1]
        for value in entries(values, rooms.profile[lecture] if is_room else times.profile[lecture]):
            for parity in range(1 + alternates):
                start, room, weeks = now.start[lecture], values.item[value], now.weeks[lecture]
                if not is_room:
                    start, room = values.item[value], now.room[lecture]
                    weeks = times.weeks[lecture, parity]
                if now.start[lecture] < 0:  # Its room was closed.
                    room = pick(state, rooms.allowed, rooms.profile[lecture])
                stage(state, lecture, start, room, weeks)
                attempt(state, _limit(state, lecture, previous), False, True)
                tried += 1
    return tried
