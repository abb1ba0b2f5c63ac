"""Lectures that would have no time or no room even in an empty timetable."""

from collections.abc import Iterator
from functools import cache

from solver.advice.feasibility.domains import Domains, starts_within, stretches, union
from solver.advice.feasibility.obstacle import Obstacle
from solver.advice.rule_index import RuleTerm
from solver.model import Problem, Room
from solver.model.text import join_with_and, pluralise
from solver.rules import CATALOGUE, RoomCapacity, RoomFeatures
from solver.rules.core.cost_terms import RoomTerm, TimeTerm
from solver.rules.kinds.built_in import (
    OwnBuilding,
    PinnedRooms,
    PinnedTime,
    ProgrammeStarts,
    Unavailable,
    ValidPlace,
)

_NAMES = {
    ValidPlace: "the breaks",
    ProgrammeStarts: "its programme's starting times",
    PinnedTime: "its pin",
    PinnedRooms: "its pin",
    OwnBuilding: "its building",
    RoomCapacity: "its size",
    RoomFeatures: "the features that it needs",
}


def unplaceable_lectures(freedom: Domains) -> Iterator[Obstacle]:
    @cache
    def open_starts(rooms: int, length: int) -> int:
        times = (times for n, times in enumerate(freedom.open) if rooms >> n & 1)
        return union(starts_within(one, length) for one in times)

    for position, lecture in enumerate(freedom.problem.lectures):
        rooms = freedom.rooms[position]
        if not freedom.starts[position]:
            yield _no_time(freedom, position)
        if not lecture.needs_room or lecture.code in freedom.problem.roster.may_lack_room:
            continue
        if position in freedom.rulebook.splittable and freedom.problem.rooms:
            yield from _too_large_to_split(freedom, position)
        elif not rooms:
            yield _no_room(freedom, position)
        elif freedom.starts[position] and not (
            freedom.starts[position] & open_starts(rooms, lecture.length)
        ):
            closed = chosen_rooms(freedom.problem, rooms)
            names = join_with_and(room.label for room in closed)
            fault = f"can be held only when every room that suits it is unavailable: {names}"
            yield _about(freedom.problem, position, fault, [("rooms", one.code) for one in closed])


def chosen_rooms(problem: Problem, rooms: int) -> list[Room]:
    return [room for n, room in enumerate(problem.rooms) if rooms >> n & 1]


def _about(
    problem: Problem,
    lecture: int,
    fault: str,
    records: list[tuple[str, str]],
    clauses: list[RuleTerm] | None = None,
) -> Obstacle:
    code, course = problem.lectures[lecture].code, problem.lectures[lecture].course
    rules = [one.rule for one in clauses or () if one.rule.key in CATALOGUE]
    return Obstacle(
        f"{problem.label('lectures', code)} {fault}.",
        (("courses", course), *dict.fromkeys(records)),
        tuple(rule for rule in dict.fromkeys(rules) if rule in problem.rules),
    )


def _name(problem: Problem, clause: RuleTerm) -> str:
    rule = clause.rule
    if isinstance(rule, Unavailable):
        return f"the unavailability of {problem.label(f'{rule.entry.owner}s', rule.entry.code)}"
    return _NAMES.get(type(rule)) or f'the rule "{rule.phrase(problem)}"'


def _no_time(freedom: Domains, lecture: int) -> Obstacle:
    problem, length = freedom.problem, freedom.length(lecture)
    clauses = [one for one in freedom.rulebook.required(TimeTerm, lecture) if one.term.slots]
    causes = join_with_and(dict.fromkeys(_name(problem, clause) for clause in clauses))
    fault = f"has no possible time, given {causes}"
    if 0 < (longest := max(stretches(freedom.free[lecture]), default=0)) < length:
        fault += f": it needs {length} periods in a row and finds at most {longest}"
    entries = [one.rule.entry for one in clauses if isinstance(one.rule, Unavailable)]
    return _about(problem, lecture, fault, [(f"{e.owner}s", e.code) for e in entries], clauses)


def _no_room(freedom: Domains, lecture: int) -> Obstacle:
    problem = freedom.problem
    if not problem.rooms:
        return _about(problem, lecture, "needs a room, but the term has none", [])
    everywhere = (1 << len(problem.rooms)) - 1
    clauses = freedom.rulebook.required(RoomTerm, lecture)
    clauses = tuple(one for one in clauses if freedom.rooms_meeting(one) != everywhere)
    others = [one for one in clauses if not isinstance(one.rule, RoomCapacity)]
    fitting = everywhere
    for clause in others:
        fitting &= freedom.rooms_meeting(clause)
    if fitting:
        largest = max(chosen_rooms(problem, fitting), key=lambda room: room.capacity)
        which = "the largest room that otherwise suits it" if others else "the largest room"
        students = pluralise(problem.roster.sizes[lecture], "student")
        fault = f"has {students}, but {which}, {largest.label}, holds {largest.capacity}"
        return _about(problem, lecture, fault, [("rooms", largest.code)], others)
    if any(isinstance(c.rule, RoomFeatures) and not freedom.rooms_meeting(c) for c in others):
        features = join_with_and(problem.lectures[lecture].features)
        return _about(problem, lecture, f"needs a room with {features}, but there is none", [])
    causes = join_with_and(dict.fromkeys(_name(problem, clause) for clause in others))
    return _about(problem, lecture, f"has no possible room, given {causes}", [], others)


def _too_large_to_split(freedom: Domains, lecture: int) -> Iterator[Obstacle]:
    problem = freedom.problem
    size, seats = problem.roster.sizes[lecture], sum(room.capacity for room in problem.rooms)
    clauses = freedom.rulebook.required(RoomTerm, lecture)
    if size > seats and any(isinstance(clause.rule, RoomCapacity) for clause in clauses):
        fault = f"has {pluralise(size, 'student')}, but all the rooms together hold {seats}"
        yield _about(problem, lecture, fault, [])
