"""Pins that cannot all be kept."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, product

from solver.advice.feasibility.domains import Domains
from solver.advice.feasibility.obstacle import Obstacle
from solver.model import Lecture
from solver.model.text import join_with_and
from solver.model.weeks import week_numbers, week_options
from solver.rules.kinds.exam_rooms import may_share


def clashing_pins(freedom: Domains) -> Iterator[Obstacle]:
    problem, sharing = freedom.problem, may_share(freedom.problem)
    claims = defaultdict(list)  # By period and by the room or person that is claimed.
    for position, lecture in enumerate(problem.lectures):
        pin = lecture.pin
        if pin is None or pin.day is None or pin.period is None:
            continue
        claimed = [("rooms", room) for room in set(pin.rooms) if position not in sharing]
        claimed += [
            (one.kind, one.code)
            for one in problem.roster.attending[position]
            if position not in freedom.rulebook.excused.get(one, ())
        ]
        end = min(pin.period + lecture.length, len(problem.grid.periods))
        for record, period in product(claimed, range(pin.period, end)):
            claims[pin.day, period, record].append(position)
    clashes: dict[tuple[int, int], tuple[str, dict[tuple[str, str], None]]] = {}
    for (day, period, record), lectures in claims.items():
        for pair in combinations(lectures, 2):
            clashes.setdefault(pair, (problem.grid.when(day, period), {}))[1][record] = None
    for pair, (when, records) in clashes.items():
        first, second = (problem.lectures[position] for position in pair)
        if _must_meet(first, second, problem.grid.weeks):
            names = " and ".join(problem.label("lectures", one.code) for one in (first, second))
            needed = join_with_and((problem.label(*record) for record in records), most=3)
            courses = dict.fromkeys(("courses", one.course) for one in (first, second))
            sentence = f"{names} are both pinned to {when}, and both need {needed}."
            yield Obstacle(sentence, tuple(courses))


def _must_meet(first: Lecture, second: Lecture, weeks: int) -> bool:
    patterns = (week_options((one.pin and one.pin.parity) or one.weeks) for one in (first, second))
    return all(week_numbers(a, weeks) & week_numbers(b, weeks) for a, b in product(*patterns))
