"""Translates FET's constraints on the days and weeks of teachers and students.

Each family of constraints has four variants: for one teacher, all teachers, one student set and all
students. Some families can also be restricted to one activity tag.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from solver import rules
from solver.formats.fet.constraint import Constraint
from solver.model import Rule

_KIND_PATTERN = re.compile(r"(Teachers|Teacher|StudentsSet|Students)(ActivityTag)?(\w+)")


def _limit_translator(
    rule_type: type[Rule], parameter: str, field: str, **fixed: str
) -> "Translator":
    """Make a translator that copies one numeric field into one parameter of a rule.

    The value is capped at the parameter's maximum, since a larger limit restricts nothing more.
    """

    def translate(constraint: Constraint) -> Iterator[Rule]:
        value = min(constraint.node.integer(field), rule_type.parameters()[parameter].most)
        yield rule_type(**{parameter: value}, **fixed)  # type: ignore[arg-type]

    return translate


def _translate_weekly_gaps(constraint: Constraint) -> Iterator[Rule]:
    gaps = constraint.node.integer("Max_Gaps")
    yield rules.MostGapsAWeek(periods=gaps) if gaps else rules.NoGaps()


def _translate_min_hours(constraint: Constraint) -> Iterator[Rule]:
    if (hours := constraint.node.integer("Minimum_Hours_Daily")) > 1:
        yield rules.LeastPeriodsADay(periods=hours)
    if not constraint.node.flag("Allow_Empty_Days", default=constraint.kind.startswith("Teacher")):
        yield rules.LeastDaysAWeek(days=len(constraint.context.names.days))


def _translate_early_start(constraint: Constraint) -> Iterator[Rule]:
    late_days = constraint.node.integer("Max_Beginnings_At_Second_Hour")
    yield rules.EarlyStart(periods=min(late_days, 1))
    if 0 < late_days < len(constraint.context.names.days):
        yield rules.MostLateStarts(periods=late_days)


def _translate_interval(constraint: Constraint) -> Iterator[Rule]:
    node, hours = constraint.node, constraint.context.names.hours
    start, end = node.child("Interval_Start_Hour").look_up("hour", hours), len(hours)
    if node.optional_text("Interval_End_Hour"):  # It is left blank for the end of the day.
        end = node.child("Interval_End_Hour").look_up("hour", hours)
    within = tuple(range(start, end))
    yield rules.MostDaysAtTimes(days=node.integer("Max_Days_Per_Week"), within=within)


def _translate_span(constraint: Constraint) -> Iterator[Rule]:
    overtime = int(constraint.node.flag("Allow_One_Day_Exception_of_Plus_One"))
    yield rules.LongestDay(periods=constraint.node.integer("Max_Span"), overtime=overtime)


def _translate_rest(constraint: Constraint) -> Iterator[Rule]:
    after_last_day = "the first" if constraint.node.flag("Circular") else "a weekend"
    yield rules.RestOvernight(
        periods=constraint.node.integer("Minimum_Resting_Hours"), after_last_day=after_last_day
    )


def _translate_tag_gaps(constraint: Constraint) -> Iterator[Rule]:
    periods, later_tags = constraint.node.integer("MinGaps"), constraint.tag("Second_Activity_Tag")
    if later_tags[0] in constraint.context.problem.roster.tagged:
        yield rules.WaitBeforeTagged(periods=periods, later_tags=later_tags)


Translator = Callable[[Constraint], Iterable[Rule]]
_FAMILY_TRANSLATORS: dict[str, Translator] = {
    "MaxGapsPerDay": _limit_translator(rules.NoGaps, "periods", "Max_Gaps"),
    "MaxGapsPerWeek": _translate_weekly_gaps,
    "MaxHoursDaily": _limit_translator(rules.MostPeriodsADay, "periods", "Maximum_Hours_Daily"),
    "MinHoursDaily": _translate_min_hours,
    "MaxHoursContinuously": _limit_translator(
        rules.MostPeriodsInARow, "periods", "Maximum_Hours_Continuously"
    ),
    "MaxDaysPerWeek": _limit_translator(rules.MostDaysAWeek, "days", "Max_Days_Per_Week"),
    "MinDaysPerWeek": _limit_translator(rules.LeastDaysAWeek, "days", "Minimum_Days_Per_Week"),
    "EarlyMaxBeginningsAtSecondHour": _translate_early_start,
    "IntervalMaxDaysPerWeek": _translate_interval,
    "MaxSpanPerDay": _translate_span,
    "MinRestingHours": _translate_rest,
    "MinGapsBetweenOrderedPairOfActivityTags": _translate_tag_gaps,
    "MaxBuildingChangesPerDay": _limit_translator(
        rules.MostBuildingChanges, "changes", "Max_Building_Changes_Per_Day", within="day"
    ),
    "MaxBuildingChangesPerWeek": _limit_translator(
        rules.MostBuildingChanges, "changes", "Max_Building_Changes_Per_Week", within="week"
    ),
    "MinGapsBetweenBuildingChanges": _limit_translator(
        rules.WaitToChangeBuilding, "periods", "Min_Gaps_Between_Building_Changes"
    ),
}
_TAGGED_FAMILIES = "MaxHoursDaily", "MaxHoursContinuously"


def translate_people_constraint(constraint: Constraint) -> list[Rule] | None:
    """Translate a constraint on teachers or students. Return None for any other kind."""
    if not (match := _KIND_PATTERN.fullmatch(constraint.kind)):
        return None
    prefix, tag_marker, family = match.groups()
    if family not in (_TAGGED_FAMILIES if tag_marker else _FAMILY_TRANSLATORS):
        return None
    scope = constraint.people_scope(prefix)
    translated = list(_FAMILY_TRANSLATORS[family](constraint))
    if tag_marker or constraint.node.children("First_Activity_Tag"):
        scope = replace(
            scope, tags=constraint.tag() if tag_marker else constraint.tag("First_Activity_Tag")
        )
        if scope.tags[0] not in constraint.context.problem.roster.tagged:
            return []
    return [replace(rule, scope=scope, weight=constraint.weight) for rule in translated]
