"""What several of the algorithms need to know of a plan, as NumPy arrays."""

import numpy as np

from solver.kernel.problem_arrays import NONE, Lists, Plan
from solver.kernel.state import Places


def rows_of(lists: Lists) -> np.ndarray:
    """The row of each item."""
    return np.repeat(np.arange(len(lists.first) - 1), np.diff(lists.first))


def rival_pairs(plan: Plan) -> np.ndarray:
    """Each two lectures that somebody attends both of, once in either order."""
    words = plan.clashes.words
    bits = np.unpackbits(plan.clashes.bits.astype("<i8").view(np.uint8), bitorder="little")
    word, bit = np.divmod(np.flatnonzero(bits), 64)
    return np.column_stack([rows_of(words)[word], words.item[word] * 64 + bit])


def as_places(start: np.ndarray, room: np.ndarray, weeks: np.ndarray) -> Places:
    """Fit for loading, which works out the moments itself."""
    return Places(start=start, room=room, weeks=weeks, moment=np.zeros(len(start), np.int32))


def mixed(host: Places, donor: Places, times: np.ndarray, rooms: np.ndarray) -> Places:
    """The host's places, but the donor's times and rooms where those are flagged."""
    return as_places(
        np.where(times, donor.start, host.start),
        np.where(rooms, donor.room, host.room),
        np.where(times, donor.weeks, host.weeks),
    )


def _draw(allowed: Lists, rows: np.ndarray, random: np.random.Generator) -> np.ndarray:
    count = np.diff(allowed.first)[rows]
    position = allowed.first[rows] + random.integers(np.maximum(count, 1))
    return np.append(allowed.item, NONE)[np.where(count > 0, position, -1)]


def random_places(plan: Plan, random: np.random.Generator) -> Places:
    """Any start, room and weeks that each lecture is allowed, whoever else is there."""
    times, rooms = plan.times, plan.rooms
    return as_places(
        _draw(times.allowed, times.profile, random),
        _draw(rooms.allowed, rooms.profile, random),
        times.weeks[np.arange(plan.lectures), random.integers(2, size=plan.lectures)],
    )
