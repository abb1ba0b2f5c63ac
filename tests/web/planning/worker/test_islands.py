"""Runs that are divided among several workers."""

import pytest

from solver.formats import timetable_to_json
from solver.model import Timetable
from solver.model.ranking import Ranking
from solver.search import solve
from tests.web.planning.helpers import TIMETABLE, in_hall
from timetable_web.planning.runs.control import start_run
from timetable_web.planning.runs.cost_chart import merge_curves
from timetable_web.planning.runs.recovery import recover_runs
from timetable_web.planning.worker import island_exchange, solve_job
from timetable_web.planning.worker.island_claim import IslandClaim

OTHER_TIMETABLE = Timetable(dict(TIMETABLE) | {"PROG-2": in_hall(4, 3)})


@pytest.fixture
def run(term, sent_tasks):
    return start_run(term, seconds=10, islands=2)


def save_on_island(run, number, timetable=TIMETABLE, **values):
    """Claim an island as a worker would, and save a timetable and field values on it."""
    claim = IslandClaim(run.islands.get(number=number).pk)
    claim.take()
    defaults = {"unplaced": 0, "hard": 0, "soft": 0, "moved": None, "phase": "improving"}
    claim.beat(placements=timetable_to_json(timetable), **defaults | values)
    run.refresh_from_db()
    return claim


def statuses(run):
    run.refresh_from_db()
    return [run.status, *run.islands.order_by("number").values_list("status", flat=True)]


def test_a_run_shows_and_ends_with_the_best_of_its_islands(run):
    first, second = (
        save_on_island(run, 0, OTHER_TIMETABLE, soft=4),
        save_on_island(run, 1, TIMETABLE, soft=9),
    )
    assert run.soft == 4

    for claim in (first, second):
        claim.beat(status="finished", seconds_spent=10)
        recover_runs()

    assert statuses(run) == ["finished"] * 3
    assert run.draft.timetable == OTHER_TIMETABLE


@pytest.mark.parametrize(
    ("first", "second", "extra_moves", "best"),
    [
        ({"unplaced": 1, "soft": 0}, {"soft": 50}, 0, 1),
        ({"moved": 2, "soft": 9}, {"moved": 3, "soft": 1}, 0, 0),
        ({"moved": 2, "soft": 9}, {"moved": 3, "soft": 1}, 1, 1),
        ({"moved": 2, "retimed": 2, "soft": 1}, {"moved": 2, "retimed": 1, "soft": 9}, 0, 1),
        ({"hard": 1}, {"unplaced": 2, "status": "finished"}, 0, 1),
    ],
)
def test_islands_are_ranked_as_timetables_are(term, sent_tasks, first, second, extra_moves, best):
    run = start_run(term, seconds=10, islands=2, extra_moves=extra_moves)
    save_on_island(run, 0, **first)
    save_on_island(run, 1, **second)

    assert run.best_island().number == best


def test_an_island_receives_each_better_timetable_of_another_once(run, monkeypatch):
    monkeypatch.setattr(island_exchange, "POLL_SECONDS", 0)
    save_on_island(run, 0, TIMETABLE, soft=5)
    other, exchange = (
        save_on_island(run, 1, soft=8),
        island_exchange.IslandExchange(run.islands.get(number=0)),
    )
    assert exchange.immigrant() is None

    other.beat(placements=timetable_to_json(OTHER_TIMETABLE), soft=3)

    assert [exchange.immigrant(), exchange.immigrant()] == [OTHER_TIMETABLE, None]


def test_an_island_that_joins_late_starts_from_the_best_with_the_time_that_is_left(
    run, monkeypatch
):
    def recording_solve(problem, settings, **options):
        calls.append((settings.seconds, settings.seed, options["initial"], options["immigrant"]()))
        return solve(problem, settings, **options)

    calls = []
    monkeypatch.setattr(solve_job, "solve", recording_solve)
    save_on_island(run, 0, OTHER_TIMETABLE, seconds_spent=7)

    solve_job.solve_next()

    assert calls == [(3, 1, OTHER_TIMETABLE, OTHER_TIMETABLE)]


def test_a_run_does_not_wait_for_an_island_that_got_no_worker(run):
    solve_job.solve_next()

    assert statuses(run) == ["finished", "finished", "cancelled"]


@pytest.mark.parametrize(("seconds", "other"), [(1, "cancelled"), (10, "running")])
def test_an_island_that_needs_no_more_time_ends_the_others(run, seconds, other):
    save_on_island(run, 0, soft=5)
    save_on_island(run, 1, status="finished", seconds_spent=seconds)

    recover_runs()

    assert statuses(run)[1] == other


def test_one_failed_island_does_not_fail_the_run(run):
    run.islands.filter(number=0).update(status="failed", error="It was tried 3 times.")

    solve_job.solve_next()

    assert (statuses(run), run.error) == (["finished", "failed", "finished"], "")


def test_the_curve_follows_whichever_island_leads():
    first, second = [[1, 0, 0, 50], [4, 0, 0, 30]], [[2, 1, 0, 10], [3, 0, 0, 20]]

    assert [point.seconds for point in merge_curves([first, second], Ranking())] == [1, 3]


def test_the_curve_of_a_resolve_ignores_a_cheaper_timetable_that_changes_more():
    fewest, cheaper = [[1, 0, 0, 50, 4, 1]], [[2, 0, 0, 10, 4, 2]]

    assert merge_curves([fewest, cheaper], Ranking())[-1].soft == 50
    assert merge_curves([fewest, cheaper], Ranking(), extra_moves=1)[-1].soft == 10
