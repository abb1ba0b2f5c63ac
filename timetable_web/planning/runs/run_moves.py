"""The moves that a run made from the timetable that it started from."""

from functools import lru_cache

from django.utils.translation import get_language

from solver.model import Timetable
from solver.model.wording import speaks_of_exams
from timetable_web.planning.models import Run, Status
from timetable_web.planning.runs.starting_points import find_release
from timetable_web.timetables.moves import Moves


def moves_of(run: Run) -> Moves | None:
    """The run's moves so far, or None if it is not a re-solve."""
    if run.previous_placements is None:
        return None
    if run.status == Status.FINISHED:
        return _final_moves(run, run.finished_at, get_language(), speaks_of_exams())
    return _moves(run)


@lru_cache(maxsize=8)
def _final_moves(run: Run, finished_at: object, language: str, exams: bool) -> Moves:
    """Cached, because a proposal's page is loaded again until its last run has finished."""
    return _moves(run)


def _moves(run: Run) -> Moves:
    release = find_release(run.term, run.release) if run.starts_at_release else None
    return Moves(
        run.problem,
        run.previous or Timetable(),
        run.timetable,
        earlier=run.base_snapshot.problem if run.base_snapshot else None,
        pinned=run.pinned,
        published=release.dated_timetable if release else None,
    )
