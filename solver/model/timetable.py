"""A timetable: the solution of a problem."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from solver.model.weeks import Weeks


@dataclass(frozen=True, slots=True)
class Placement:
    """Where a lecture starts. `parity` is ODD or EVEN for an alternating lecture, else None."""

    day: int
    period: int
    rooms: tuple[str, ...] = ()
    parity: Weeks | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "rooms", tuple(sorted(set(self.rooms))))


class Timetable(Mapping[str, Placement]):
    """Placements by lecture code. A lecture that is absent is unplaced."""

    def __init__(
        self, placements: Mapping[str, Placement] | Iterable[tuple[str, Placement]] = ()
    ) -> None:
        self._placements = dict(placements)

    def __getitem__(self, lecture: str) -> Placement:
        return self._placements[lecture]

    def __iter__(self) -> Iterator[str]:
        return iter(self._placements)

    def __len__(self) -> int:
        return len(self._placements)

    def __repr__(self) -> str:
        return f"Timetable({self._placements!r})"
