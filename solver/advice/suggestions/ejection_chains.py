"""Ways to give a lecture a place that is taken: a swap, or moving up to two others aside."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from solver.advice.suggestions.move_evaluator import MoveEvaluator
from solver.advice.suggestions.trial_timetable import TrialTimetable
from solver.model import Placement, Slot
from solver.rules.core.resolved_timetable import PlacedLecture

MOST_DISPLACED = 2
# Rehousing a lecture means judging the whole week for it, so only the best few openings get that.
OPENINGS_FOLLOWED = 8


@dataclass(frozen=True, slots=True)
class EjectionChain:
    """The first move is that of the lecture asked about."""

    moves: dict[str, Placement]
    cost: float
    is_swap: bool


@dataclass(frozen=True, slots=True)
class _Opening:
    """The lecture is in its new place, and those that it displaced are off the board."""

    board: TrialTimetable
    meeting: PlacedLecture
    displaced: list[PlacedLecture]


def ejection_chains(
    board: TrialTimetable, lecture: str, *, fixed: Collection[str] = (), to: Slot | None = None
) -> list[EjectionChain]:
    """Rank the ways found by cost, then length. None of them moves a lecture that is `fixed`."""
    prospect = MoveEvaluator(board, board.problem.roster.position[lecture])
    home = prospect.home.span[:2] if prospect.home else None
    starts = [start for start in prospect.starts if start != home and to in (None, start)]
    openings = [one for start in starts for one in _opening(prospect, start, fixed)]
    openings.sort(key=lambda one: (len(one.displaced), one.board.cost))
    found = [_rehouse(one, home) for one in openings[:OPENINGS_FOLLOWED]]
    if home:
        found += [_rehouse(one, home, only=home) for one in openings if len(one.displaced) == 1]
    distinct = {tuple(chain.moves.items()): chain for chain in found if chain}
    return sorted(distinct.values(), key=lambda one: (one.cost, len(one.moves), not one.is_swap))


def _opening(prospect: MoveEvaluator, start: Slot, fixed: Collection[str]) -> Iterator[_Opening]:
    """Lift whatever takes the people, then whatever takes a room, until the lecture fits."""
    displaced: list[PlacedLecture] = []
    while True:
        verdicts = list(prospect.verdicts(start, last=False))
        if accepted := [one for one in verdicts if not one.objections]:
            if displaced:
                meeting = min(accepted, key=lambda one: one.cost).meeting
                yield _Opening(prospect.put_down(meeting), meeting, displaced)
            return
        in_the_way = [
            list(dict.fromkeys(charge.other for charge in verdict.objections if charge.other))
            for verdict in verdicts
            if all(_may_move(prospect, charge.other, fixed) for charge in verdict.objections)
        ]
        fewest = min(in_the_way, key=len, default=[])
        displaced += fewest
        if not fewest or len(displaced) > MOST_DISPLACED:
            return
        board = prospect.board
        for other in fewest:
            board = MoveEvaluator(board, other.position).board
        prospect = MoveEvaluator(board, prospect.position, prospect.home)


def _may_move(prospect: MoveEvaluator, other: PlacedLecture | None, fixed: Collection[str]) -> bool:
    if other is None or other.lecture.code in fixed:
        return False
    # Taking the place of its own double would achieve nothing.
    return replace(other.lecture, code=prospect.lecture.code) != prospect.lecture


def _rehouse(
    opening: _Opening, home: Slot | None, only: Slot | None = None
) -> EjectionChain | None:
    board, moved = opening.board, [opening.meeting]
    for other in opening.displaced:
        prospect = MoveEvaluator(board, other.position, other)
        starts = (start for start in prospect.starts if only in (None, start))
        best = prospect.best(starts, last=other is opening.displaced[-1])
        if best is None:
            return None
        board = prospect.put_down(best.meeting)
        moved.append(best.meeting)
    return EjectionChain(
        {one.lecture.code: one.placement for one in moved},
        round(board.cost, 2),
        is_swap=len(moved) == 2 and moved[1].span[:2] == home,
    )
