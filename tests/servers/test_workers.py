"""Real workers that are killed, frozen, or asked to do too much."""

import os
import signal

import pytest

from tests.servers.services import ON_SERVERS, wait_for
from tests.web.faculty import small_faculty


@pytest.fixture
def add_worker(site):
    def listening():
        return {row[0] for row in site.database.query("SELECT process FROM planning_worker")}

    def add_worker():
        before = listening()
        added.append(site.spawn("worker", "solves"))
        wait_for(lambda: listening() - before)
        return added[-1]

    added = []
    yield add_worker
    for worker in added:
        worker.terminate()
        worker.wait(60)


def freeze(site, pid):
    """At a moment when it holds no lock on an SQLite file, which would freeze everybody."""
    os.kill(pid, signal.SIGSTOP)
    while not ON_SERVERS and (site.database.is_locked() or site.broker.is_locked()):
        os.kill(pid, signal.SIGCONT)
        wait_for(lambda: not (site.database.is_locked() or site.broker.is_locked()))
        os.kill(pid, signal.SIGSTOP)


def test_a_killed_worker_is_replaced_and_its_run_goes_on_from_what_was_saved(site, office, term):
    run, killed = office.under_way(term), site.workers()["solves"]

    os.kill(killed, signal.SIGKILL)

    saved, [spent] = office.run(run)["soft"], office.islands(run, "seconds_spent")
    wait_for(lambda: office.islands(run, "attempts") == [2], seconds=60)
    wait_for(lambda: office.islands(run, "seconds_spent")[0] > spent)
    result = office.stop(run)
    assert (result["status"], result["unplaced"], result["hard"]) == ("finished", 0, 0)
    assert result["soft"] <= saved + 0.01  # The saved figure is rounded.
    assert site.workers()["solves"] != killed


def test_a_worker_taken_for_dead_comes_back_and_there_is_one_result(site, office, term, add_worker):
    run, sleeper = office.under_way(term), site.workers()["solves"]
    [first_claim] = office.islands(run, "claim")
    freeze(site, sleeper)
    try:
        relief = add_worker()
        wait_for(lambda: office.islands(run, "claim")[0] not in (first_claim, None))
        result = office.stop(run)
        relief.terminate()
        relief.wait(60)
    finally:
        os.kill(sleeper, signal.SIGCONT)

    # Only the sleeper is left, so it has dropped the old run when it has done a new one.
    assert office.outcome(office.submit(office.add_term(small_faculty())))["status"] == "finished"
    assert office.run(run) == result
    assert (result["status"], office.drafts(term)) == ("finished", 1)


def test_two_workers_share_a_run_and_losing_one_loses_nothing(office, term, add_worker):
    second = add_worker()
    run = office.under_way(term, islands=2)
    wait_for(lambda: office.islands(run, "unplaced") == [0, 0])
    assert office.islands(run, "status") == ["running", "running"]

    second.kill()

    saved = min(office.islands(run, "soft"))
    wait_for(lambda: sorted(office.islands(run, "status")) == ["queued", "running"])
    assert office.run(run)["status"] == "running"
    result = office.stop(run)
    assert (result["status"], result["unplaced"], office.drafts(term)) == ("finished", 0, 1)
    assert result["soft"] <= saved + 0.01


def test_a_run_that_fails_every_time_ends_as_failed_and_says_why(site, office, term):
    ahead, damaged = office.under_way(term), office.add_term(small_faculty())
    run = office.submit(damaged)
    site.database.query(
        f"UPDATE planning_snapshot SET data = '{{' WHERE term_id = {damaged} RETURNING id"
    )

    office.stop(ahead)

    result = office.outcome(run)
    assert result["status"] == "failed"
    assert result["error"].startswith("It was tried 3 times. The solver met an error: JSONDecode")


def test_advice_does_not_wait_behind_a_solve(site, office, term):
    draft = office.outcome(office.submit(office.add_term(small_faculty())))["draft"]
    run = office.under_way(term)

    site.shell(
        "from timetable_web.planning.runs.diagnoses import start_diagnosis\n"
        f"start_diagnosis(Draft.objects.get(pk={draft}))"
    )

    status = f"SELECT status FROM planning_diagnosis WHERE draft_id = {draft}"
    wait_for(lambda: site.database.query(status) == [("finished",)])
    assert office.run(run)["status"] == "running"
