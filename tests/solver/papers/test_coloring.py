from dataclasses import replace
from itertools import islice

import numpy as np

from solver.model import Lecture
from solver.papers.coloring import first_fit
from solver.papers.coloring_phases import colour, conflict_graph
from solver.papers.genetic_coloring import evolve, repair
from solver.papers.operators.vertex_merging import best_triple, merge
from solver.rules import DifferentDays, MostPeriodsADay, exam_rules
from tests.solver.papers.helpers import thread_for
from tests.solver.search.small import lecture, problem, solved


def graph_of(vertices, *edges, **records):
    """Each edge is a group that attends its two ends."""
    lectures = (
        Lecture(
            vertex,
            course=vertex,
            groups=tuple(edge for edge in edges if vertex in edge),
            needs_room=False,
        )
        for vertex in vertices
    )
    return problem(*lectures, **records)


def classes(term):
    colours = colour(thread_for(term))
    codes = np.array([lecture.code for lecture in term.lectures])
    return sorted("".join(codes[colours.of_lecture == number]) for number in range(colours.number))


def test_a_triple_is_merged_before_a_stranger_of_higher_degree():
    term = graph_of("ABCDEFGH", "AB", "BC", "BD", "DE", "FG", "FH", "FE")
    graph = conflict_graph(thread_for(term).arrays)
    graph.candidate[1:] = True

    assert best_triple(graph, 0) == 3  # D has two edges and C one. F has three, but is further.
    merge(graph, 0, 3)
    assert graph.degree[[0, 1, 4]].tolist() == [2, 2, 2]
    graph.candidate[3] = False
    assert best_triple(graph, 0) == 5  # Now F is two steps away, through E.


def test_a_ring_of_six_takes_two_colours():
    assert classes(graph_of("ABCDEF", "AB", "BC", "CD", "DE", "EF", "FA")) == ["ACE", "BDF"]


def test_a_required_rule_about_two_lectures_parts_their_colours():
    term = problem(lecture("A-1"), lecture("A-2"), days=2, rooms=(9, 9))

    assert classes(term) == ["A-1A-2"]
    assert classes(replace(term, rules=(DifferentDays(),))) == ["A-1", "A-2"]


def test_each_lecture_gets_the_smallest_room_that_fits_and_no_colour_outgrows_the_rooms():
    sizes = {"A": 25, "B": 10, "C": 60}
    term = problem(*(lecture(code, size=size) for code, size in sizes.items()), rooms=(90, 30, 20))
    overlapping_sets = replace(term, rooms=term.rooms[:2])

    assert colour(thread_for(term)).room.tolist() == [1, 2, 0]
    assert len(classes(overlapping_sets)) == 2


def test_exams_share_a_room_or_are_split():
    exams = lecture("A", size=10), lecture("B", size=10), lecture("C", size=55)
    term = problem(*exams, periods=1, rooms=(20, 30, 30), rules=exam_rules())

    rooms = [place.rooms for place in solved(term, algorithm="coloring").timetable.values()]

    assert rooms == [("R1",), ("R1",), ("R2", "R3")]


def test_a_colour_takes_the_first_period_that_costs_nothing_or_else_the_first_that_is_empty():
    one_a_day = (MostPeriodsADay(periods=1, weight=1),)
    lectures = (lecture(code, group="CS1") for code in "ABC")
    thread = thread_for(problem(*lectures, days=2, rules=one_a_day))

    assert first_fit(thread, colour(thread))[0].tolist() == [0, 4, 1]


def test_a_colour_without_a_period_leaves_its_lectures_unplaced():
    term = graph_of("ABC", "AB", "BC", "CA", periods=2)

    for algorithm in ("coloring", "genetic-coloring"):
        assert len(solved(term, algorithm=algorithm, iterations=500).report.unplaced) == 1


def test_repair_drops_a_duplicate_and_finds_the_missing_item_a_cell():
    assert repair(np.array([2, 0, 2]), 3, np.random.default_rng(1)).tolist() == [2, 0, 1]


def test_the_best_chromosome_survives_every_reset():
    def distance_from_reversed(cells):
        return 0, int(abs(cells - [5, 4, 3, 2]).sum())

    search = evolve(thread_for(problem(lecture("A"))), 4, 6, distance_from_reversed)
    bests = list(islice(search, 220))

    assert [best.fitness for best in bests] == sorted(
        (best.fitness for best in bests), reverse=True
    )
    assert bests[-1].cells.tolist() == [-1, -1, 3, 2, 1, 0]
