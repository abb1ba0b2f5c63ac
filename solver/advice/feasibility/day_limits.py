"""Required limits on days and daily hours that leave too little for the lectures."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import permutations

from solver.advice.feasibility.domains import Domains, union
from solver.advice.feasibility.obstacle import Obstacle
from solver.model import Rule, Weeks
from solver.model.text import join_with_and, pluralise
from solver.rules import DaysOff, DifferentDays, MostDaysAWeek, MostPeriodsADay
from solver.rules.core.scopes import attendee_sets

Limit = tuple[int, tuple[Rule, ...]]  # The strictest number, and the rule that sets it, if any.


def too_few_days(freedom: Domains) -> Iterator[Obstacle]:
    problem = freedom.problem
    most_days: dict[tuple[int, ...], Limit] = defaultdict(lambda: (len(problem.grid.days), ()))
    most_periods: dict[tuple[int, ...], Limit] = defaultdict(
        lambda: (len(problem.grid.periods), ())
    )
    limited = {}
    for rule in problem.rules:
        if not rule.required or not isinstance(rule, MostPeriodsADay | MostDaysAWeek | DaysOff):
            continue
        limits, most = (
            (most_periods, rule.periods)
            if isinstance(rule, MostPeriodsADay)
            else (most_days, rule.most_days(problem))
        )
        for cohort in attendee_sets(problem, rule):
            if most < limits[cohort.lectures][0]:
                limits[cohort.lectures] = (most, (rule,))
                limited[cohort.lectures] = cohort

    apart = dict(_kept_apart(freedom))
    for lectures, rule in apart.items():
        days = sum(map(bool, freedom.by_day(union(freedom.free[one] for one in lectures))))
        if 0 < days < len(lectures):
            yield _apart(freedom, lectures, f"only {pluralise(days, 'day')} can hold them", (rule,))
    for lectures, cohort in limited.items():
        (days, day_rules), (periods, period_rules) = most_days[lectures], most_periods[lectures]
        people = tuple((one.kind, one.code) for one in cohort.members)
        for some, rule in apart.items() if day_rules else ():
            if len(some) > days and set(some).issubset(lectures):
                fault = f"{cohort.has} lectures on at most {pluralise(days, 'day')} a week"
                yield _apart(freedom, some, fault, (rule, *day_rules), people)
        free = freedom.by_day(union(freedom.free[lecture] for lecture in lectures))
        allowed = sum(min(periods, today) for today in sorted(free, reverse=True)[:days])
        load = freedom.busiest_week(lectures, freedom.length)
        if allowed < load <= sum(free) and cohort.members[0] not in freedom.rulebook.excused:
            sentence = f"{cohort.has} {load} periods of lectures, but the rules allow {allowed}."
            yield Obstacle(sentence, people, day_rules + period_rules)


def _kept_apart(freedom: Domains) -> Iterator[tuple[tuple[int, ...], Rule]]:
    """Sets of weekly lectures that each need a day of their own."""
    problem = freedom.problem
    for rule in problem.rules:
        if not (rule.required and isinstance(rule, DifferentDays)):
            continue
        rivals = defaultdict(set)
        for related in rule.sets(problem):
            weekly = [one for one in related.lectures if problem.lectures[one].weeks is Weeks.EVERY]
            for first, second in permutations(weekly, 2):
                rivals[first].add(second)
        for lecture, others in rivals.items():
            clique = {lecture}
            for other in sorted(others):
                if clique <= rivals[other]:
                    clique.add(other)
            yield tuple(sorted(clique)), rule


def _apart(
    freedom: Domains,
    lectures: tuple[int, ...],
    fault: str,
    rules: tuple[Rule, ...],
    people: Iterable[tuple[str, str]] = (),
) -> Obstacle:
    courses = dict.fromkeys(("courses", freedom.problem.lectures[one].course) for one in lectures)
    names = join_with_and(freedom.problem.label(*course) for course in courses)
    sentence = f"{len(lectures)} lectures of {names} must be on different days, but {fault}."
    return Obstacle(sentence, (*courses, *people), rules)
