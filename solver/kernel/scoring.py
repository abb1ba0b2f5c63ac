"""Weighs and compares scores, and keeps the best timetable that a state has reached."""

from solver.kernel.jit import inline
from solver.kernel.move_staging import copy_placement
from solver.kernel.problem_arrays import hard_part, soft_part
from solver.kernel.state import State


@inline
def energy(state: State, cost: int) -> float:
    return hard_part(cost) * state.objective.hard + soft_part(cost) * state.objective.soft


@inline
def move_energy(state: State, more_moved: int) -> float:
    moved, free = state.score.moved, state.objective.free_moves
    return (max(moved + more_moved, free) - max(moved, free)) * state.objective.move


@inline
def beats_best(state: State) -> bool:
    score, best, free = state.score, state.best_score, state.objective.free_moves
    if score.unplaced != best.unplaced:
        return score.unplaced < best.unplaced
    if score.hard != best.hard:
        return score.hard < best.hard
    if max(score.moved, free) != max(best.moved, free):
        return score.moved < best.moved
    return score.soft < best.soft or (score.soft == best.soft and score.moved < best.moved)


@inline
def keep_as_best(state: State) -> None:
    changed, score, best = state.changed, state.score, state.best_score
    for index in range(changed.size):
        changed.contains[changed.items[index]] = False
        copy_placement(changed.items[index], state.now, state.best)
    changed.size = 0
    best.unplaced, best.hard = score.unplaced, score.hard
    best.moved, best.soft = score.moved, score.soft
