"""Timetables that come from another search of the same problem."""

from solver.compiler import compile_problem
from solver.generators import sample_faculty
from solver.model import Placement, Timetable
from solver.rules import NoGaps
from solver.search import Settings, memetic, solve
from solver.search.pool import SearchPool
from solver.search.shared_search import SharedSearch
from solver.search.temperature import Temperatures
from tests.solver.search.small import lecture, problem, solved


def once(timetable):
    arrivals = iter([timetable])
    return lambda: next(arrivals, None)


def test_a_search_too_short_to_get_anywhere_keeps_a_better_immigrant():
    term, hasty = sample_faculty(), Settings(iterations=1_000)
    good = solved(term, iterations=300_000)

    helped = solve(term, hasty, immigrant=once(good.timetable))

    assert helped.report.complete
    assert helped.report.soft <= good.report.soft < solve(term, hasty).report.soft


def test_a_worse_immigrant_changes_nothing():
    term, settings = sample_faculty(), Settings(iterations=50_000)

    visited = solve(term, settings, immigrant=once(Timetable()))

    assert visited.timetable == solve(term, settings).timetable


def test_an_immigrant_that_breaks_a_required_rule_is_turned_away():
    term = problem(lecture("A", group="G"), lecture("B", group="G"), rules=(NoGaps(weight=None),))
    with_a_gap = Timetable({"A": Placement(0, 0, ("R1",)), "B": Placement(0, 3, ("R1",))})
    shared = SharedSearch(compile_problem(term), Settings())

    with SearchPool(shared, None, None, once(with_a_gap)) as threads:
        threads.each(lambda thread: None)

    assert shared.best is None


def test_an_immigrant_that_leads_becomes_a_parent(monkeypatch):
    def watched(population, random):
        costs.append(sorted(member.rank.soft for member in population))
        return select(population, random)

    term, costs, select = sample_faculty(), [], memetic.select_by_gender
    monkeypatch.setattr(memetic, "select_by_gender", watched)
    good = solved(term, iterations=300_000, algorithm="anneal").timetable
    shared = SharedSearch(compile_problem(term), Settings(iterations=5_000))

    with SearchPool(shared, None, None, once(good)) as threads:
        threads.each(lambda thread: thread.offer())
        immigrant = shared.incumbent.rank.soft
        memetic.memetic(threads, Temperatures(1, 1, 1))

    assert len(costs[0]) == 2 and immigrant in costs[0]
