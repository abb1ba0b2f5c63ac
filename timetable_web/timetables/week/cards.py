"""What is written on a lecture's card."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple
from zlib import crc32

from django.utils.translation import gettext as _

from solver.model import Placement, Problem, WeekPattern, Weeks
from solver.model.grid import format_time
from solver.model.text import capitalised
from solver.model.weeks import describe_weeks
from timetable_web.timetables.week.subjects import Subject

HUES = 8  # Easy to tell apart.
SPARE_HUES = range(8, 12)  # In between those, for a week with many courses.
MOST_NAMES = 3


class Mark(NamedTuple):
    kind: str  # "changed" or "broken".
    text: str


@dataclass
class Card:
    code: str
    name: str
    length: int
    hue: int
    professors: str
    groups: str
    weeks: str
    first_week: int  # Puts odd weeks before even ones.
    placement: Placement | None = None
    time: str = ""
    rooms: str = ""
    mark: Mark | None = None
    row: int = 1  # Within its cluster, from 1.
    pinned: bool = False
    movable: bool = False


def card_for(
    problem: Problem, code: str, place: Placement | None = None, subject: Subject | None = None
) -> Card:
    """Leaves out what the heading of the subject's week already says."""
    lecture = problem.by_code["lectures"][code]
    pattern = (place and place.parity) or lecture.weeks

    def names(kind: str, codes: tuple[str, ...]) -> str:
        said = subject and subject.kind == kind and codes == (subject.code,)
        return "" if said else name_list(problem.label(kind, one) for one in codes)

    card = Card(
        code,
        problem.label("lectures", code),
        lecture.length,
        crc32(lecture.course.encode()) % HUES,
        names("professors", lecture.professors),
        names("groups", lecture.groups),
        weeks_of(problem, pattern),
        pattern[0] if isinstance(pattern, tuple) else 1 + (pattern is Weeks.EVEN),
    )
    if place:
        first, last = place.period, place.period + lecture.length - 1
        periods = problem.grid.periods
        card.placement = place
        card.time = (
            f"{format_time(periods[first].start)}\N{EN DASH}{format_time(periods[last].end)}"
        )
        if subject != ("rooms", *place.rooms):
            card.rooms = ", ".join(problem.label("rooms", room) for room in place.rooms)
    return card


def tell_courses_apart(problem: Problem, cards: list[Card]) -> None:
    """A course keeps its own hue everywhere, unless another in this week has taken it."""
    own = {problem.by_code["lectures"][card.code].course: card.hue for card in cards}
    taken: Counter[int] = Counter()
    for course in sorted(own):
        hues = [*((own[course] + n) % HUES for n in range(HUES)), *SPARE_HUES]
        own[course] = min(hues, key=taken.__getitem__)
        taken[own[course]] += 1
    for card in cards:
        card.hue = own[problem.by_code["lectures"][card.code].course]


def name_list(names: Iterable[str]) -> str:
    listed = list(names)
    if len(listed) > MOST_NAMES:
        listed[MOST_NAMES - 1 :] = [f"+{len(listed) - MOST_NAMES + 1}"]
    return ", ".join(listed)


def weeks_of(problem: Problem, pattern: WeekPattern) -> str:
    if isinstance(pattern, tuple):
        return capitalised(describe_weeks(frozenset(pattern), problem.grid.weeks))
    return {
        Weeks.EVERY: "",
        Weeks.ODD: _("Odd weeks"),
        Weeks.EVEN: _("Even weeks"),
        Weeks.ALTERNATING: _("Odd or even weeks"),
    }[pattern]
