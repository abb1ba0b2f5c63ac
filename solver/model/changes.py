"""What differs between two timetables."""

from collections import defaultdict
from dataclasses import dataclass, replace

from solver.model.problem import Problem
from solver.model.timetable import Placement, Timetable


@dataclass(frozen=True, slots=True)
class Change:
    """A lecture's old and new place. `before` is None if it is new; `after`, if it is gone."""

    lecture: str
    before: Placement | None
    after: Placement | None


def interchangeable_lectures(problem: Problem) -> list[list[int]]:
    """Group the indices of the lectures into sets of interchangeable ones."""
    named = {code for rule in problem.rules for code in rule.singles_out(problem)}
    classes = defaultdict(list)
    for index, lecture in enumerate(problem.lectures):
        # Without attendees nothing keeps two lectures apart, so both could claim one old place.
        is_unique = lecture.code in named or not problem.roster.attending[index]
        classes[replace(lecture, code=lecture.code if is_unique else "")].append(index)
    return list(classes.values())


def align(problem: Problem, previous: Timetable, current: Timetable) -> Timetable:
    """Let interchangeable lectures trade places in `current` so that most keep their old one."""
    aligned = {}
    for members in interchangeable_lectures(problem):
        codes = [problem.lectures[index].code for index in members]
        places = {code: current[code] for code in codes if code in current}
        for code in codes:
            holder = next(
                (other for other, place in places.items() if place == previous.get(code)), None
            )
            if holder is not None:
                aligned[code] = places.pop(holder)
        for code in codes:
            if code not in aligned and code in places:
                aligned[code] = places.pop(code)
        unmatched = [code for code in codes if code not in aligned]
        aligned.update(zip(unmatched, places.values(), strict=False))
    return Timetable(
        (lecture.code, aligned[lecture.code])
        for lecture in problem.lectures
        if lecture.code in aligned
    )


def changes(problem: Problem, previous: Timetable, current: Timetable) -> list[Change]:
    """List each lecture whose start, weeks or rooms differ, after aligning the timetables."""
    current = align(problem, previous, current)
    return [
        Change(code, previous.get(code), current.get(code))
        for code in dict.fromkeys([*previous, *current])
        if previous.get(code) != current.get(code)
    ]


def count_moved(found: list[Change]) -> int:
    return sum(change.before is not None for change in found)
