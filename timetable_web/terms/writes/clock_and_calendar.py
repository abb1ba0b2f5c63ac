"""Makes an imported or older term follow the clock and the calendar, as a new term does."""

from copy import copy

from django.utils.translation import gettext as _

from solver.model import Grid
from timetable_web.accounts.models import User
from timetable_web.terms.models import Term
from timetable_web.terms.pauses import LONG_PAUSE_MINUTES, Pause, choices_among
from timetable_web.terms.writes.transaction import term_transaction
from timetable_web.terms.writes.versions import lock_version, record_change


def grid_by_clock_and_calendar(term: Term) -> Grid:
    """The grid that `follow_clock_and_calendar` would give the term."""
    changed = copy(term)
    _switch_on(changed)
    return changed.grid()


def follow_clock_and_calendar(term: Term, *, user: User, version: int) -> None:
    """Make pauses long by their length, and count calendar days. Raises StaleVersion."""
    with term_transaction(term):
        old = lock_version(term, version)
        _switch_on(term)
        term.save(update_fields=["long_pauses_by_length", "pause_choices", "counts_calendar_days"])
        changes = []
        if not old.long_pauses_by_length:
            label = _("Pauses of %d minutes or more are long") % LONG_PAUSE_MINUTES
            changes.append([label, _("No"), _("Yes")])
        if not old.counts_calendar_days:
            changes.append([_("Days apart are calendar days"), _("No"), _("Yes")])
        if changes:
            record_change(term, term, user, changes)


def _switch_on(term: Term) -> None:
    term.long_pauses_by_length = term.counts_calendar_days = True
    choices = choices_among(map(Pause._make, term.pause_choices), by_length=True)
    term.pause_choices = list(map(list, choices))
