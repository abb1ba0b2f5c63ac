"""Does the search for rules to relax."""

from itertools import islice
from time import monotonic
from typing import Any

from django.utils import timezone

from solver.advice.relaxation.search import Remedy, find_relaxations
from solver.model import Problem
from solver.search import Settings, warm_up
from timetable_web.planning.models import Diagnosis, Status
from timetable_web.planning.worker.solve_job import shutting_down

MOST_REMEDIES = 3
MOST_BREACHES = 5
ATTEMPTS = 20  # The time allowed in all, in attempts that each use the whole of theirs.
LECTURES_A_SECOND = 300
ATTEMPT_SECONDS = (1.5, 8)


def diagnose(pk: int) -> None:
    row = Diagnosis.objects.filter(pk=pk)
    if not row.filter(status=Status.QUEUED).update(
        status=Status.RUNNING, status_since=timezone.now()
    ):
        return
    status = Status.FAILED
    try:
        diagnosis = row.get()
        problem, found = diagnosis.snapshot.problem, []
        seconds = sorted([*ATTEMPT_SECONDS, len(problem.lectures) / LECTURES_A_SECOND])[1]
        warm_up()
        deadline = monotonic() + seconds * ATTEMPTS
        search = find_relaxations(
            problem,
            diagnosis.draft.timetable,
            Settings(seconds=seconds),
            lambda: monotonic() > deadline or shutting_down.is_set(),
        )
        for remedy in islice(search, MOST_REMEDIES):
            found.append(_in_words(problem, remedy))
            row.update(remedies=found, status_since=timezone.now())
        status = Status.QUEUED if shutting_down.is_set() else Status.FINISHED
    finally:
        row.update(status=status, status_since=timezone.now())


def _in_words(problem: Problem, remedy: Remedy) -> list[dict[str, Any]]:
    return [
        {
            "sentence": easing.sentence(problem),
            "record": None if easing.rule else easing.record,
            "breaches": [violation.sentence for violation in violations[:MOST_BREACHES]],
        }
        for easing, violations in remedy.items()
    ]
