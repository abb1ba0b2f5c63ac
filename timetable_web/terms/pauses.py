"""The pauses between a term's periods, and which of them are long.

A pause is long by its length, unless the office has chosen otherwise. Choices are kept by clock
time, so that they outlast a change to the periods.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from solver.model.grid import format_time

LONG_PAUSE_MINUTES = 45


class Pause(NamedTuple):
    """The time between two periods, in minutes since midnight."""

    start: int
    end: int
    long: bool

    @property
    def hours(self) -> str:
        return f"{format_time(self.start)}-{format_time(self.end)}"

    @property
    def minutes(self) -> int:
        return self.end - self.start

    def overlaps(self, other: "Pause") -> bool:
        return self.start < other.end and other.start < self.end

    def by_default(self, by_length: bool) -> "Pause":
        """This pause as it is when nobody has made a choice about it."""
        return self._replace(long=by_length and self.minutes >= LONG_PAUSE_MINUTES)


def pauses_between(
    periods: Sequence[Sequence[int]], choices: Iterable[Pause] = (), *, by_length: bool = True
) -> list[Pause]:
    """List the pauses of a day. Each follows the first of the choices that applies to it."""
    choices, pauses = list(choices), []
    for (_, start), (end, _) in pairwise(periods):
        if start < end:
            pause = Pause(start, end, False).by_default(by_length)
            choice = next((choice for choice in choices if _applies(choice, pause)), pause)
            pauses.append(pause._replace(long=choice.long))
    return pauses


def _applies(choice: Pause, pause: Pause) -> bool:
    # Letting lectures run through a pause says nothing about a longer one in its place.
    return choice.overlaps(pause) and (choice.long or pause.minutes <= choice.minutes)


def choices_among(pauses: Iterable[Pause], *, by_length: bool) -> list[Pause]:
    """Keep the pauses that differ from their default."""
    return [pause for pause in pauses if pause != pause.by_default(by_length)]
