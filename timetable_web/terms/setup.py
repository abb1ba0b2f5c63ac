"""Makes a term, or changes its days, times and breaks."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from solver.model import Problem, Slot
from solver.rules import exam_rules, teaching_rules
from timetable_web.accounts.models import User
from timetable_web.terms import history
from timetable_web.terms.availability import describe_slots
from timetable_web.terms.changing import changing
from timetable_web.terms.forms import TermForm
from timetable_web.terms.models import Term
from timetable_web.terms.problems import create_term
from timetable_web.terms.regridding import regrid
from timetable_web.terms.saving import lock_version, note_change


@transaction.atomic
def save_term(form: TermForm, *, user: User) -> Term:
    """Save a valid form. A new term gets the usual rules. Raises Conflict or InputError."""
    term = form.instance
    if form.adding:
        grid = term.grid()
        rules = exam_rules() if term.is_exams else teaching_rules(grid)
        return create_term(Problem(grid=grid, rules=rules), term=term, user=user)
    with changing(term):
        old = lock_version(term, form.expected_version)
        if changes := history.differences(form, _values(old), _values(term)):
            term.save(update_fields=form.Meta.fields)
            regrid(old, term)
            note_change(term, term, user, changes)
    return term


def set_breaks(
    term: Term, slots: Iterable[Slot], *, user: User, version: int | None = None
) -> None:
    with changing(term):
        old = lock_version(term, term.version if version is None else version)
        term.breaks = sorted(map(list, set(slots)))
        if term.breaks != old.breaks:
            grid = term.grid()
            term.save(update_fields=["breaks"])
            before, after = (describe_slots(grid, one.breaks) for one in (old, term))
            note_change(term, term, user, [[_("Breaks"), before, after]])


def _values(term: Term) -> dict[str, Any]:
    return {name: getattr(term, name) for name in TermForm.Meta.fields}
