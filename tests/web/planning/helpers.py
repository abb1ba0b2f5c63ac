from uuid import uuid4

from django.db.models.functions import Now

from solver.model import Placement, Timetable
from timetable_web.planning.models import Worker
from timetable_web.planning.runs.control import start_run
from timetable_web.planning.worker.solve_job import solve_island
from timetable_web.terms.availability import set_availability


def hall(day, period):
    return Placement(day, period, ("A1",))


PLACES = Timetable({"PROG-1": hall(0, 0), "ALG-1": hall(0, 1), "PROG-2": hall(1, 0)})


def work(run):
    """Do what a worker does on getting the run's message."""
    solve_island(run.islands.get().pk)
    run.refresh_from_db()
    return run


def solved(term, **settings):
    return work(start_run(term, seconds=0.3, **settings))


def add_worker(queue):
    Worker.objects.create(process=uuid4(), host="here", queue=queue, slots=1, heartbeat=Now())


def block(term, professor, slots, user):
    set_availability(term.professor_set.get(code=professor), dict.fromkeys(slots), user=user)
