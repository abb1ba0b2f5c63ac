"""Chooses dates for an imported problem, which has none."""

from datetime import date, timedelta

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from solver.model import InputError, Problem, Weeks
from solver.rules import OneExamADay
from timetable_web.terms.dated_grid import weekdays_named
from timetable_web.terms.dates import WEEK
from timetable_web.terms.models import Term

WORKING_DAYS = [0, 1, 2, 3, 4]


def next_monday() -> date:
    today = timezone.localdate()
    return today + timedelta(days=7 - today.weekday())


def term_for(problem: Problem) -> Term:
    """An unsaved term that starts next week and has exactly the problem's grid."""
    grid, monday = problem.grid, next_monday()
    term = Term(
        name=problem.name or _("Imported term"),
        time_zone=settings.TIME_ZONE,
        periods=[[period.start, period.end] for period in grid.periods],
        breaks=sorted(map(list, grid.breaks)),
    )
    if _is_exam_session(problem):
        term.kind, term.weekdays = Term.Kind.EXAMS, WORKING_DAYS
        weeks, rest = divmod(len(grid.days) - 1, len(WORKING_DAYS))
        term.first_date, term.last_date = monday, monday + weeks * WEEK + timedelta(days=rest)
    else:
        term.weekdays = weekdays_named(grid.days)
        term.first_date = monday + timedelta(days=term.weekdays[0])
        span = timedelta(days=(term.weekdays[-1] - term.weekdays[0]) % 7)
        term.last_date = term.first_date + (grid.weeks - 1) * WEEK + span
    if term.grid().days != grid.days:
        term.day_names = list(grid.days)
    return term


def _is_exam_session(problem: Problem) -> bool:
    if len(problem.grid.days) <= 7:
        topics = {rule.topic for rule in problem.rules}
        return problem.grid.weeks == 1 and OneExamADay.topic in topics
    if problem.grid.weeks > 1 and any(lecture.weeks != Weeks.EVERY for lecture in problem.lectures):
        raise InputError(_("A week that repeats can have at most 7 days."))
    return True
