"""FET's constraints on the days and weeks of teachers and students.

Each comes for one teacher, all teachers, one student set and all students, and some for one tag.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from solver import rules
from solver.formats.fet.constraint import Constraint
from solver.model import Rule

_KIND = re.compile(r"(Teachers|Teacher|StudentsSet|Students)(ActivityTag)?(\w+)")


def _plain(kind: type[Rule], parameter: str, field: str, **fixed: str) -> "Translation":
    """A limit beyond what the rule can be given is no limit at all."""

    def translate(one: Constraint) -> Iterator[Rule]:
        value = min(one.node.number(field), kind.parameters()[parameter].most)
        yield kind(**{parameter: value}, **fixed)  # type: ignore[arg-type]

    return translate


def _gaps_a_week(one: Constraint) -> Iterator[Rule]:
    gaps = one.node.number("Max_Gaps")
    yield rules.MostGapsAWeek(periods=gaps) if gaps else rules.NoGaps()


def _least_hours(one: Constraint) -> Iterator[Rule]:
    if (hours := one.node.number("Minimum_Hours_Daily")) > 1:
        yield rules.LeastPeriodsADay(periods=hours)
    if not one.node.flag("Allow_Empty_Days", default=one.kind.startswith("Teacher")):
        yield rules.LeastDaysAWeek(days=len(one.context.names.days))


def _early(one: Constraint) -> Iterator[Rule]:
    late_days = one.node.number("Max_Beginnings_At_Second_Hour")
    yield rules.EarlyStart(periods=min(late_days, 1))
    if 0 < late_days < len(one.context.names.days):
        yield rules.MostLateStarts(periods=late_days)


def _interval(one: Constraint) -> Iterator[Rule]:
    node, hours = one.node, one.context.names.hours
    start, end = node.one("Interval_Start_Hour").look_up("hour", hours), len(hours)
    if node.optional("Interval_End_Hour"):  # It is left blank for the end of the day.
        end = node.one("Interval_End_Hour").look_up("hour", hours)
    within = tuple(range(start, end))
    yield rules.MostDaysAtTimes(days=node.number("Max_Days_Per_Week"), within=within)


def _span(one: Constraint) -> Iterator[Rule]:
    overtime = int(one.node.flag("Allow_One_Day_Exception_of_Plus_One"))
    yield rules.LongestDay(periods=one.node.number("Max_Span"), overtime=overtime)


def _rest(one: Constraint) -> Iterator[Rule]:
    after = "the first" if one.node.flag("Circular") else "a weekend"
    yield rules.RestOvernight(
        periods=one.node.number("Minimum_Resting_Hours"), after_last_day=after
    )


def _between_tags(one: Constraint) -> Iterator[Rule]:
    periods, later = one.node.number("MinGaps"), one.tag("Second_Activity_Tag")
    if later[0] in one.context.problem.roster.tagged:
        yield rules.WaitBeforeTagged(periods=periods, later_tags=later)


Translation = Callable[[Constraint], Iterable[Rule]]
_FAMILIES: dict[str, Translation] = {
    "MaxGapsPerDay": _plain(rules.NoGaps, "periods", "Max_Gaps"),
    "MaxGapsPerWeek": _gaps_a_week,
    "MaxHoursDaily": _plain(rules.MostPeriodsADay, "periods", "Maximum_Hours_Daily"),
    "MinHoursDaily": _least_hours,
    "MaxHoursContinuously": _plain(
        rules.MostPeriodsInARow, "periods", "Maximum_Hours_Continuously"
    ),
    "MaxDaysPerWeek": _plain(rules.MostDaysAWeek, "days", "Max_Days_Per_Week"),
    "MinDaysPerWeek": _plain(rules.LeastDaysAWeek, "days", "Minimum_Days_Per_Week"),
    "EarlyMaxBeginningsAtSecondHour": _early,
    "IntervalMaxDaysPerWeek": _interval,
    "MaxSpanPerDay": _span,
    "MinRestingHours": _rest,
    "MinGapsBetweenOrderedPairOfActivityTags": _between_tags,
    "MaxBuildingChangesPerDay": _plain(
        rules.MostBuildingChanges, "changes", "Max_Building_Changes_Per_Day", within="day"
    ),
    "MaxBuildingChangesPerWeek": _plain(
        rules.MostBuildingChanges, "changes", "Max_Building_Changes_Per_Week", within="week"
    ),
    "MinGapsBetweenBuildingChanges": _plain(
        rules.WaitToChangeBuilding, "periods", "Min_Gaps_Between_Building_Changes"
    ),
}
_FOR_A_TAG = "MaxHoursDaily", "MaxHoursContinuously"


def people_rules(one: Constraint) -> list[Rule] | None:
    """None if it is not one of these."""
    if not (match := _KIND.fullmatch(one.kind)):
        return None
    who, for_a_tag, family = match.groups()
    if family not in (_FOR_A_TAG if for_a_tag else _FAMILIES):
        return None
    scope, found = one.people(who), list(_FAMILIES[family](one))
    if for_a_tag or one.node.every("First_Activity_Tag"):
        scope = replace(scope, tags=one.tag() if for_a_tag else one.tag("First_Activity_Tag"))
        if scope.tags[0] not in one.context.problem.roster.tagged:
            return []
    return [replace(rule, scope=scope, weight=one.weight) for rule in found]
