"""Says whether a run's timetable was made for the data as it is now."""

from timetable_web.planning.linked_time import clashing_lectures
from timetable_web.planning.models import Run
from timetable_web.planning.snapshots import TermData


def is_out_of_date(run: Run, data: TermData | None) -> bool:
    """`data` is the term's current data, or None if its records contradict each other.

    A change in a linked term counts only if it begins or ends a clash with the run's timetable, or
    with the timetable that the run was to mend.
    """
    if data is None or run.snapshot.digest != data.digest:
        return True
    if run.solved_snapshot.digest == data.problem_digest:
        return False
    return any(
        clashing_lectures(run.problem, timetable) != clashing_lectures(data.problem, timetable)
        for timetable in (run.timetable, run.previous)
        if timetable
    )
