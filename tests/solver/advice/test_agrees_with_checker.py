"""Compares the advice with the checker, on random problems that use the whole rule catalogue."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import product
from random import Random

import pytest

from solver.advice import (
    RuleIndex,
    TrialTimetable,
    find_ejection_chains,
    find_obstacles,
    suggest_places,
    suggest_rooms,
)
from solver.advice.incremental_check import recheck
from solver.model import (
    Building,
    InputError,
    Owner,
    ParameterKind,
    Placement,
    Room,
    Route,
    Scope,
    Student,
    Timetable,
    Weeks,
)
from solver.rules import CATALOGUE, SplitRooms, check
from tests.solver.advice.small_problems import lecture, make_problem, unavailable

DAYS, PERIODS = 3, 4
ROOMS = (
    Room("A1", capacity=30, building="A"),
    Room("A2", capacity=60, building="A", features=("lab",)),
    Room("B1", capacity=45, building="B"),
)


def all_placements(lecture, may_lack_room=()):
    parities = (Weeks.ODD, Weeks.EVEN) if lecture.weeks is Weeks.ALTERNATING else (None,)
    rooms = [(room.code,) for room in ROOMS] if lecture.needs_room else [()]
    rooms += [()] * (lecture.code in may_lack_room)
    return [Placement(*place) for place in product(range(DAYS), range(PERIODS), rooms, parities)]


def random_rule(random, rule_class):
    sample_values = {
        ParameterKind.DAYS: (0, 2),
        ParameterKind.PERIODS: (1, 2),
        ParameterKind.ROOMS: ("A1", "B1"),
        ParameterKind.COURSES: ("C0",),
        ParameterKind.TIMES: ((0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (2, 3)),
        ParameterKind.TAGS: ("lab",),
        ParameterKind.TEXT: "Ask the caretaker",
    }
    values = {
        name: parameter.least + random.randrange(2)
        if parameter.kind is ParameterKind.NUMBER
        else sample_values.get(parameter.kind) or random.choice(parameter.choices)
        for name, parameter in rule_class.parameters().items()
    }
    scope = random.choice([Scope(), Scope(), Scope(courses=("C1", "C2")), Scope(groups=("G0",))])
    return rule_class(scope=scope, weight=random.choice([None, None, 1, 7]), **values)


def random_problem_and_timetable(seed):
    """Make a problem and a timetable that leaves some lectures out but breaks no required rule."""
    random = Random(seed)
    lectures = [
        lecture(
            f"C{index % 4}-{index}",
            f"P{random.randrange(4) if index else 0}",
            f"G{index % 3}",
            length=random.choice([1, 1, 2]),
            size=random.choice([10, 25, 40]),
            features=random.choice([(), (), ("lab",)]),
            tags=("lab",) * (index % 2),
            needs_room=random.random() < 0.9,
            weeks=random.choice(
                [Weeks.EVERY, Weeks.EVERY, Weeks.ODD, Weeks.ALTERNATING, (1, 2, 3)]
            ),
        )
        for index in range(12)
    ]
    problem = make_problem(
        *lectures,
        days=DAYS,
        periods=PERIODS,
        rooms=ROOMS,
        buildings=(Building("A"), Building("B")),
        routes=(Route("A", "B", 20),),
        students=(Student("S", courses=("C0", "C3")),),
        unavailabilities=(
            unavailable("P0", [0], weight=random.choice([None, 2])),
            unavailable("A2", [1], days=[1], owner=Owner.ROOM, weight=random.choice([None, 2])),
            *(
                unavailable(
                    code,
                    random.sample(range(PERIODS), 2),
                    days=[random.randrange(DAYS)],
                    owner=owner,
                    weight=random.choice([None, 2]),
                    weeks=random.choice([Weeks.ODD, Weeks.EVEN, (2,), (5, 6)]),
                )
                for owner, code in (
                    (Owner.PROFESSOR, "P0"),
                    (Owner.GROUP, "G1"),
                    (Owner.COURSE, "C2"),
                    (Owner.ROOM, "A1"),
                    (Owner.ROOM, "B1"),
                )
            ),
        ),
    )
    placed = {}
    for candidate in lectures[1:]:
        for place in random.sample(all_placements(candidate), 3):
            if not check(problem, Timetable({**placed, candidate.code: place})).hard:
                placed[candidate.code] = place
    timetable = Timetable(placed)
    for rule_class in random.sample(list(CATALOGUE.values()), 20):
        with suppress(InputError):
            rule = random_rule(random, rule_class)
            if check(replace(problem, rules=(rule,)), timetable).hard:
                rule = replace(rule, weight=3)
            problem = replace(problem, rules=(*problem.rules, rule))
    return problem, timetable


def cost(report):
    return sum(violation.cost for violation in report.violations)


@pytest.mark.parametrize("seed", range(12))
def test_the_suggested_places_are_exactly_those_that_the_checker_accepts(seed):
    problem, timetable = random_problem_and_timetable(seed)
    problem = replace(
        problem, rules=tuple(rule for rule in problem.rules if type(rule) is not SplitRooms)
    )
    trial = TrialTimetable.of(RuleIndex(problem), timetable)
    current_cost = cost(check(problem, timetable))

    for moved in (problem.lectures[0], problem.lectures[1 + seed % 11]):
        accepted = {}
        for place in all_placements(moved, problem.roster.may_lack_room):
            report = check(problem, Timetable({**timetable, moved.code: place}))
            if not report.hard:
                accepted.setdefault((place.day, place.period), {})[place] = (
                    cost(report) - current_cost
                )

        suggestions = suggest_places(trial, moved.code)

        assert {start for start, suggestion in suggestions.items() if suggestion.placement} == set(
            accepted
        )
        assert all(
            suggestion.reason for suggestion in suggestions.values() if not suggestion.placement
        )
        for start, costs in accepted.items():
            assert suggestions[start].cost == pytest.approx(min(costs.values()), abs=0.01)
            assert suggestions[start].cost == pytest.approx(
                costs[suggestions[start].placement], abs=0.01
            )
        if current := timetable.get(moved.code):
            offered = {suggestion.placement for suggestion in suggest_rooms(trial, moved.code)}
            assert offered == set(accepted[current.day, current.period]) - {current}


def test_every_chain_is_accepted_at_the_cost_that_it_states():
    lengths = set()
    for seed in range(12):
        problem, timetable = random_problem_and_timetable(seed)
        trial = TrialTimetable.of(RuleIndex(problem), timetable)
        current_cost = cost(check(problem, timetable))
        for moved in problem.lectures[:3]:
            for chain in find_ejection_chains(trial, moved.code):
                report = check(problem, Timetable({**timetable, **chain.moves}))

                assert report.hard == 0
                assert chain.cost == pytest.approx(cost(report) - current_cost, abs=0.01)
                lengths.add(len(chain.moves))

    assert lengths == {2, 3}


@pytest.mark.parametrize("seed", range(12))
def test_no_obstacle_is_claimed_for_a_problem_that_has_a_timetable(seed):
    problem, timetable = random_problem_and_timetable(seed)
    placed = tuple(lecture for lecture in problem.lectures if lecture.code in timetable)
    solved = replace(problem, lectures=placed)

    assert find_obstacles(RuleIndex(solved)) == []


@pytest.mark.parametrize("seed", range(12))
def test_a_recheck_after_any_moves_equals_a_whole_check(seed):
    problem, timetable = random_problem_and_timetable(seed)
    random, rule_index, report = Random(seed), RuleIndex(problem), check(problem, timetable)

    for _ in range(15):
        places = dict(timetable)
        for moved in random.sample(problem.lectures, random.randint(1, 2)):
            places[moved.code] = random.choice([None, None, *all_placements(moved)])
        after = Timetable((code, place) for code, place in places.items() if place)
        timetable, report = after, recheck(rule_index, timetable, report, after)

        full_report = check(problem, timetable)
        assert Counter(report.violations) == Counter(full_report.violations)
        assert report.unplaced == full_report.unplaced
