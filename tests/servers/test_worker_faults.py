"""Real workers that are killed, frozen, busy, or given a run that always fails."""

import os
import signal

import pytest

from tests.servers.services import USES_POSTGRES, wait_for
from tests.web.faculty import small_faculty


@pytest.fixture
def add_worker(site):
    def worker_ids():
        return {row[0] for row in site.database.query("SELECT process FROM planning_worker")}

    def add_worker():
        before = worker_ids()
        added.append(site.spawn("worker", "solves"))
        wait_for(lambda: worker_ids() - before)
        return added[-1]

    added = []
    yield add_worker
    for worker in added:
        worker.terminate()
        worker.wait(60)


def freeze(site, pid):
    """Stop a process while it holds no SQLite lock, since a held lock would block all others."""
    os.kill(pid, signal.SIGSTOP)
    while not USES_POSTGRES and (site.database.is_locked() or site.broker.is_locked()):
        os.kill(pid, signal.SIGCONT)
        wait_for(lambda: not (site.database.is_locked() or site.broker.is_locked()))
        os.kill(pid, signal.SIGSTOP)


def test_a_killed_worker_is_replaced_and_its_run_goes_on_from_what_was_saved(site, api, term):
    run, killed_pid = api.start_feasible_run(term), site.workers()["solves"]

    os.kill(killed_pid, signal.SIGKILL)

    saved_cost, [spent] = api.get_run(run)["soft"], api.island_values(run, "seconds_spent")
    wait_for(lambda: api.island_values(run, "attempts") == [2], seconds=60)
    wait_for(lambda: api.island_values(run, "seconds_spent")[0] > spent)
    result = api.stop(run)
    assert (result["status"], result["unplaced"], result["hard"]) == ("finished", 0, 0)
    assert result["soft"] <= saved_cost + 0.01  # The saved figure is rounded.
    assert site.workers()["solves"] != killed_pid


def test_a_worker_taken_for_dead_comes_back_and_there_is_one_result(site, api, term, add_worker):
    run, frozen_pid = api.start_feasible_run(term), site.workers()["solves"]
    [first_claim] = api.island_values(run, "claim")
    freeze(site, frozen_pid)
    try:
        replacement = add_worker()
        wait_for(lambda: api.island_values(run, "claim")[0] not in (first_claim, None))
        result = api.stop(run)
        replacement.terminate()
        replacement.wait(60)
    finally:
        os.kill(frozen_pid, signal.SIGCONT)

    # Only the unfrozen worker is left. Once it finishes a new run, it has dropped the old run.
    assert api.wait_for_result(api.submit(api.add_term(small_faculty())))["status"] == "finished"
    assert api.get_run(run) == result
    assert (result["status"], api.count_drafts(term)) == ("finished", 1)


def test_two_workers_share_a_run_and_losing_one_loses_nothing(api, term, add_worker):
    second_worker = add_worker()
    run = api.start_feasible_run(term, islands=2)
    wait_for(lambda: api.island_values(run, "unplaced") == [0, 0])
    assert api.island_values(run, "status") == ["running", "running"]

    second_worker.kill()

    saved_cost = min(api.island_values(run, "soft"))
    wait_for(lambda: sorted(api.island_values(run, "status")) == ["queued", "running"])
    assert api.get_run(run)["status"] == "running"
    result = api.stop(run)
    assert (result["status"], result["unplaced"], api.count_drafts(term)) == ("finished", 0, 1)
    assert result["soft"] <= saved_cost + 0.01


def test_a_run_that_fails_every_time_ends_as_failed_and_says_why(site, api, term):
    running, damaged_term = api.start_feasible_run(term), api.add_term(small_faculty())
    run = api.submit(damaged_term)
    site.database.query(
        f"UPDATE planning_snapshot SET data = '{{' WHERE term_id = {damaged_term} RETURNING id"
    )

    api.stop(running)

    result = api.wait_for_result(run)
    assert result["status"] == "failed"
    assert result["error"].startswith("It was tried 3 times. The solver met an error: JSONDecode")


def test_advice_does_not_wait_behind_a_solve(site, api, term):
    draft = api.wait_for_result(api.submit(api.add_term(small_faculty())))["draft"]
    run = api.start_feasible_run(term)

    site.shell(
        "from timetable_web.planning.runs.diagnoses import start_diagnosis\n"
        f"start_diagnosis(Draft.objects.get(pk={draft}))"
    )

    status = f"SELECT status FROM planning_diagnosis WHERE draft_id = {draft}"
    wait_for(lambda: site.database.query(status) == [("finished",)])
    assert api.get_run(run)["status"] == "running"
