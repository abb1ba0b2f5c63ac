"""Maps a term's rules to its new grid, and lists those whose meaning may have shifted."""

from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

import solver.model
from solver.model import Parameter, ParameterKind
from solver.rules import (
    EarlyStart,
    ExamSpacing,
    FreeLastPeriod,
    MostLateStarts,
    NotBackToBack,
    RestOvernight,
    StartingTimes,
)
from timetable_web.terms.grid_mapping import GridMapping
from timetable_web.terms.models import Rule, Term
from timetable_web.terms.writes.grid_warnings import GridWarning
from timetable_web.terms.writes.record_remapping import require_any_left, save_remapped

PERIOD_COUNTS = ("periods", "overtime")  # The names of the number parameters that count periods.
# The rules that take a single period as their unit, whatever its length.
ABOUT_ONE_PERIOD = (ExamSpacing, FreeLastPeriod, NotBackToBack)
# The rules that count from the first or the last period of the day.
ABOUT_THE_ENDS_OF_THE_DAY = (EarlyStart, FreeLastPeriod, MostLateStarts, RestOvernight)


def remap_rules(term: Term, mapping: GridMapping) -> list[GridWarning]:
    changed, to_check = [], []
    for row in term.rule_set.all():
        rule = row.solver_rule
        values, exact = {}, not _meaning_shifts(rule, mapping)
        for name, parameter in rule.parameters().items():
            values[name], same = _remap_value(row, name, parameter, mapping)
            exact = exact and same
        if mapping.renumbers and (remapped := replace(rule, **values)) != rule:
            row.solver_rule = remapped
            changed.append(row)
        if not exact:
            to_check.append(f"{row} ({row.code})")
    save_remapped(changed, ["parameters"])
    message = _("Check these rules, which may no longer mean the same:")
    return [GridWarning(message, to_check)] if to_check else []


def _remap_value(
    row: Rule, name: str, parameter: Parameter, mapping: GridMapping
) -> tuple[Any, bool]:
    """A parameter's value on the new grid, and whether it means the same there."""
    rule, kind = row.solver_rule, parameter.kind
    value = getattr(rule, name)
    new_times: Any
    if kind is ParameterKind.NUMBER and name in PERIOD_COUNTS:
        count, exact = mapping.periods.count(value)
        allowed = min(max(count, parameter.least), parameter.most)
        return allowed, exact and allowed == count
    if kind is ParameterKind.NUMBER and name == "days":
        return value, len(mapping.old.days) == len(mapping.new.days)
    if kind is ParameterKind.DAYS and value:
        new_times = [mapping.days[day] for day in value]
        exact = None not in new_times
    elif kind is ParameterKind.PERIODS and value:
        new_times, exact = mapping.periods.overlapping(value), mapping.periods.keeps(value)
    elif kind is ParameterKind.TIMES and isinstance(rule, StartingTimes):
        new_times = [mapping.start(*slot) for slot in value]
        exact = None not in new_times and all(
            mapping.periods.keeps_start(period) for _day, period in value
        )
    elif kind is ParameterKind.TIMES and value:
        new_times, exact = mapping.slots(value), mapping.keeps_slots(value)
    else:
        return value, True
    return tuple(require_any_left(new_times, row)), exact


def _meaning_shifts(rule: solver.model.Rule, mapping: GridMapping) -> bool:
    periods = mapping.periods
    costs_each_period = bool(rule.weight) and rule.counts.startswith(
        ("each period", "each chosen period")
    )
    if periods.resized and (costs_each_period or isinstance(rule, ABOUT_ONE_PERIOD)):
        return True
    whole_days = range(len(periods.old)), range(len(periods.new))
    return isinstance(rule, ABOUT_THE_ENDS_OF_THE_DAY) and not periods.same_times(*whole_days)
