"""What every algorithm must do."""

import threading
from dataclasses import replace

import pytest

from solver.generators import sample_faculty
from solver.model import InputError, Owner, Pin, Unavailability, Weeks
from solver.rules import MostPeriodsADay, NoGaps, check
from solver.search import ALGORITHMS, Settings, solve
from tests.solver.random_problems import random_problem
from tests.solver.search.small import lecture, problem, solved

FACULTY = sample_faculty()
# Every algorithm can serve this one, and none can meet all its wishes.
DEPARTMENT = problem(
    *(
        lecture(f"Course{index // 2}-{index}", f"P{index // 2 % 5}", f"G{index // 2 % 4}")
        for index in range(24)
    ),
    lecture("Lab", "P0", "G0", weeks=Weeks.ALTERNATING),
    lecture("Seminar", "P1", "G1", size=50, pin=Pin(day=1)),
    days=4,
    periods=5,
    rooms=(30, 30, 60),
    unavailabilities=(Unavailability(Owner.PROFESSOR, "P2", frozenset({(0, 0), (3, 4)})),),
    rules=(NoGaps(weight=2), MostPeriodsADay(periods=1, weight=1)),
)
FOR_EVER = 3_600
each_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)


def all_but(*names):
    return pytest.mark.parametrize("algorithm", [name for name in ALGORITHMS if name not in names])


@each_algorithm
@pytest.mark.parametrize("threads", [1, 3])
def test_the_same_seed_and_iterations_give_the_same_timetable(algorithm, threads):
    first, again, other = (
        solved(DEPARTMENT, iterations=30_000, seed=seed, algorithm=algorithm, threads=threads)
        for seed in (1, 1, 2)
    )

    assert first.report.complete
    assert first.timetable == again.timetable != other.timetable


@each_algorithm
def test_whatever_the_rules_a_result_breaks_none_that_leaving_a_lecture_out_would_keep(algorithm):
    served = 0
    for seed in range(1_000):
        term = random_problem(seed)
        if all(record.weeks is Weeks.EVERY for record in term.lectures):
            # Spares the tests from compiling every algorithm for plain problems too.
            first = replace(term.lectures[0], weeks=Weeks.ODD)
            term = replace(term, lectures=(first, *term.lectures[1:]))
        try:
            report = solved(term, algorithm=algorithm, iterations=2_000).report
        except InputError:
            continue
        assert all(
            violation.rule.is_minimum for violation in report.violations if violation.required
        )
        served += len(report.unplaced) < len(term.lectures)
        if served == 8:
            break

    assert served == 8


@pytest.mark.parametrize("algorithm", ["memetic", "anneal", "deluge"])
def test_wishes_cost_far_less_than_when_they_are_ignored(algorithm):
    ignored = solved(FACULTY, iterations=400_000, hard_only=True)
    heeded = solved(FACULTY, iterations=400_000, algorithm=algorithm)

    assert heeded.report.soft < ignored.report.soft / 3


@all_but("shoving")  # It ignores wishes.
def test_a_search_ends_when_nothing_is_left_to_wish_for(algorithm):
    lectures = [lecture(f"Course{index}", group="CS1", weeks=Weeks.ODD) for index in range(5)]
    term = problem(*lectures, days=5, periods=8, rules=(NoGaps(weight=1),))

    result = solved(term, iterations=10**9, algorithm=algorithm)

    assert result.report.soft == 0
    assert result.iterations < 10**8


@each_algorithm
def test_a_result_is_no_worse_than_the_timetable_that_it_starts_from(algorithm):
    good = solved(DEPARTMENT, iterations=100_000)

    result = solved(DEPARTMENT, initial=good.timetable, iterations=100, algorithm=algorithm)

    assert result.report.complete
    assert result.report.soft <= good.report.soft


@all_but("coloring")  # It makes one pass.
def test_a_search_that_cannot_succeed_ends_when_its_time_is_up(algorithm):
    lectures = [lecture(f"Course{index}", group="CS1", weeks=Weeks.ODD) for index in range(5)]

    result = solve(problem(*lectures), Settings(seconds=0.2, algorithm=algorithm))

    assert len(result.report.unplaced) == 1
    assert 0.2 <= result.seconds < 20


@all_but("coloring", "shoving")  # They end with their first complete timetable.
def test_a_search_for_wishes_ends_when_its_time_is_up(algorithm):
    assert 0.2 <= solve(DEPARTMENT, Settings(seconds=0.2, algorithm=algorithm)).seconds < 20


@each_algorithm
def test_stopping_keeps_the_best_that_was_reported(algorithm):
    reports, threads = [], set()

    def listen(progress):
        reports.append(progress)
        threads.add(threading.current_thread())

    result = solve(
        DEPARTMENT,
        Settings(seconds=FOR_EVER, algorithm=algorithm, threads=2),
        on_progress=listen,
        should_stop=lambda: bool(reports) and reports[-1].phase == "improving",
    )

    assert result.report.complete
    last = reports[-1]
    assert result.report.soft == last.soft == check(DEPARTMENT, last.timetable()).soft
    assert threads == {threading.current_thread()}


def test_an_error_in_a_callback_ends_the_search_and_its_threads():
    def fail(progress):
        raise ConnectionError

    with pytest.raises(ConnectionError):
        solve(FACULTY, Settings(seconds=FOR_EVER, threads=2), on_progress=fail)

    assert not [thread for thread in threading.enumerate() if thread.name.startswith("search")]
