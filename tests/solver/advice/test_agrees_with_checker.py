"""On random problems that use the whole catalogue, advice says what the checker would."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import product
from random import Random

import pytest

from solver.advice import (
    RuleIndex,
    TrialTimetable,
    ejection_chains,
    obstacles,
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
from tests.solver.advice.small import away, faculty, lecture

DAYS, PERIODS = 3, 4
ROOMS = (
    Room("A1", capacity=30, building="A"),
    Room("A2", capacity=60, building="A", features=("lab",)),
    Room("B1", capacity=45, building="B"),
)


def placements(one, may_lack_room=()):
    parities = (Weeks.ODD, Weeks.EVEN) if one.weeks is Weeks.ALTERNATING else (None,)
    rooms = [(room.code,) for room in ROOMS] if one.needs_room else [()]
    rooms += [()] * (one.code in may_lack_room)
    return [Placement(*place) for place in product(range(DAYS), range(PERIODS), rooms, parities)]


def random_rule(random, kind):
    entries = {
        ParameterKind.DAYS: (0, 2),
        ParameterKind.PERIODS: (1, 2),
        ParameterKind.ROOMS: ("A1", "B1"),
        ParameterKind.COURSES: ("C0",),
        ParameterKind.TIMES: ((0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (2, 3)),
        ParameterKind.TAGS: ("lab",),
        ParameterKind.TEXT: "Ask the caretaker",
    }
    values = {
        name: one.least + random.randrange(2)
        if one.kind is ParameterKind.NUMBER
        else entries.get(one.kind) or random.choice(one.choices)
        for name, one in kind.parameters().items()
    }
    scope = random.choice([Scope(), Scope(), Scope(courses=("C1", "C2")), Scope(groups=("G0",))])
    return kind(scope=scope, weight=random.choice([None, None, 1, 7]), **values)


def sound_timetable(seed):
    """A problem, and a timetable that leaves some lectures out but breaks no required rule."""
    random = Random(seed)
    lectures = [
        lecture(
            f"C{n % 4}-{n}",
            f"P{random.randrange(4) if n else 0}",
            f"G{n % 3}",
            length=random.choice([1, 1, 2]),
            size=random.choice([10, 25, 40]),
            features=random.choice([(), (), ("lab",)]),
            tags=("lab",) * (n % 2),
            needs_room=random.random() < 0.9,
            weeks=random.choice(
                [Weeks.EVERY, Weeks.EVERY, Weeks.ODD, Weeks.ALTERNATING, (1, 2, 3)]
            ),
        )
        for n in range(12)
    ]
    problem = faculty(
        *lectures,
        days=DAYS,
        periods=PERIODS,
        rooms=ROOMS,
        buildings=(Building("A"), Building("B")),
        routes=(Route("A", "B", 20),),
        students=(Student("S", courses=("C0", "C3")),),
        unavailabilities=(
            away("P0", [0], weight=random.choice([None, 2])),
            away("A2", [1], days=[1], owner=Owner.ROOM, weight=random.choice([None, 2])),
        ),
    )
    placed = {}
    for one in lectures[1:]:
        for place in random.sample(placements(one), 3):
            if not check(problem, Timetable({**placed, one.code: place})).hard:
                placed[one.code] = place
    timetable = Timetable(placed)
    for kind in random.sample(list(CATALOGUE.values()), 20):
        with suppress(InputError):
            rule = random_rule(random, kind)
            if check(replace(problem, rules=(rule,)), timetable).hard:
                rule = replace(rule, weight=3)
            problem = replace(problem, rules=(*problem.rules, rule))
    return problem, timetable


def cost(report):
    return sum(violation.cost for violation in report.violations)


@pytest.mark.parametrize("seed", range(12))
def test_the_lit_cells_are_exactly_those_that_the_checker_accepts(seed):
    problem, timetable = sound_timetable(seed)
    problem = replace(problem, rules=tuple(r for r in problem.rules if type(r) is not SplitRooms))
    board, now = TrialTimetable.of(RuleIndex(problem), timetable), cost(check(problem, timetable))

    for one in (problem.lectures[0], problem.lectures[1 + seed % 11]):
        accepted = {}
        for place in placements(one, problem.roster.may_lack_room):
            report = check(problem, Timetable({**timetable, one.code: place}))
            if not report.hard:
                accepted.setdefault((place.day, place.period), {})[place] = cost(report) - now

        found = suggest_places(board, one.code)

        assert {start for start, option in found.items() if option.placement} == set(accepted)
        assert all(option.reason for option in found.values() if not option.placement)
        for start, costs in accepted.items():
            assert found[start].cost == pytest.approx(min(costs.values()), abs=0.01)
            assert found[start].cost == pytest.approx(costs[found[start].placement], abs=0.01)
        if here := timetable.get(one.code):
            offered = {option.placement for option in suggest_rooms(board, one.code)}
            assert offered == set(accepted[here.day, here.period]) - {here}


def test_every_chain_is_accepted_at_the_cost_that_it_states():
    lengths = set()
    for seed in range(12):
        problem, timetable = sound_timetable(seed)
        board, now = (
            TrialTimetable.of(RuleIndex(problem), timetable),
            cost(check(problem, timetable)),
        )
        for one in problem.lectures[:3]:
            for chain in ejection_chains(board, one.code):
                report = check(problem, Timetable({**timetable, **chain.moves}))

                assert report.hard == 0
                assert chain.cost == pytest.approx(cost(report) - now, abs=0.01)
                lengths.add(len(chain.moves))

    assert lengths == {2, 3}


@pytest.mark.parametrize("seed", range(12))
def test_no_obstacle_is_claimed_for_a_problem_that_has_a_timetable(seed):
    problem, timetable = sound_timetable(seed)
    placed = tuple(one for one in problem.lectures if one.code in timetable)
    solved = replace(problem, lectures=placed)

    assert obstacles(RuleIndex(solved)) == []


@pytest.mark.parametrize("seed", range(12))
def test_a_recheck_after_any_moves_equals_a_whole_check(seed):
    problem, timetable = sound_timetable(seed)
    random, rulebook, report = Random(seed), RuleIndex(problem), check(problem, timetable)

    for _ in range(15):
        places = dict(timetable)
        for one in random.sample(problem.lectures, random.randint(1, 2)):
            places[one.code] = random.choice([None, None, *placements(one)])
        after = Timetable((code, place) for code, place in places.items() if place)
        timetable, report = after, recheck(rulebook, timetable, report, after)

        whole = check(problem, timetable)
        assert Counter(report.violations) == Counter(whole.violations)
        assert report.unplaced == whole.unplaced
