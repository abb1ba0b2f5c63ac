from solver.model import Owner, Unavailability, Weeks
from solver.papers.genetic import GeneticAlgorithm, changed_genes, cross
from solver.rules import NoGaps
from tests.solver.papers.helpers import monday, pairs, places, thread_for
from tests.solver.search.small import lecture, problem, solved

TWO = lecture("A", "ada", "CS1"), lecture("B", "bob", "CS1")


def test_crossover_cuts_through_the_times_or_through_the_rooms():
    mother, father = places((0, 0), (1, 1)), places((2, 2), (3, 3))

    assert pairs(cross(mother, father, 1)) == [(0, 2), (3, 3)]
    assert pairs(cross(mother, father, 3)) == [(0, 0), (1, 3)]


def test_a_time_and_a_room_are_a_changed_gene_each_unless_the_old_place_is_gone():
    previous = places((0, 0), (1, 0), (2, 0), (-1, -1))

    assert changed_genes(places((0, 0), (3, 0), (0, 1), (2, 1)), previous) == 0 + 1 + 2 + 0


def test_one_clash_is_worse_than_any_wish():
    term = problem(*TWO, rooms=(9, 9), rules=(NoGaps(weight=1_000),))
    genetic = GeneticAlgorithm(thread_for(term), term)

    gaps, clash = genetic.evaluate(places((0, 0), (3, 0))), genetic.evaluate(places((0, 0), (0, 1)))

    assert (gaps.rank.soft, clash.rank.soft) == (2_000, 0)
    assert gaps.rank < clash.rank


def test_local_search_parts_two_lectures_in_one_room_and_leaves_no_gap():
    term = problem(*TWO, lecture("C"), rules=(NoGaps(weight=1),))

    better = GeneticAlgorithm(thread_for(term), term).search_locally(places((0, 0), (3, 0), (3, 0)))

    assert (better.rank.hard, len(set(pairs(better.assignment)))) == (0, 3)


def test_local_search_takes_genes_home_even_at_the_cost_of_a_wish():
    term = problem(*TWO, rooms=(9, 9), rules=(NoGaps(weight=1_000),))
    genetic = GeneticAlgorithm(thread_for(term, previous=monday(A=(0, "R1"), B=(3, "R2"))), term)

    assert pairs(genetic.search_locally(places((1, 1), (2, 0))).assignment) == [(0, 0), (3, 1)]
    assert pairs(genetic.inject().assignment) == [(0, 0), (3, 1)]


def test_two_alternating_lectures_share_the_only_period_and_room():
    term = problem(*(lecture(code, weeks=Weeks.ALTERNATING) for code in "AB"), periods=1)

    result = solved(term, algorithm="genetic")

    assert {place.parity for place in result.timetable.values()} == {Weeks.ODD, Weeks.EVEN}


def test_a_new_unavailability_moves_one_lecture():
    away = Unavailability(Owner.PROFESSOR, "ada", frozenset({(0, 0)}))
    term = problem(*TWO, lecture("C", "cy", "CS1"), rooms=(9, 9), unavailabilities=(away,))
    previous = monday(A=(0, "R1"), B=(1, "R2"), C=(3, "R1"))

    result = solved(term, previous, algorithm="genetic")

    assert (result.moved, result.timetable["A"].period) == (1, 2)
