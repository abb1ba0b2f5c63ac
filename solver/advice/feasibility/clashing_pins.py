"""Finds pairs of lectures that are pinned to one time and need the same room or person."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, product

from solver.advice.feasibility.domains import Domains
from solver.advice.feasibility.obstacle import Obstacle
from solver.model import Lecture
from solver.model.text import join_with_and
from solver.model.weeks import week_numbers, week_options
from solver.rules.kinds.exam_rooms import room_sharing_lectures


def clashing_pins(domains: Domains) -> Iterator[Obstacle]:
    problem, may_share_room = domains.problem, room_sharing_lectures(domains.problem)
    claims = defaultdict(list)  # Lectures by day, period, and the room or person they need.
    for index, lecture in enumerate(problem.lectures):
        pin = lecture.pin
        if pin is None or pin.day is None or pin.period is None:
            continue
        claimed = [("rooms", room) for room in set(pin.rooms) if index not in may_share_room]
        claimed += [
            (attendee.kind, attendee.code)
            for attendee in problem.roster.attending[index]
            if index not in domains.rule_index.allowed_overlaps.get(attendee, ())
        ]
        end = min(pin.period + lecture.length, len(problem.grid.periods))
        for record, period in product(claimed, range(pin.period, end)):
            claims[pin.day, period, record].append(index)
    clashes: dict[tuple[int, int], tuple[str, dict[tuple[str, str], None]]] = {}
    for (day, period, record), lectures in claims.items():
        for pair in combinations(lectures, 2):
            clashes.setdefault(pair, (problem.grid.when(day, period), {}))[1][record] = None
    for pair, (when, records) in clashes.items():
        first, second = (problem.lectures[index] for index in pair)
        if _must_share_a_week(first, second, problem.grid.weeks):
            names = " and ".join(
                problem.label("lectures", lecture.code) for lecture in (first, second)
            )
            needed = join_with_and((problem.label(*record) for record in records), most=3)
            courses = dict.fromkeys(("courses", lecture.course) for lecture in (first, second))
            sentence = f"{names} are both pinned to {when}, and both need {needed}."
            yield Obstacle(sentence, tuple(courses))


def _must_share_a_week(first: Lecture, second: Lecture, weeks: int) -> bool:
    patterns = (
        week_options((lecture.pin and lecture.pin.parity) or lecture.weeks)
        for lecture in (first, second)
    )
    return all(
        week_numbers(left, weeks) & week_numbers(right, weeks) for left, right in product(*patterns)
    )
