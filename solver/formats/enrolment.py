"""Post-enrolment timetabling: the .tim files of ITC-2002, and of ITC-2007's second track."""

from collections.abc import Iterator

from solver import model, rules
from solver.formats.grids import plain_week
from solver.formats.text_files import Source, is_whole, located
from solver.formats.tim_layout import Numbers, word_at
from solver.model import InputError, Placement, Problem, Rule, Scope, Timetable
from solver.model.limits import MOST_SEATS

DAYS, PERIODS = 5, 9
SLOTS = DAYS * PERIODS
_WISHES = (
    rules.MostPeriodsInARow(periods=2, weight=1),
    rules.LoneLecture(weight=1),
    rules.FreeLastPeriod(weight=1),
)


def read(source: Source) -> Problem:
    counts = ("lectures", "rooms", "features", "students")
    events, rooms, features, students = (
        word_at(source, position).declared(0, what) for position, what in enumerate(counts)
    )
    numbers = Numbers(source, skip=len(counts))
    plain = rooms + students * events + (rooms + events) * features
    extended = plain + events * (SLOTS + events)
    if len(numbers) not in (plain, extended):
        raise source.error(
            f"Its first four numbers call for {plain:,} more ({extended:,} in the 2007 form), "
            f"but there are {len(numbers):,}."
        )
    seats = [numbers.take("The size of a room", MOST_SEATS) for _ in range(rooms)]
    attended = numbers.columns(students, events)
    offered, needed = numbers.columns(rooms, features), numbers.columns(events, features)
    closed = numbers.columns(events, SLOTS, holding="0") if numbers else []
    order = tuple(_order(numbers, events)) if numbers else ()
    with located(source.name):
        return Problem(
            name=source.stem,
            origin="tim",
            grid=plain_week(DAYS, PERIODS),
            rooms=tuple(
                model.Room(str(n), f"Room {n}", capacity=seats[n], features=_features(own))
                for n, own in enumerate(offered)
            ),
            students=tuple(
                model.Student(str(n), f"Student {n}", courses=tuple(map(str, own)))
                for n, own in enumerate(attended)
            ),
            courses=tuple(model.Course(str(n), f"Event {n}") for n in range(events)),
            lectures=tuple(
                model.Lecture(str(n), course=str(n), features=_features(own))
                for n, own in enumerate(needed)
            ),
            unavailabilities=tuple(_closed(n, slots) for n, slots in enumerate(closed) if slots),
            rules=(*_WISHES, *order),
        )


def _features(numbers: tuple[int, ...]) -> tuple[str, ...]:
    return tuple(f"feature {number}" for number in numbers)


def _closed(event: int, slots: tuple[int, ...]) -> model.Unavailability:
    closed = frozenset(divmod(slot, PERIODS) for slot in slots)
    return model.Unavailability(model.Owner.COURSE, str(event), closed)


def _order(numbers: Numbers, events: int) -> Iterator[Rule]:
    later: list[set[int]] = [set() for _ in range(events)]
    for event, row in enumerate(numbers.matrix(events, events, ("0", "1", "-1"))):
        for other, word in enumerate(row):
            if word == "1":
                later[event].add(other)
            elif word == "-1":
                later[other].add(event)
    for event, others in enumerate(later):
        if others:
            courses = tuple(map(str, sorted(others)))
            yield rules.HeldBefore(scope=Scope(courses=(str(event),)), courses=courses)


def read_solution(problem: Problem, source: Source) -> Timetable:
    rows = list(source.rows())
    if len(rows) != len(problem.lectures):
        raise source.error(f"It has {len(rows)} lines for {len(problem.lectures)} events.")
    placements = {}
    for event, row in enumerate(rows):
        row.expect("slot", "room")
        slot, room = row.number(0, "The slot", least=-1), row.number(1, "The room", least=-1)
        if min(slot, room) >= 0:
            placements[str(event)] = Placement(*divmod(slot, PERIODS), rooms=(str(room),))
    return Timetable(placements)


def write_solution(problem: Problem, timetable: Timetable) -> str:
    events = [str(event) for event in range(len(problem.lectures))]
    if problem.by_code["lectures"].keys() != set(events) or len(problem.grid.periods) != PERIODS:
        raise InputError("This format needs lectures numbered from 0, and days of 9 periods.")
    lines = []
    for event in events:
        if (place := timetable.get(event)) is None:
            lines.append("-1 -1\n")
        elif is_whole(room := " ".join(place.rooms)) and not place.parity:
            lines.append(f"{place.day * PERIODS + place.period} {room}\n")
        else:
            raise InputError(
                f"The lecture {event!r} cannot be written in this format, which needs one room "
                "with a number for its code, and no alternating weeks."
            )
    return "".join(lines)
