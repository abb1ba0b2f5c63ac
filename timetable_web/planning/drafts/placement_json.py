"""Reads, writes and builds the placements that the editing page sends and receives."""

import json
from collections.abc import Mapping
from dataclasses import asdict

from django.utils.translation import gettext as _

from solver.model import InputError, Placement, Problem, Slot, Weeks
from solver.rules.core.resolved_timetable import placement_error


def write_moves(moves: Mapping[str, Placement | None]) -> str:
    return json.dumps({code: placement and asdict(placement) for code, placement in moves.items()})


def read_moves(text: str) -> dict[str, Placement | None]:
    try:
        return {
            code: _read_placement(placement) if placement else None
            for code, placement in json.loads(text).items()
        }
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError):
        raise InputError(_("The move could not be read. Load the page again.")) from None


def _read_placement(data: dict) -> Placement:
    parity = Weeks(data["parity"]) if data["parity"] else None
    return Placement(int(data["day"]), int(data["period"]), tuple(map(str, data["rooms"])), parity)


def forced_placement(
    problem: Problem, code: str, current: Placement | None, start: Slot
) -> Placement | None:
    """A placement at a start that the rules refuse, or None if the lecture cannot start there.

    The lecture keeps its current rooms if they are valid, and otherwise gets the best-fitting room.
    """
    lecture = problem.by_code["lectures"][code]
    size = problem.roster.sizes[problem.roster.lecture_index[code]]
    if current and not placement_error(problem, lecture, current):
        placement = Placement(*start, current.rooms, current.parity)
    else:
        rooms = sorted(
            problem.rooms if lecture.needs_room else (),
            key=lambda room: (
                len(set(lecture.features).difference(room.features)),
                room.capacity < size,
                abs(room.capacity - size),
            ),
        )
        parity = Weeks.ODD if lecture.weeks is Weeks.ALTERNATING else None
        placement = Placement(*start, tuple(room.code for room in rooms[:1]), parity)
    return None if placement_error(problem, lecture, placement) else placement
