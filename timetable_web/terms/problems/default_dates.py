"""Chooses dates for an imported problem, which has none."""

from datetime import date, timedelta

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from solver.model import Grid, InputError, Problem, Weeks
from solver.rules import OneExamADay
from timetable_web.terms.dated_grid import weekdays_named
from timetable_web.terms.dates import WEEK
from timetable_web.terms.models import Term
from timetable_web.terms.pauses import choices_among, pauses_between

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
    if grid.day_offsets:
        term.kind = Term.Kind.EXAMS if _is_exam_session(problem) else Term.Kind.TEACHING
        _follow_day_offsets(term, grid, monday)
    elif _is_exam_session(problem):
        term.kind, term.weekdays = Term.Kind.EXAMS, WORKING_DAYS
        weeks, rest = divmod(len(grid.days) - 1, len(WORKING_DAYS))
        term.first_date, term.last_date = monday, monday + weeks * WEEK + timedelta(days=rest)
    else:
        term.weekdays = weekdays_named(grid.days)
        term.first_date = monday + timedelta(days=term.weekdays[0])
        span = timedelta(days=(term.weekdays[-1] - term.weekdays[0]) % 7)
        term.last_date = term.first_date + (grid.weeks - 1) * WEEK + span
    _keep_meaning(term, problem)
    if term.grid().days != grid.days:
        term.day_names = list(grid.days)
    return term


def _follow_day_offsets(term: Term, grid: Grid, monday: date) -> None:
    """Give the term the weekdays and dates that put its days as far apart as the grid's."""
    first_word = grid.days[0].partition(" ")[0]  # An exam day has a name such as "Fri 15 Jan".
    [first_weekday] = weekdays_named((first_word,))
    term.weekdays = list(dict.fromkeys((first_weekday + offset) % 7 for offset in grid.day_offsets))
    term.first_date = monday + timedelta(days=first_weekday)
    last_week = term.first_date + (0 if term.is_exams else grid.weeks - 1) * WEEK
    term.last_date = last_week + timedelta(days=grid.day_offsets[-1])
    if len(term.dates().weeks[0]) != len(grid.days):
        raise InputError(
            _(
                "A term uses the same weekdays in every week, but these day offsets do not. "
                "List the missing days too, and make all their periods breaks."
            )
        )


def _keep_meaning(term: Term, problem: Problem) -> None:
    """Give the term the problem's long pauses and distances between days, and no others.

    It follows the clock and the calendar like a new term wherever that changes nothing, unless the
    problem is from a format that defines its rules without them.
    """
    grid, as_new_term = problem.grid, term.grid()
    term.counts_calendar_days = bool(grid.day_offsets) or not (
        problem.origin or as_new_term.day_offsets
    )
    term.long_pauses_by_length = bool(grid.long_pauses) or not (
        problem.origin or as_new_term.long_pauses
    )
    long_starts = {grid.periods[period].end for period in grid.long_pauses}
    pauses = (
        pause._replace(long=pause.start in long_starts) for pause in pauses_between(term.periods)
    )
    choices = choices_among(pauses, by_length=term.long_pauses_by_length)
    term.pause_choices = list(map(list, choices))


def _is_exam_session(problem: Problem) -> bool:
    if problem.grid.days_spanned <= 7:
        topics = {rule.topic for rule in problem.rules}
        return problem.grid.weeks == 1 and OneExamADay.topic in topics
    if problem.grid.weeks > 1 and any(lecture.weeks != Weeks.EVERY for lecture in problem.lectures):
        raise InputError(_("A week that repeats can have at most 7 days."))
    return True
