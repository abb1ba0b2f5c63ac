"""Creates a term, or changes its days, times and breaks."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from solver.model import InputError, Problem, Slot
from solver.rules import exam_rules, teaching_rules
from timetable_web.accounts.models import User
from timetable_web.terms import history
from timetable_web.terms.availability import describe_slots
from timetable_web.terms.dated_grid import DatedGrid
from timetable_web.terms.forms import TermForm
from timetable_web.terms.models import Term
from timetable_web.terms.problems import create_term
from timetable_web.terms.writes.calendar_change import apply_calendar_change
from timetable_web.terms.writes.grid_change import apply_grid_change
from timetable_web.terms.writes.grid_warnings import GridWarning, Notify, send_warnings
from timetable_web.terms.writes.transaction import term_transaction
from timetable_web.terms.writes.versions import lock_version, record_change


def save_term(form: TermForm, *, user: User, notify: Notify | None = None) -> Term:
    """Save a valid form. A new term gets the default rules.

    `notify` is called with each thing to check after a change of dates, days or periods. The
    term's history keeps those too. Raises StaleVersion or InputError.
    """
    term, warnings = form.instance, []
    if form.adding:
        grid = term.grid()
        rules = exam_rules() if term.is_exams else teaching_rules(grid)
        with transaction.atomic():
            return create_term(Problem(grid=grid, rules=rules), term=term, user=user)
    with term_transaction(term):
        old = lock_version(term, form.expected_version)
        if _values(old) != _values(term):
            # The file's names no longer describe days or periods that have changed.
            if DatedGrid.of_term(term).days != DatedGrid.of_term(old).days:
                term.day_names = []
            if term.periods != old.periods:
                term.hour_names = []
            warnings = _save_changes(
                form, old, user, apply_calendar_change(term, old.dates(), user)
            )
    send_warnings(warnings, notify)
    return term


def set_imported_times(form: TermForm, *, user: User) -> None:
    """Give an imported file's days and hours their dates and clock times, matched in order."""
    term = form.instance
    with term_transaction(term):
        old = lock_version(term, form.expected_version)
        days, periods = old.grid().days, len(old.periods)
        if (given := len(term.dates().weeks[0])) != len(days):
            message = _("The file has %(wanted)d days, but these make %(given)d.")
            raise InputError(message % {"wanted": len(days), "given": given})
        if len(term.periods) != periods:
            message = _("The file has %(wanted)d hours a day, but %(given)d periods are given.")
            raise InputError(message % {"wanted": periods, "given": len(term.periods)})
        term.day_names, term.hour_names = list(days), []
        _save_changes(form, old, user)


def _save_changes(
    form: TermForm, old: Term, user: User, calendar_warnings: Iterable[GridWarning] = ()
) -> list[GridWarning]:
    term = form.instance
    term.save(update_fields=[*form.Meta.fields, "day_names", "hour_names"])
    warnings = [*calendar_warnings, *apply_grid_change(old, term)]
    changes = history.differences(form, _values(old), _values(term))
    record_change(
        term, term, user, changes + [row for warning in warnings for row in warning.history_rows()]
    )
    return warnings


def set_breaks(
    term: Term, slots: Iterable[Slot], *, user: User, version: int | None = None
) -> None:
    with term_transaction(term):
        old = lock_version(term, term.version if version is None else version)
        term.breaks = sorted(map(list, set(slots)))
        if term.breaks != old.breaks:
            grid = term.grid()
            term.save(update_fields=["breaks"])
            before, after = (describe_slots(grid, state.breaks) for state in (old, term))
            record_change(term, term, user, [[_("Breaks"), before, after]])


def _values(term: Term) -> dict[str, Any]:
    return {name: getattr(term, name) for name in TermForm.Meta.fields}
