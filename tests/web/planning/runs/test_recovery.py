"""Runs survive dead workers, lost or repeated messages, and database outages."""

from datetime import timedelta

import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from solver.formats import timetable_to_json
from solver.search import solve
from tests.web.planning.helpers import TIMETABLE, add_worker, make_unavailable, run_worker
from timetable_web.planning.runs.control import start_run, stop_run
from timetable_web.planning.runs.recovery import MAX_ATTEMPTS, recover_runs
from timetable_web.planning.worker import solve_job
from timetable_web.planning.worker.island_claim import IslandClaim

LONG_AGO = timezone.now() - timedelta(hours=1)


@pytest.fixture
def run(term, sent_tasks):
    return start_run(term, seconds=0.3)


@pytest.fixture
def endless_run(term, administrator, sent_tasks):
    """One lecture never fits, so the search would use its whole hour."""
    make_unavailable(
        term, "ada", [(day, period) for day in range(5) for period in range(4)][1:], administrator
    )
    return start_run(term, seconds=3600)


def die_in_mid_solve(run):
    claim = IslandClaim(run.islands.get().pk)
    claim.take()
    score = {"unplaced": 0, "hard": 0, "soft": 0, "moved": None}
    claim.beat(placements=timetable_to_json(TIMETABLE), seconds_spent=0.1, **score)
    run.islands.update(heartbeat=LONG_AGO)
    return claim


def on_each_progress(monkeypatch, action):
    def solve_with_action(*args, on_progress, **settings):
        def report(progress):
            action()
            on_progress(progress)

        return solve(*args, on_progress=report, **settings)

    monkeypatch.setattr(solve_job, "solve", solve_with_action)


def test_only_one_worker_gets_the_claim(run):
    island = run.islands.get()

    assert [bool(IslandClaim(island.pk).take()) for _ in range(2)] == [True, False]


def test_a_message_that_arrives_twice_gives_one_draft(run):
    run_worker(run_worker(run))

    assert run.term.drafts.count() == 1


def test_a_lost_message_is_sent_again_but_not_at_once(run, sent_tasks):
    add_worker("solves")
    recover_runs()
    assert len(sent_tasks) == 1

    run.islands.update(sent_at=LONG_AGO)
    recover_runs()
    recover_runs()
    assert len(sent_tasks) == 2


def test_no_messages_pile_up_while_no_worker_is_free(run, sent_tasks):
    add_worker("solves")
    IslandClaim(run.islands.get().pk).take()
    start_run(run.term, seconds=1).islands.update(sent_at=LONG_AGO)

    recover_runs()

    assert len(sent_tasks) == 2


def test_a_dead_workers_run_goes_on_from_its_saved_timetable(run, sent_tasks):
    dead_claim = die_in_mid_solve(run)

    recover_runs()

    assert len(sent_tasks) == 2
    assert not dead_claim.beat(status="finished")
    assert run_worker(run).status == "finished"
    assert run.timetable == TIMETABLE


def test_a_run_that_kills_every_worker_fails_with_a_cause(run):
    for _ in range(MAX_ATTEMPTS):
        die_in_mid_solve(run)
        recover_runs()

    run.refresh_from_db()
    assert run.status == "failed"
    assert run.error.startswith("It was tried 3 times. The worker stopped answering")


def test_a_run_that_raises_every_time_fails_with_the_error(run, monkeypatch):
    monkeypatch.setattr(solve_job, "solve", lambda *args, **settings: 1 / 0)

    statuses = [run_worker(run).status for _ in range(MAX_ATTEMPTS)]

    assert statuses == ["running", "running", "failed"]
    assert "ZeroDivisionError" in run.error


def test_a_result_that_cannot_be_checked_fails_its_run_and_delays_no_other(run, monkeypatch):
    monkeypatch.setattr("timetable_web.planning.runs.finish.check", lambda *_: 1 / 0)

    assert run_worker(run).status == "failed"
    assert run.error.startswith("Its timetable could not be checked: ZeroDivisionError")


@pytest.mark.django_db(transaction=True)
def test_a_result_waits_for_the_database_to_come_back(run, monkeypatch):
    def unreliable(execute, sql, parameters, *rest):
        if sql.startswith("UPDATE") and "finished" in parameters and not refused:
            refused.append(sql)
            raise OperationalError("The server closed the connection.")
        return execute(sql, parameters, *rest)

    refused = []
    monkeypatch.setattr(solve_job, "sleep", lambda seconds: None)
    with connection.execute_wrapper(unreliable):
        run_worker(run)

    assert refused and (run.status, run.islands.get().attempts) == ("finished", 1)


def test_stopping_a_dead_workers_run_keeps_what_was_saved(run):
    die_in_mid_solve(run)

    stop_run(run)
    recover_runs()

    run.refresh_from_db()
    assert (run.status, run.draft.timetable) == ("finished", TIMETABLE)


def test_stopping_early_keeps_the_best_so_far(endless_run, monkeypatch):
    on_each_progress(monkeypatch, lambda: stop_run(endless_run))

    assert run_worker(endless_run).status == "finished"
    assert "ALG-1" in endless_run.draft.timetable


def test_a_worker_that_shuts_down_requeues_its_run(endless_run, monkeypatch):
    monkeypatch.setattr(solve_job, "shutting_down", type(solve_job.shutting_down)())
    on_each_progress(monkeypatch, solve_job.shutting_down.set)

    island = run_worker(endless_run).islands.get()

    assert (island.status, island.attempts) == ("queued", 0)
    assert "ALG-1" in endless_run.timetable
