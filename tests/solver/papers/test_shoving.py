from collections import Counter

import numpy as np

from solver.model import Scope
from solver.papers.shoving import ShovingAlgorithm, by_rank, inject
from solver.rules import HeldBefore
from tests.solver.papers.helpers import pairs, places, thread_for
from tests.solver.search.small import lecture, problem

OUT = -1, -1


def holding(term, *start):
    shoving = ShovingAlgorithm(thread_for(term), term)
    shoving.timetable.load(places(*start))
    return shoving


def test_an_injected_range_replaces_the_hosts_and_leaves_no_duplicate():
    host, donor = places((0, 0), (1, 0), (1, 1), (2, 1)), places((1, 1), (0, 0), OUT, (2, 1))

    child = inject(host, donor, rooms=2, cells=range(3, 5))

    assert child.start.tolist() == [1, 1, -1, 2]
    assert child.room[[0, 1, 3]].tolist() == [1, 0, 1]


def test_reinsertion_finds_the_only_free_place_and_pushes_nobody_out():
    term = problem(*(lecture(code, group="CS1") for code in "ABCD"), periods=3)
    shoving = holding(term, (0, 0), (2, 0), OUT, OUT)

    shoving.timetable.reinsert()

    starts = shoving.timetable.copy().start.tolist()
    assert (starts[:2], sorted(starts[2:])) == ([0, 2], [-1, 1])


def test_shoving_counts_students_not_lectures_and_makes_the_shoved_weigh_more():
    sizes = {"Big": 25, "Small": 5, "Tiny": 4, "New": 10}
    people = {
        "Big": ("ada", None),
        "Small": ("ada", None),
        "Tiny": (None, "G"),
        "New": ("ada", "G"),
    }
    lectures = (lecture(code, *people[code], size=size) for code, size in sizes.items())
    shoving = holding(problem(*lectures, periods=2, rooms=(30, 30)), (0, 0), (1, 0), (1, 1), OUT)

    shoving.timetable.shove()

    assert shoving.timetable.copy().start.tolist() == [0, -1, -1, 1]
    # Spare seats of Big and New; then the conflicts, students and shoves of Small and Tiny.
    assert shoving.fitness(shoving.member()) == (0, (5 + 20) + (2 + 5 + 1) + (1 + 4 + 1))


def test_mutation_empties_a_period_and_fills_it_from_the_whole_list():
    term = problem(lecture("A"), lecture("B"), periods=1)
    shoving, seen = holding(term, (0, 0), OUT), set()
    for _ in range(20):
        shoving.mutate()
        seen.add(tuple(shoving.timetable.copy().start))

    assert seen == {(0, -1), (-1, 0)}


def test_the_first_local_search_regroups_and_never_loses_a_lecture():
    term = problem(*(lecture(code, group="CS1") for code in "ABC"), periods=3)
    shoving, seen = holding(term, (0, 0), (1, 0), (2, 0)), set()
    for _ in range(60):
        shoving.regroup()
        seen.add(tuple(shoving.timetable.copy().start))

    assert len(seen) == 6
    assert all(sorted(ranks) == [0, 1, 2] for ranks in seen)


def test_one_of_two_lectures_in_the_wrong_order_goes_back_on_the_list():
    order = HeldBefore(scope=Scope(courses=("A",)), courses=("B",))
    term = problem(lecture("A"), lecture("B"), lecture("C"), rules=(order,))

    assert pairs(holding(term, (2, 0), (1, 0), (0, 0)).timetable.copy()) == [OUT, (1, 0), (0, 0)]


def test_better_ranks_are_drawn_more_often():
    random = np.random.default_rng(1)

    drawn = Counter(by_rank(4, 1, random)[0] for _ in range(2_000))

    assert [rank for rank, _ in drawn.most_common()] == [0, 1, 2, 3]
