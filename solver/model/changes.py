"""What differs between two timetables."""

from collections import defaultdict
from dataclasses import dataclass, replace

from solver.model.problem import Problem
from solver.model.timetable import Placement, Timetable


@dataclass(frozen=True, slots=True)
class Change:
    """`before` is None for a newly placed lecture; `after`, for an unplaced or deleted one."""

    lecture: str
    before: Placement | None
    after: Placement | None


def interchangeable_lectures(problem: Problem) -> list[list[int]]:
    """Sort the lectures into sets of interchangeable ones, by position."""
    named = {code for rule in problem.rules for code in rule.singles_out(problem)}
    found = defaultdict(list)
    for position, lecture in enumerate(problem.lectures):
        # Without attendees nothing keeps two lectures apart, so both could claim one old place.
        alone = lecture.code in named or not problem.roster.attending[position]
        found[replace(lecture, code=lecture.code if alone else "")].append(position)
    return list(found.values())


def align(problem: Problem, previous: Timetable, current: Timetable) -> Timetable:
    """Let interchangeable lectures trade places in `current` so that most keep their old one."""
    aligned = {}
    for positions in interchangeable_lectures(problem):
        codes = [problem.lectures[position].code for position in positions]
        places = {code: current[code] for code in codes if code in current}
        for code in codes:
            holder = next((c for c, place in places.items() if place == previous.get(code)), None)
            if holder is not None:
                aligned[code] = places.pop(holder)
        for code in codes:
            if code not in aligned and code in places:
                aligned[code] = places.pop(code)
        homeless = [code for code in codes if code not in aligned]
        aligned.update(zip(homeless, places.values(), strict=False))
    return Timetable(
        (one.code, aligned[one.code]) for one in problem.lectures if one.code in aligned
    )


def changes(problem: Problem, previous: Timetable, current: Timetable) -> list[Change]:
    """List each lecture whose start, weeks or rooms differ. Twins that trade places do not."""
    current = align(problem, previous, current)
    return [
        Change(code, previous.get(code), current.get(code))
        for code in dict.fromkeys([*previous, *current])
        if previous.get(code) != current.get(code)
    ]


def count_moved(found: list[Change]) -> int:
    return sum(change.before is not None for change in found)
