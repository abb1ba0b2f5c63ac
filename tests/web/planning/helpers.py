"""A small timetable, and shortcuts to solve a term and to reach its pages."""

from uuid import uuid4

from django.db.models.functions import Now
from django.urls import reverse

from solver.model import Placement, Timetable
from timetable_web.planning.models import Worker
from timetable_web.planning.runs.control import start_run
from timetable_web.planning.worker.solve_job import solve_island
from timetable_web.terms.availability import set_availability


def in_hall(day, period):
    return Placement(day, period, ("A1",))


TIMETABLE = Timetable({"PROG-1": in_hall(0, 0), "ALG-1": in_hall(0, 1), "PROG-2": in_hall(1, 0)})
ALL_WEEK = [(day, period) for day in range(5) for period in range(4)]


def url(name, record):
    return reverse(f"planning:{name}", args=[record.pk])


def run_worker(run):
    """Solve the run's only island, as a worker does when it gets the message."""
    solve_island(run.islands.get().pk)
    run.refresh_from_db()
    return run


def solve_now(term, **settings):
    return run_worker(start_run(term, seconds=0.3, **settings))


def add_worker(queue):
    Worker.objects.create(process=uuid4(), host="here", queue=queue, slots=1, heartbeat=Now())


def make_unavailable(term, professor, slots, user):
    set_availability(term.professor_set.get(code=professor), dict.fromkeys(slots), user=user)
