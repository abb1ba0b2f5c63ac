"""Merges the day and week rules of all who have the same lectures."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from math import gcd
from typing import NamedTuple

import numpy as np

from solver.compiler.array_builders import bit_mask, inverted, lists, numbered, price
from solver.kernel.day_costs import fill_table
from solver.kernel.problem_arrays import DayPlan, WeekPlan
from solver.model import Problem
from solver.rules.core.cost_terms import DayCountTerm, DayTerm, WeekTerm
from solver.rules.kinds.exam_rooms import may_overlap

LARGEST_TABLE = 1 << 21  # Entries. Beyond this the kernel runs the programs themselves.


class _Track(NamedTuple):
    """An allowance is for one sum, so a term that has one is a track of its own."""

    lectures: tuple[int, ...]
    allowance: int = 0
    step: tuple = ()


def compile_days(problem: Problem, terms: Sequence[DayTerm]) -> DayPlan:
    days, periods = len(problem.grid.days), len(problem.grid.periods)
    merged: dict[_Track, Counter] = defaultdict(Counter)
    for term in terms:
        step = term.measure, term.limit, term.periods
        track = _Track(term.lectures, term.allowance, step if term.allowance else ())
        merged[track][step] += price(term.weight) * term.multiplier
    unattended = {term.lectures for term in terms if term.may_overlap}
    overlapping = list(may_overlap(problem).values())
    watchers = inverted(enumerate(overlapping), len(problem.lectures))

    def is_crowded(lectures: tuple[int, ...]) -> bool:
        shared = [watcher for lecture in lectures for watcher in watchers[lecture]]
        return len(set(shared)) < len(shared) or lectures in unattended

    crowded = [one for one in merged if (overlapping or unattended) and is_crowded(one.lectures)]
    tracks = list(dict.fromkeys([*crowded, *merged]))
    weights = [gcd(*merged[track].values()) for track in tracks]
    mask = cache(bit_mask)
    program, programs = numbered(
        tuple(
            (measure, limit, mask(marked[day]), cost // weight)
            for (measure, limit, marked), cost in merged[track].items()
        )
        for day in range(days)
        for track, weight in zip(tracks, weights, strict=True)
    )
    numbers = list(enumerate(track.lectures for track in tracks))
    entries = len(programs) << periods
    plan = DayPlan(
        tracks=lists(inverted(numbers[len(crowded) :], len(problem.lectures))),
        crowded=lists(inverted(numbers[: len(crowded)], len(problem.lectures))),
        crowded_tracks=len(crowded),
        weight=np.array(weights),
        allowance=np.array([track.allowance for track in tracks]),
        has_allowances=any(track.allowance for track in tracks),
        program=program.reshape(days, len(tracks)),
        first_step=np.cumsum([0, *map(len, programs)]),
        steps=np.array([step for steps in programs for step in steps], np.int64).reshape(-1, 4),
        has_table=entries <= LARGEST_TABLE,
        table=np.zeros(entries if entries <= LARGEST_TABLE else 0, np.int64),
    )
    fill_table(plan, periods)
    return plan


def compile_weeks(
    problem: Problem, terms: Sequence[WeekTerm], daily: Sequence[DayCountTerm]
) -> WeekPlan:
    counts = len(problem.grid.days) + 1
    weeks_differ = len(problem.roster.week_classes) > 1
    merged: dict[tuple[tuple[int, ...], bool], np.ndarray] = defaultdict(
        lambda: np.zeros(counts, np.int64)
    )
    for term in terms:
        if any(term.amounts[: len(term.lectures) + 1]):
            cost = np.array(term.amounts, np.int64) * price(term.weight) * term.multiplier
            merged[term.lectures, term.weekly and weeks_differ] += cost
    daily = [term for term in daily if len(term.lectures) > term.most]
    tallies = [*merged, *((term.lectures, weeks_differ) for term in daily)]
    members = enumerate(lectures for lectures, _ in tallies)
    return WeekPlan(
        tallies=lists(inverted(members, len(problem.lectures))),
        cost=np.reshape([*merged.values(), *np.zeros((len(daily), counts), int)], (-1, counts)),
        weekly=np.array([weekly for _, weekly in tallies]),
        most_a_day=np.array([0] * len(merged) + [term.most for term in daily]),
        excess_cost=np.array([0] * len(merged) + [price(term.weight) for term in daily]),
    )
