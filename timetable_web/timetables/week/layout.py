"""Where the cards go. Rows count from 1, as in a CSS grid; a day's heading takes the first."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from solver.model import Placement, Problem, Timetable, Weeks
from solver.model.grid import format_time
from solver.model.weeks import week_numbers
from timetable_web.timetables.week.cards import Card, Mark, card_for, tell_courses_apart
from timetable_web.timetables.week.subjects import Subject, availability

FIRST_ROW = 2
MOST_DAYS_ACROSS = 7
DAYS_ACROSS_IN_A_SESSION = 6
MOST_SIDE_BY_SIDE = 3


class DayHeading(NamedTuple):
    name: str
    note: str = ""
    closed: bool = False


class Cell(NamedTuple):
    period: int
    row: int
    time: str
    state: str = ""
    covered: bool = False


class Cluster(NamedTuple):
    """Cards that overlap in time, at most `abreast` of them at once."""

    row: int
    rows: int
    cards: list[Card]
    abreast: int


class Day(NamedTuple):
    number: int
    heading: DayHeading
    cells: list[Cell]
    clusters: list[Cluster]


@dataclass(frozen=True)
class Week:
    """`strips` are rows of days: one for a teaching week, several for a long exam session."""

    strips: list[list[Day]]
    times: list[Cell]
    cards: list[Card]
    scale: str
    crowded: bool  # Cards are then listed under their starts, not set side by side.

    @property
    def rows(self) -> int:
        return len(self.times) + 1

    @property
    def is_shaded(self) -> bool:
        states = {cell.state for strip in self.strips for day in strip for cell in day.cells}
        return not states <= {"", "break"}


def lay_out(
    problem: Problem,
    timetable: Timetable,
    codes: Iterable[str],
    *,
    subject: Subject | None = None,
    shade: bool = True,
    week: int | None = None,
    days: Mapping[int, DayHeading] | None = None,
    marks: Mapping[str, Mark] | None = None,
) -> Week:
    """`shade` shows when the subject is unavailable; `week` keeps one teaching week."""
    grid = problem.grid
    headings = {n: DayHeading(name) for n, name in enumerate(grid.days)} | dict(days or {})
    on_day: dict[int, list[tuple[int, Card]]] = defaultdict(list)
    cards = []
    for code in codes:
        place = timetable.get(code)
        if place and _is_held(problem, code, place, week) and not headings[place.day].closed:
            card = card_for(problem, code, place, subject)
            card.mark = (marks or {}).get(code)
            cards.append(card)
            on_day[place.day].append((place.period, card))
    tell_courses_apart(problem, cards)
    states = availability(problem, subject if shade else None)
    covered = {
        (day, at + n)
        for day, started in on_day.items()
        for at, card in started
        for n in range(card.length)
    }
    times = [Cell(n, n + FIRST_ROW, format_time(one.start)) for n, one in enumerate(grid.periods)]
    clusters = [list(_clusters(on_day[day])) for day in range(len(grid.days))]
    crowded = any(one.abreast > MOST_SIDE_BY_SIDE for day in clusters for one in day)
    if crowded:
        clusters = [list(_lists(on_day[day])) for day in range(len(grid.days))]
    columns = [
        Day(
            day,
            headings[day],
            [
                Cell(n, row, time, states.get((day, n), ""), (day, n) in covered)
                for n, row, time, *_ in times
            ],
            clusters[day],
        )
        for day in range(len(grid.days))
    ]
    return Week(_strips(columns), times, cards, _scale(problem), crowded)


def _is_held(problem: Problem, code: str, place: Placement, week: int | None) -> bool:
    lecture = problem.by_code["lectures"].get(code)
    if lecture is None or (place.day, place.period + lecture.length - 1) not in problem.grid:
        return False
    pattern = place.parity or lecture.weeks
    if week is None or pattern is Weeks.ALTERNATING:
        return True
    return week in week_numbers(pattern, problem.grid.weeks)


def _clusters(started: list[tuple[int, Card]]) -> Iterator[Cluster]:
    overlapping: list[tuple[int, Card]] = []
    for start, card in sorted(started, key=lambda pair: pair[0]):
        if overlapping and start >= max(at + other.length for at, other in overlapping):
            yield _cluster(overlapping)
            overlapping = []
        overlapping.append((start, card))
    if overlapping:
        yield _cluster(overlapping)


def _lists(started: list[tuple[int, Card]]) -> Iterator[Cluster]:
    """A cluster of one row for each start, so that long lists stay beside their times."""
    for start in sorted({at for at, _ in started}):
        yield _cluster([pair for pair in started if pair[0] == start])._replace(rows=1)


def _cluster(started: list[tuple[int, Card]]) -> Cluster:
    top = started[0][0]
    depth = Counter(at + offset for at, card in started for offset in range(card.length))
    for at, card in started:
        card.row = at - top + 1
    cards = sorted(
        (card for _, card in started), key=lambda card: (card.row, card.first_week, card.name)
    )
    return Cluster(top + FIRST_ROW, len(depth), cards, max(depth.values()))


def _strips(days: list[Day]) -> list[list[Day]]:
    if len(days) <= MOST_DAYS_ACROSS:
        return [days]
    across = (
        5 if len(days) % 5 == 0 else ceil(len(days) / ceil(len(days) / DAYS_ACROSS_IN_A_SESSION))
    )
    return [days[first : first + across] for first in range(0, len(days), across)]


def _scale(problem: Problem) -> str:
    minutes = max(period.end - period.start for period in problem.grid.periods)
    return "quarters" if minutes <= 20 else "halves" if minutes <= 35 else "hours"
