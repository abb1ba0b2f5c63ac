"""Builds terms with known dates, and publishes timetables that are placed by hand."""

from datetime import date

from solver.model import Placement, Timetable
from tests.web.faculty import small_faculty
from timetable_web.planning.drafts.creation import create_draft
from timetable_web.planning.worker.solve_job import solve_island
from timetable_web.publishing.models import Audience
from timetable_web.publishing.releases import publish
from timetable_web.terms.models import Term
from timetable_web.terms.problems import create_term
from timetable_web.terms.writes.transaction import term_transaction

MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY = range(5)
HOURS = [[hour * 60, hour * 60 + 60] for hour in (9, 10, 11, 12)]


def at(day, period, room="A1", parity=None):
    return Placement(day, period, (room,), parity)


USUAL_PLACEMENTS = {
    "PROG-1": at(MONDAY, 0, "B2"),
    "PROG-2": at(WEDNESDAY, 0, "B2"),
    "ALG-1": at(FRIDAY, 0),
}


def dated_term(first="2026-10-05", last="2026-12-11", *, holidays=(), records=None, **fields):
    """Create the small faculty's term in Paris. A holiday is (name, first date, last date)."""
    dates = {"first_date": date.fromisoformat(first), "last_date": date.fromisoformat(last)}
    defaults = {"name": "Autumn", "time_zone": "Europe/Paris", "weekdays": [0, 1, 2, 3, 4]}
    term = Term(**defaults | dates | {"periods": HOURS} | fields)
    create_term(small_faculty(**records or {}), term=term)
    with term_transaction(term):
        for name, start, end in holidays:
            term.holiday_set.create(code=name, first_date=start, last_date=end)
    return term


def draft_of(term, placements=USUAL_PLACEMENTS):
    return create_draft(term, Timetable(placements), name="By hand")


def publish_release(term, placements=USUAL_PLACEMENTS, since=None, **options):
    since = date.fromisoformat(since) if since else term.first_date
    return publish(draft_of(term, placements), effective_from=since, **options)


def edit_record(term, table, code, **values):
    with term_transaction(term):
        assert getattr(term, f"{table}_set").filter(code=code).update(**values) == 1


def set_visibility(term, visibility):
    Audience.objects.update_or_create(term=term, defaults={"visibility": visibility})


def solve_runs(*runs):
    """Solve the runs in this process, as a worker would."""
    for run in runs:
        solve_island(run.islands.get().pk)
        run.refresh_from_db()
