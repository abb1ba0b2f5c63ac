"""FET's constraints on when activities are held, and on how they relate to each other."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from solver import rules
from solver.formats.fet.constraint import Constraint
from solver.formats.fet.document import Node
from solver.model import Rule, Scope

Translation = Callable[[Constraint], Iterable[Rule]]


def _relation(make: Callable[[Node], Rule], fewest: int = 2) -> Translation:
    def translate(one: Constraint) -> Iterator[Rule]:
        rule = make(one.node)
        if len(lectures := one.listed()) >= fewest:
            yield replace(rule, scope=Scope(lectures=lectures), weight=one.weight)

    return translate


def _days_apart(one: Constraint) -> Iterator[Rule]:
    """However light its weight, FET holds at most two on a day, and those adjacent if asked."""
    adjacent, days = one.node.flag("Consecutive_If_Same_Day"), one.node.number("MinDays")
    scope = Scope(lectures=one.listed())
    if len(scope.lectures) < 2:
        return
    if one.weight is not None:
        days = min(days, max(1, len(one.context.names.days) - 1))
    yield rules.DifferentDays(days=days, scope=scope, weight=one.weight)
    if one.weight is not None and adjacent:
        yield rules.AdjacentOnADay(scope=scope)
    elif one.weight is not None and len(scope.lectures) > 2:
        yield rules.MostMeetingsADay(meetings=2, scope=scope)


def _times_used(one: Constraint) -> Iterable[Rule]:
    most = one.node.number("Max_Number_of_Occupied_Time_Slots")
    rule = rules.MostTimesUsed(periods=most, times=one.context.names.slots(one.node))
    return _relation(lambda node: rule, fewest=1)(one) if rule.times else ()


def _for_chosen(make: Callable[[Constraint], Rule]) -> Translation:
    def translate(one: Constraint) -> Iterator[Rule]:
        rule, (scope, lectures) = make(one), one.chosen()
        if lectures:
            yield replace(rule, scope=scope, weight=one.weight)

    return translate


_STARTS = _for_chosen(lambda one: rules.StartingTimes(times=one.context.names.slots(one.node)))
_WITHIN = _for_chosen(lambda one: rules.WithinTimes(times=one.context.names.slots(one.node)))
_LAST = _for_chosen(lambda one: rules.EndsTheDay())
_WHICH = "Activity", "Activities", "Subactivities"

ACTIVITY_RULES: dict[str, Translation] = {
    **{f"{which}PreferredStartingTimes": _STARTS for which in _WHICH},
    **{f"{which}PreferredTimeSlots": _WITHIN for which in _WHICH},
    "ActivityEndsStudentsDay": _LAST,
    "ActivitiesEndStudentsDay": _LAST,
    "MinDaysBetweenActivities": _days_apart,
    "MaxDaysBetweenActivities": _relation(lambda n: rules.WithinDays(days=n.number("MaxDays"))),
    "MinGapsBetweenActivities": _relation(lambda n: rules.KeptApart(periods=n.number("MinGaps"))),
    "ActivitiesNotOverlapping": _relation(lambda node: rules.KeptApart()),
    "ActivitiesSameStartingTime": _relation(lambda node: rules.SameTime()),
    "ActivitiesSameStartingDay": _relation(lambda node: rules.WithinDays()),
    "ActivitiesSameStartingHour": _relation(lambda node: rules.SameHour()),
    "TwoActivitiesConsecutive": _relation(lambda node: rules.InOneBlock(order="as named")),
    "TwoActivitiesGrouped": _relation(lambda node: rules.InOneBlock()),
    "ThreeActivitiesGrouped": _relation(lambda node: rules.InOneBlock(), fewest=3),
    "TwoActivitiesOrdered": _relation(lambda node: rules.InOrder()),
    "TwoActivitiesOrderedIfSameDay": _relation(lambda node: rules.InOrder(within="day")),
    "ActivitiesOccupyMaxTimeSlotsFromSelection": _times_used,
    "ActivitiesSameRoomIfConsecutive": _relation(lambda node: rules.SameRoomInARow()),
    "ActivitiesOccupyMaxDifferentRooms": _relation(
        lambda node: rules.MostRooms(most=node.number("Max_Number_of_Different_Rooms"))
    ),
}
