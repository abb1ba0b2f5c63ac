from itertools import islice

import numpy as np

from solver.kernel.state import empty_assignment
from solver.papers.operators.hill_climbers import Climber, climb, count_violators
from solver.papers.staged import StagedAlgorithm
from solver.papers.staged_chromosome import Chromosome, one_point, redrawn, uniform
from solver.rules import DifferentDays, NoGaps
from tests.solver.papers.helpers import pairs, places, thread_for
from tests.solver.search.small import lecture, problem

SCHOOL = problem(
    lecture("Art-1", "ada", "S1", needs_room=False),
    *(lecture(f"Maths-{index}", "bob", "S1", needs_room=False) for index in (1, 2, 3)),
    *(lecture(f"Music-{index}", "ada", "S2", needs_room=False) for index in (1, 2)),
    days=3,
    rooms=(),
    rules=(DifferentDays(), NoGaps(weight=1)),
)
ART, MATHS, MUSIC = [0], [1, 2, 3], [4, 5]
RANDOM = np.random.default_rng


def starting(*starts):
    return places(*((start, 0) for start in starts))


def test_each_stage_adds_the_largest_course_that_each_section_has_left():
    assert Chromosome(SCHOOL).stages(RANDOM(1)) == [[MATHS, MUSIC], [ART]]


def test_the_timetables_grow_from_one_stage_to_the_next():
    generations = StagedAlgorithm(thread_for(SCHOOL), SCHOOL).generations()

    assert [population[0].rank.unplaced for population in islice(generations, 3)] == [1, 0, 0]


def test_crossover_exchanges_whole_sections():
    mother, father = starting(0, 0, 0, 0, 0, 0), starting(1, 1, 1, 1, 1, 1)

    children = Chromosome(SCHOOL).exchange(mother, father, np.array([False, True]))

    assert [child.start.tolist() for child in children] == [[0, 0, 0, 0, 1, 1], [1, 1, 1, 1, 0, 0]]


def test_one_point_swaps_a_tail_of_the_sections_and_uniform_any_of_them():
    random = RANDOM(1)
    tails, subsets = (
        {tuple(crossover(3, random)) for _ in range(200)} for crossover in (one_point, uniform)
    )

    assert tails == {(True, True, True), (False, True, True), (False, False, True)}
    assert len(subsets) == 8


def test_a_redrawn_course_meets_on_different_days_and_no_other_is_touched():
    arrays = thread_for(SCHOOL).arrays
    for seed in range(20):
        starts = redrawn(empty_assignment(arrays), [MATHS], arrays, RANDOM(seed)).start

        assert sorted(starts[MATHS] // 4) == [0, 1, 2]
        assert starts[ART + MUSIC].tolist() == [-1, -1, -1]


def violators(staged):
    state, meetings = staged.scorer.state, staged.sections.meetings
    return [count_violators(state, meetings, climber.value, 0, 6) for climber in Climber]


def test_each_climber_sees_its_own_kind_of_fault():
    staged = StagedAlgorithm(thread_for(SCHOOL), SCHOOL)
    seen = []
    for art in (1, 0, 5, 2):  # Innocent; on top of Maths; on top of Ada's Music; after a gap.
        staged.scorer.load(starting(art, 0, 4, 8, 5, 9))
        seen.append(violators(staged))

    assert seen == [[0, 0, 0], [2, 2, 0], [0, 2, 0], [0, 0, 2]]


def test_a_climber_mends_its_range_and_leaves_the_innocent_alone():
    staged = StagedAlgorithm(thread_for(SCHOOL), SCHOOL)
    staged.scorer.load(starting(5, 0, 4, 8, 5, 9))

    climb(staged.scorer.state, staged.sections.meetings, Climber.REQUIRED.value, 4, 6)

    assert violators(staged) == [0, 0, 0]
    assert pairs(staged.scorer.state.now)[:4] == pairs(starting(5, 0, 4, 8))
