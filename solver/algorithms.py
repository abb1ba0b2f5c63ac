"""The algorithms that a user can choose and what each cannot do, known without importing Numba."""

from collections.abc import Callable

from solver import rules
from solver.model import InputError, Problem
from solver.rules.core.base import CheckedRule

DESCRIPTIONS = {
    "memetic": "A genetic algorithm with annealing as its local search. The default.",
    "anneal": "Simulated annealing alone.",
    "deluge": "Burke's Great Deluge: a local search under a falling limit on the cost.",
    "genetic": "AbouElhamayed's genetic algorithm, with incremental changes.",
    "staged": "Özcan's memetic algorithm for schools, which adds the courses in stages.",
    "coloring": "Asham's graph colouring. Instant, and pays little heed to wishes.",
    "genetic-coloring": "Asham's graph colouring, arranged by a genetic algorithm.",
    "shoving": "Qaurooni's memetic algorithm. It only places lectures, and ignores wishes.",
}


_TIES = rules.SameTime, rules.BackToBack, rules.InOneBlock, rules.SameHour, rules.WithinDays


def _first_rule(problem: Problem, limit: str, unfit: Callable[[CheckedRule], bool]) -> str:
    stated = (rule for rule in problem.rules if isinstance(rule, CheckedRule))
    return next((f'{limit} the rule "{rule.title}"' for rule in stated if unfit(rule)), "")


def _shared_rooms(problem: Problem) -> str:
    return _first_rule(
        problem,
        "gives each lecture one room of its own, so it cannot serve",
        lambda rule: isinstance(rule, rules.ShareRooms | rules.SplitRooms),
    )


def _tied_lectures(problem: Problem) -> str:
    return _first_rule(
        problem,
        "can only keep lectures apart, so it cannot require",
        lambda rule: rule.required and isinstance(rule, _TIES),
    )


def _required_minimum(problem: Problem) -> str:
    return _first_rule(
        problem,
        "keeps every required rule from the first lecture on, so it cannot require",
        lambda rule: rule.required and rule.is_minimum,
    )


def _long_lectures(problem: Problem) -> str:
    for lecture in problem.lectures:
        if lecture.length > 1:
            name = problem.label("lectures", lecture.code)
            return f"gives each lecture one period, but {name} lasts {lecture.length}"
    return ""


_OBSTACLES = {
    "genetic": [_shared_rooms],
    "staged": [_shared_rooms],
    "coloring": [_long_lectures, _tied_lectures],
    "genetic-coloring": [_long_lectures, _tied_lectures],
    "shoving": [_required_minimum],
}
_BLIND_TO_MOVES = {"staged", "coloring", "genetic-coloring", "shoving"}


def require_suitable(algorithm: str, problem: Problem, *, resolving: bool) -> None:
    """Raise InputError if it cannot serve the problem. `resolving`: few lectures are to move."""
    reasons = [obstacle(problem) for obstacle in _OBSTACLES.get(algorithm, [])]
    if resolving and algorithm in _BLIND_TO_MOVES:
        reasons.append("cannot keep lectures where a previous timetable had them")
    if reason := next(filter(None, reasons), None):
        raise InputError(f"The algorithm {algorithm!r} {reason}. Try the default, 'memetic'.")
