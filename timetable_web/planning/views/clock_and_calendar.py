"""Shows what following the clock and the calendar would change in a term, and makes it so."""

from itertools import pairwise
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from solver.advice import find_grid_effects
from solver.model import InputError
from solver.model.text import join_with_and
from timetable_web.accounts.access import ADMINISTRATORS, Request, allow
from timetable_web.planning.snapshots import TermData
from timetable_web.terms.models import Term
from timetable_web.terms.writes.clock_and_calendar import (
    follow_clock_and_calendar,
    grid_by_clock_and_calendar,
)

MAX_EXAMPLES = 5


class VersionForm(forms.Form):
    version = forms.IntegerField(required=False)


def describe_differences(term: Term, data: TermData) -> dict[str, Any] | None:
    """What the change would mean for the term's lectures and rules, or None if nothing."""
    problem, grid = data.problem, grid_by_clock_and_calendar(term)
    if not (effects := find_grid_effects(data.rule_index, grid)):
        return None
    lectures = dict.fromkeys(problem.label("lectures", code) for code in effects.lectures)
    differences = {
        "pauses": join_with_and(
            map(grid.pause_hours, sorted(grid.long_pauses - problem.grid.long_pauses))
        ),
        "lecture_count": len(effects.lectures),
        "lectures": join_with_and(lectures, most=MAX_EXAMPLES),
    }
    for name in ("pause_rules", "distance_rules"):
        rules = getattr(effects, name)
        differences[name] = {
            "examples": [rule.sentence(problem) for rule in rules[:MAX_EXAMPLES]],
            "more": max(0, len(rules) - MAX_EXAMPLES),
        }
    for day, next_day in pairwise(range(len(grid.days))):
        if (distance := grid.days_from(day, next_day)) > 1:
            example = {"day": grid.days[day], "next_day": grid.days[next_day], "distance": distance}
            return differences | example
    return differences


@require_POST
@allow(ADMINISTRATORS)
def follow(request: Request, pk: int) -> HttpResponse:
    term, form = get_object_or_404(Term, pk=pk), VersionForm(request.POST)
    version = form.cleaned_data["version"] if form.is_valid() else None
    try:
        follow_clock_and_calendar(term, user=request.user, version=version or term.version)
    except InputError as error:
        messages.error(request, str(error))
    else:
        messages.success(request, _("%s now follows the clock and the calendar.") % term)
    return redirect("planning:check", term.pk)
