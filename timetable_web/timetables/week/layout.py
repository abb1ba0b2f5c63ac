"""Positions cards in the week grid. Rows count from 1, as in CSS; row 1 is the day's heading."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from solver.model import Placement, Problem, Timetable, Weeks
from solver.model.grid import format_time
from solver.model.weeks import week_numbers
from timetable_web.natural_order import natural_key
from timetable_web.timetables.week.cards import Card, CardMark, assign_distinct_hues, card_for
from timetable_web.timetables.week.subjects import Subject, slot_states

FIRST_ROW = 2
MAX_ROWS = 64  # The stylesheet has classes for this many, below the heading.
MAX_DAYS_ACROSS = 7
DAYS_ACROSS_IN_A_SESSION = 6
MAX_SIDE_BY_SIDE = 3


class DayHeading(NamedTuple):
    name: str
    note: str = ""
    closed: bool = False


class Cell(NamedTuple):
    period: int
    row: int
    time: str
    state: str = ""
    covered: bool = False  # Whether a card lies over the cell.


class Cluster(NamedTuple):
    """Cards that overlap in time. At most `columns` of them overlap at once."""

    row: int
    rows: int
    cards: list[Card]
    columns: int


class Day(NamedTuple):
    number: int
    heading: DayHeading
    cells: list[Cell]
    clusters: list[Cluster]


@dataclass(frozen=True)
class WeekLayout:
    """A week, ready to draw.

    `strips` are rows of days. A teaching week has one strip, and a long exam session has several.
    """

    strips: list[list[Day]]
    times: list[Cell]
    cards: list[Card]
    scale: str
    crowded: bool  # If so, cards are listed at their start times, not side by side.

    @property
    def rows(self) -> int:
        return len(self.times) + 1

    @property
    def is_shaded(self) -> bool:
        states = {cell.state for strip in self.strips for day in strip for cell in day.cells}
        return not states <= {"", "break"}


def lay_out_week(
    problem: Problem,
    timetable: Timetable,
    codes: Iterable[str],
    *,
    subject: Subject | None = None,
    shade: bool = True,
    week: int | None = None,
    marks: Mapping[str, CardMark] | None = None,
) -> WeekLayout:
    """Lay out the lectures with these codes.

    `shade` marks the periods when the subject is unavailable. `week` keeps only the lectures that
    meet in that teaching week.
    """
    grid = problem.grid
    headings = {day: DayHeading(name) for day, name in enumerate(grid.days)}
    cards_by_day: dict[int, list[tuple[int, Card]]] = defaultdict(list)
    cards = []
    for code in codes:
        placement = timetable.get(code)
        if placement and _takes_place(problem, code, placement, week):
            card = card_for(problem, code, placement, subject)
            card.mark = (marks or {}).get(code)
            cards.append(card)
            cards_by_day[placement.day].append((placement.period, card))
    assign_distinct_hues(cards)
    states = slot_states(problem, subject if shade else None)
    starts = [period.start for period in grid.periods]
    return arrange_cards(headings, starts, cards_by_day, states, row_scale(problem))


def arrange_cards(
    headings: Mapping[int, DayHeading],
    row_starts: Sequence[int],
    cards_by_day: Mapping[int, list[tuple[int, Card]]],
    states: Mapping[tuple[int, int], str],
    scale: str,
) -> WeekLayout:
    """Put cards in a grid with a column for each heading and a row for each clock time.

    Each card comes with the index of its first row. `states` shade cells by day and row.
    """
    covered = {
        (day, start + offset)
        for day, timed_cards in cards_by_day.items()
        for start, card in timed_cards
        for offset in range(card.length)
    }
    times = [
        Cell(index, index + FIRST_ROW, format_time(start)) for index, start in enumerate(row_starts)
    ]
    clusters = {day: list(_overlap_clusters(cards_by_day.get(day, []))) for day in headings}
    crowded = any(
        cluster.columns > MAX_SIDE_BY_SIDE for day in clusters.values() for cluster in day
    )
    if crowded:
        clusters = {day: list(_start_clusters(cards_by_day.get(day, []))) for day in headings}
    day_columns = [
        Day(
            day,
            heading,
            [
                Cell(period, row, time, states.get((day, period), ""), (day, period) in covered)
                for period, row, time, *_ in times
            ],
            clusters[day],
        )
        for day, heading in headings.items()
    ]
    cards = [card for timed_cards in cards_by_day.values() for _, card in timed_cards]
    return WeekLayout(_split_into_strips(day_columns), times, cards, scale, crowded)


def _takes_place(problem: Problem, code: str, placement: Placement, week: int | None) -> bool:
    lecture = problem.by_code["lectures"].get(code)
    if (
        lecture is None
        or (placement.day, placement.period + lecture.length - 1) not in problem.grid
    ):
        return False
    pattern = placement.parity or lecture.weeks
    if week is None or pattern is Weeks.ALTERNATING:
        return True
    return week in week_numbers(pattern, problem.grid.weeks)


def _overlap_clusters(timed_cards: list[tuple[int, Card]]) -> Iterator[Cluster]:
    overlapping: list[tuple[int, Card]] = []
    for start, card in sorted(timed_cards, key=lambda pair: pair[0]):
        if overlapping and start >= max(begins + other.length for begins, other in overlapping):
            yield _make_cluster(overlapping)
            overlapping = []
        overlapping.append((start, card))
    if overlapping:
        yield _make_cluster(overlapping)


def _start_clusters(timed_cards: list[tuple[int, Card]]) -> Iterator[Cluster]:
    """A cluster of one row for each start, so that long lists stay beside their times."""
    for start in sorted({period for period, _ in timed_cards}):
        yield _make_cluster([pair for pair in timed_cards if pair[0] == start])._replace(rows=1)


def _make_cluster(timed_cards: list[tuple[int, Card]]) -> Cluster:
    top = timed_cards[0][0]
    depth = Counter(start + offset for start, card in timed_cards for offset in range(card.length))
    for start, card in timed_cards:
        card.row = start - top + 1
    cards = sorted(
        (card for _, card in timed_cards),
        key=lambda card: (card.row, not card.takes_place, card.first_week, natural_key(card.name)),
    )
    return Cluster(top + FIRST_ROW, len(depth), cards, max(depth.values()))


def _split_into_strips(days: list[Day]) -> list[list[Day]]:
    if len(days) <= MAX_DAYS_ACROSS:
        return [days]
    across = (
        5 if len(days) % 5 == 0 else ceil(len(days) / ceil(len(days) / DAYS_ACROSS_IN_A_SESSION))
    )
    return [days[first : first + across] for first in range(0, len(days), across)]


def row_scale(problem: Problem) -> str:
    minutes = max(period.end - period.start for period in problem.grid.periods)
    return "quarters" if minutes <= 20 else "halves" if minutes <= 35 else "hours"
