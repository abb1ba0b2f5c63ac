"""What every algorithm must do."""

import threading

import pytest

from solver.algorithms import DESCRIPTIONS
from solver.generators import sample_faculty
from solver.rules import NoGaps, check
from solver.search import ALGORITHMS, Settings, solve
from tests.solver.search.small import lecture, problem, solved

FACULTY = sample_faculty()
FOR_EVER = 3_600
each_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)


def test_the_algorithms_on_offer_are_those_that_exist():
    assert list(DESCRIPTIONS) == list(ALGORITHMS)


@each_algorithm
@pytest.mark.parametrize("threads", [1, 3])
def test_the_same_seed_and_iterations_give_the_same_timetable(algorithm, threads):
    first, again, other = (
        solved(FACULTY, iterations=150_000, seed=seed, algorithm=algorithm, threads=threads)
        for seed in (1, 1, 2)
    )

    assert first.report.complete
    assert first.timetable == again.timetable != other.timetable


@each_algorithm
def test_wishes_cost_far_less_than_when_they_are_ignored(algorithm):
    ignored = solved(FACULTY, iterations=400_000, hard_only=True)
    heeded = solved(FACULTY, iterations=400_000, algorithm=algorithm)

    assert heeded.report.soft < ignored.report.soft / 3


@each_algorithm
def test_a_search_ends_when_nothing_is_left_to_wish_for(algorithm):
    lectures = [lecture(f"Course{n}", group="CS1") for n in range(5)]
    term = problem(*lectures, days=5, periods=8, rules=(NoGaps(weight=1),))

    result = solved(term, iterations=10**9, algorithm=algorithm)

    assert result.report.soft == 0
    assert result.iterations < 10**8


@each_algorithm
def test_a_search_ends_when_its_time_is_up(algorithm):
    assert 0.3 <= solve(FACULTY, Settings(seconds=0.3, algorithm=algorithm)).seconds < 20


@each_algorithm
def test_stopping_keeps_the_best_that_was_reported(algorithm):
    reports, threads = [], set()

    def listen(progress):
        reports.append(progress)
        threads.add(threading.current_thread())

    result = solve(
        FACULTY,
        Settings(seconds=FOR_EVER, algorithm=algorithm, threads=2),
        on_progress=listen,
        should_stop=lambda: bool(reports) and reports[-1].phase == "improving",
    )

    assert result.report.complete
    assert result.report.soft == reports[-1].soft == check(FACULTY, reports[-1].timetable()).soft
    assert threads == {threading.current_thread()}


def test_an_error_in_a_callback_ends_the_search_and_its_threads():
    def fail(progress):
        raise ConnectionError

    with pytest.raises(ConnectionError):
        solve(FACULTY, Settings(seconds=FOR_EVER, threads=2), on_progress=fail)

    assert not [one for one in threading.enumerate() if one.name.startswith("search")]
