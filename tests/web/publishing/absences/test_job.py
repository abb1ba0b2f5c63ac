"""A proposal survives a lost message, a dead worker and an error, or else fails cleanly."""

import pytest
from django.utils import timezone

from tests.web.publishing.absences.helpers import ADA, Api, run_worker
from timetable_web.planning.runs import dispatch
from timetable_web.planning.worker.monitor import sweep
from timetable_web.planning.worker.solve_job import shutting_down
from timetable_web.publishing import tasks
from timetable_web.publishing.absences import job
from timetable_web.publishing.absences.proposals import PROPOSE_TASK
from timetable_web.publishing.models import AbsenceProposal


@pytest.fixture
def messages(monkeypatch):
    sent = []
    monkeypatch.setattr(dispatch, "send", lambda *message: sent.append(message))
    return sent


@pytest.fixture
def proposal(term, administrator, messages):
    office = Api(administrator, term)
    office.call("post", office.report(ADA, "03-08") + "proposal/")
    AbsenceProposal.objects.update(status_since=timezone.now())  # The default is the real time.
    return AbsenceProposal.objects.get()


def state(proposal):
    proposal.refresh_from_db()
    return proposal.status, len(proposal.changes)


def replace_search(monkeypatch, search):
    monkeypatch.setattr(job, "propose_changes", lambda *arguments: search())


def die():
    raise SystemExit


def test_a_lost_message_is_sent_again_and_a_repeated_one_does_nothing(
    proposal, messages, set_clock
):
    sweep.send(None, queues=["short"])
    assert messages == [(PROPOSE_TASK, proposal.pk)]

    set_clock(1, hour=7)
    sweep.send(None, queues=["short"])
    assert messages == [(PROPOSE_TASK, proposal.pk)] * 2

    for _task, pk in messages:
        tasks.propose_for_absence(pk)
    assert (state(proposal), proposal.attempts) == (("finished", 1), 1)


def test_the_job_of_a_dead_worker_is_done_by_another(proposal, monkeypatch, set_clock):
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        replace_search(patch, die)
        run_worker()
    job.recover_proposals()
    assert state(proposal) == ("running", 0)

    set_clock(1, hour=7)
    job.recover_proposals()
    run_worker()
    assert state(proposal) == ("finished", 1)


def test_a_job_that_kills_three_workers_fails(proposal, monkeypatch, set_clock):
    replace_search(monkeypatch, die)
    for hour in (7, 8, 9):
        with pytest.raises(SystemExit):
            run_worker()
        set_clock(1, hour)
        job.recover_proposals()

    assert state(proposal) == ("failed", 0)
    assert proposal.error.startswith("It was tried 3 times. The worker stopped answering")


def test_an_error_is_tried_three_times(proposal, monkeypatch):
    replace_search(monkeypatch, lambda: 1 / 0)
    states = []
    for _ in range(3):
        run_worker()
        states.append(state(proposal)[0])

    assert states == ["queued", "queued", "failed"]


def test_a_worker_that_shuts_down_hands_the_job_back(proposal, monkeypatch):
    monkeypatch.setattr(shutting_down, "is_set", lambda: True)
    run_worker()

    assert (state(proposal), proposal.attempts) == (("queued", 0), 0)


def test_a_job_that_was_given_up_for_dead_writes_nothing(proposal, monkeypatch, set_clock):
    def outlast_the_limit():
        set_clock(1, hour=7)
        job.recover_proposals()
        return []

    replace_search(monkeypatch, outlast_the_limit)
    run_worker()

    assert state(proposal) == ("queued", 0)
