"""Where a lecture could go with everything else left as it is, and why not elsewhere."""

from collections import Counter
from dataclasses import dataclass
from itertools import product

from solver.advice.rule_index import PEOPLE_CLASH
from solver.advice.suggestions.move_evaluator import Evaluation, MoveEvaluator
from solver.advice.suggestions.trial_timetable import CostDelta, TrialTimetable
from solver.model import Placement, Slot
from solver.model.text import join_with_and
from solver.rules.kinds.built_in import PinnedTime, ProgrammeStarts, Unavailable, ValidPlace

_NOT_A_START: dict[type, str] = {
    ValidPlace: "It would fall in a break.",
    ProgrammeStarts: "Its programme's lectures do not start then.",
}


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A placement and what it adds to the timetable's cost, or the reason that there is none."""

    placement: Placement | None = None
    cost: float = 0
    reason: str = ""
    cause: str = ""  # The reason without its particulars, so that cells can be counted by it.
    is_start: bool = True  # False where the shape of the day alone rules it out.


@dataclass(frozen=True, slots=True)
class BlockedStarts:
    """Of a lecture's starting times, how many are free, and how many each cause takes away."""

    starts: int
    free: int
    causes: list[tuple[str, int]]


def suggest_places(
    board: TrialTimetable, lecture: str, room: str | None = None
) -> dict[Slot, Suggestion]:
    """Judge every start, with the cheapest weeks and room for each, or in `room` if it is given.

    A start is refused if the lecture would break a required rule there, or by leaving its place.
    """
    prospect, grid = (
        MoveEvaluator(board, board.problem.roster.position[lecture]),
        board.problem.grid,
    )
    found = dict.fromkeys(
        product(range(len(grid.days)), range(len(grid.periods))),
        _refused("It would run past the end of the day.", is_start=False),
    )
    for start in prospect.starts:
        verdicts = list(prospect.verdicts(start, room=room))
        if accepted := [one for one in verdicts if not one.objections]:
            found[start] = _accepted(min(accepted, key=lambda one: one.cost))
        elif telling := next((one for one in verdicts if not one.lacks_room), None):
            found[start] = _explain(prospect, telling.objections[0])
        elif room is None:
            found[start] = _refused(
                "No suitable room is free." if verdicts else "No room suits it."
            )
        else:
            name = board.problem.label("rooms", room)
            found[start] = _refused(f"{name} {'is not free' if verdicts else 'does not suit it'}.")
    return found


def blocked_starts(board: TrialTimetable, lecture: str) -> BlockedStarts:
    cells = list(suggest_places(board, lecture).values())
    starts = [one for one in cells if one.is_start] or cells
    causes = Counter(one.cause for one in starts if one.placement is None)
    return BlockedStarts(len(starts), len(starts) - causes.total(), causes.most_common())


def suggest_rooms(board: TrialTimetable, lecture: str) -> list[Suggestion]:
    """The other rooms, and weeks, that a placed lecture could have at its time, cheapest first."""
    prospect = MoveEvaluator(board, board.problem.roster.position[lecture])
    if prospect.home is None:
        return []
    home = prospect.home.placement
    verdicts = prospect.verdicts((home.day, home.period), every=True)
    found = [_accepted(one) for one in verdicts if not one.objections]
    return sorted((one for one in found if one.placement != home), key=lambda one: one.cost)


def _accepted(verdict: Evaluation) -> Suggestion:
    return Suggestion(verdict.meeting.placement, round(verdict.cost, 2))


def _refused(cause: str, reason: str = "", *, is_start: bool = True) -> Suggestion:
    return Suggestion(reason=reason or cause, cause=cause, is_start=is_start)


def _explain(prospect: MoveEvaluator, charge: CostDelta) -> Suggestion:
    problem, rule, other = prospect.board.problem, charge.clause.rule, charge.other
    if type(rule) in _NOT_A_START:
        return _refused(_NOT_A_START[type(rule)], is_start=False)
    if isinstance(rule, PinnedTime):
        return _refused("Its record pins it to another time.")
    if isinstance(rule, Unavailable):
        return _refused(f"{problem.label(f'{rule.entry.owner}s', rule.entry.code)} is unavailable.")
    if other and charge.clause is PEOPLE_CLASH:
        people = prospect.times.shared[other.position]
        # A group's name stands for its students.
        people = [one for one in people if one.kind != "students"] or people
        who = join_with_and((one.label for one in people), most=2 if len(people) > 3 else 3)
        has = f"{who} {'has' if len(people) == 1 else 'have'}"
        return _refused(f"{has} another lecture.", f"{has} {other.label}.")
    cause = f"Required: {rule.sentence(problem)}"
    if other is None:
        return _refused(cause)
    return _refused(cause, f"{cause} See {other.label}, {problem.grid.when(*other.span[:2])}.")
