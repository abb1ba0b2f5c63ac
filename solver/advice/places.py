"""Where a lecture could go with everything else left as it is, and why not elsewhere."""

from collections import Counter
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from solver.advice.board import Board, Charge
from solver.advice.prospect import Prospect, Verdict
from solver.advice.rulebook import PEOPLE_CLASH
from solver.model import Placement, Slot
from solver.model.wording import listing
from solver.rules.implied import PinnedTime, ProgrammeStarts, Unavailable, ValidPlace

_FIXED_REASONS: dict[type, str] = {
    ValidPlace: "It would fall in a break.",
    ProgrammeStarts: "Its programme's lectures do not start then.",
    PinnedTime: "It is pinned to another time.",
}


@dataclass(frozen=True, slots=True)
class Option:
    """A placement and what it adds to the timetable's cost, or the reason that there is none."""

    placement: Placement | None
    cost: float = 0
    reason: str = ""


class _Refusal(NamedTuple):
    cause: str  # True of many cells, so that they can be counted.
    reason: str


def places(board: Board, lecture: str, room: str | None = None) -> dict[Slot, Option]:
    """Judge every start, with the cheapest weeks and room for each, or in `room` if it is given.

    A start is refused if the lecture would break a required rule there, or by leaving its place.
    """
    return {
        start: Option(None, reason=found.reason) if isinstance(found, _Refusal) else _option(found)
        for start, found in _survey(board, lecture, room).items()
    }


def what_blocks(board: Board, lecture: str) -> list[tuple[str, int]]:
    """Each cause that keeps a lecture from some starts, and from how many, commonest first."""
    found = _survey(board, lecture).values()
    return Counter(
        one.cause for one in found if isinstance(one, _Refusal) and one.cause
    ).most_common()


def other_rooms(board: Board, lecture: str) -> list[Option]:
    """The other rooms, and weeks, that a placed lecture could have at its time, cheapest first."""
    prospect = Prospect(board, board.problem.roster.position[lecture])
    if prospect.home is None:
        return []
    home = prospect.home.placement
    verdicts = prospect.verdicts((home.day, home.period), every=True)
    found = [_option(one) for one in verdicts if not one.objections]
    return sorted((one for one in found if one.placement != home), key=lambda one: one.cost)


def _option(verdict: Verdict) -> Option:
    return Option(verdict.meeting.placement, round(verdict.cost, 2))


def _survey(board: Board, lecture: str, room: str | None = None) -> dict[Slot, Verdict | _Refusal]:
    prospect, grid = Prospect(board, board.problem.roster.position[lecture]), board.problem.grid
    found: dict[Slot, Verdict | _Refusal] = dict.fromkeys(
        product(range(len(grid.days)), range(len(grid.periods))),
        _Refusal("", "It would run past the end of the day."),
    )
    for start in prospect.starts:
        verdicts = list(prospect.verdicts(start, room=room))
        accepted = [one for one in verdicts if not one.objections]
        found[start] = (
            min(accepted, key=lambda one: one.cost)
            if accepted
            else _refusal(prospect, verdicts, room)
        )
    return found


def _refusal(prospect: Prospect, verdicts: list[Verdict], room: str | None) -> _Refusal:
    if telling := next((one for one in verdicts if not one.lacks_room), None):
        return _explain(prospect, telling.objections[0])
    if room is None:
        reason = "No suitable room is free." if verdicts else "No room suits it."
    else:
        name = prospect.board.problem.label("rooms", room)
        reason = f"{name} is not free." if verdicts else f"{name} does not suit it."
    return _Refusal(reason, reason)


def _explain(prospect: Prospect, charge: Charge) -> _Refusal:
    problem, rule = prospect.board.problem, charge.clause.rule
    if charge.other and charge.clause is PEOPLE_CLASH:
        people = prospect.times.shared[charge.other.position]
        who = listing((one.label for one in people), most=2 if len(people) > 3 else 3)
        has = f"{who} {'has' if len(people) == 1 else 'have'}"
        return _Refusal(f"{has} another lecture.", f"{has} {charge.other.label}.")
    if isinstance(rule, Unavailable):
        cause = f"{problem.label(f'{rule.entry.owner}s', rule.entry.code)} is unavailable."
    else:
        cause = _FIXED_REASONS.get(type(rule)) or f"Required: {rule.sentence(problem)}"
    if charge.other:
        when = problem.grid.when(charge.other.span.day, charge.other.span.start)
        return _Refusal(cause, f"{cause} See {charge.other.label}, {when}.")
    return _Refusal(cause, cause)
