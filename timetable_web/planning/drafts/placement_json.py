"""Placements as the editing page sends and receives them."""

import json
from collections.abc import Mapping
from dataclasses import asdict

from django.utils.translation import gettext as _

from solver.model import InputError, Placement, Problem, Slot, Weeks
from solver.rules.core.resolved_timetable import placement_error


def write_moves(moves: Mapping[str, Placement | None]) -> str:
    return json.dumps({code: place and asdict(place) for code, place in moves.items()})


def read_moves(text: str) -> dict[str, Placement | None]:
    try:
        return {
            code: _placement(place) if place else None for code, place in json.loads(text).items()
        }
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError):
        raise InputError(_("The move could not be read. Load the page again.")) from None


def _placement(data: dict) -> Placement:
    parity = Weeks(data["parity"]) if data["parity"] else None
    return Placement(int(data["day"]), int(data["period"]), tuple(map(str, data["rooms"])), parity)


def forced_placement(
    problem: Problem, lecture: str, now: Placement | None, start: Slot
) -> Placement | None:
    """A placement at a refused start: in the same room, or else the one that suits it best."""
    record = problem.by_code["lectures"][lecture]
    size = problem.roster.sizes[problem.roster.position[lecture]]
    if now and not placement_error(problem, record, now):
        place = Placement(*start, now.rooms, now.parity)
    else:
        rooms = sorted(
            problem.rooms if record.needs_room else (),
            key=lambda room: (
                len(set(record.features).difference(room.features)),
                room.capacity < size,
                abs(room.capacity - size),
            ),
        )
        parity = Weeks.ODD if record.weeks is Weeks.ALTERNATING else None
        place = Placement(*start, tuple(room.code for room in rooms[:1]), parity)
    return None if placement_error(problem, record, place) else place
