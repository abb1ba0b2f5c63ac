"""The settings of a search."""

import math
from dataclasses import dataclass

from solver.algorithms import DESCRIPTIONS
from solver.model import InputError
from solver.model.limits import LIMITS, check_range

MAX_THREADS = 256


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How long and how to search.

    With `iterations` the clock is ignored, and the same seed gives the same timetable. With
    `stop_when_stalled` the search ends as soon as it stops improving, and the time is only a limit.
    `expected_cost` is what `deluge` aims at, in place of its own estimate.

    A re-solve moves as few lectures as it can, and changes the time of as few of those as it can.
    `keep_times` swaps the two aims. For the sake of wishes it may make up to `extra_moves` more of
    each change than it has to.
    """

    seconds: float = 10
    seed: int = 0
    threads: int = 1
    iterations: int | None = None
    algorithm: str = "memetic"
    hard_only: bool = False
    extra_moves: int = 0
    expected_cost: float | None = None
    keep_times: bool = False
    stop_when_stalled: bool = False

    def __post_init__(self) -> None:
        if not 0 < self.seconds < math.inf:
            raise InputError(f"The time must be more than 0 seconds, not {self.seconds!r}.")
        if self.algorithm not in DESCRIPTIONS:
            known = ", ".join(DESCRIPTIONS)
            raise InputError(f"There is no algorithm {self.algorithm!r}; choose one of {known}.")
        check_range("The seed", self.seed, 0, 2**63 - 1)
        check_range("The number of threads", self.threads, 1, MAX_THREADS)
        check_range("The number of extra moves", self.extra_moves, 0, LIMITS["lectures"])
        if self.iterations is not None:
            check_range("The number of iterations", self.iterations, 1, 10**15)
        if (cost := self.expected_cost) is not None:
            if self.algorithm != "deluge":
                raise InputError("Only the algorithm 'deluge' takes an expected cost.")
            if not 0 <= cost < math.inf:
                raise InputError(f"The expected cost must be 0 or more, not {cost!r}.")
