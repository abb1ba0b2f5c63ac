"""Post-enrolment timetabling: the .tim files of ITC-2002, and of ITC-2007's second track."""

from collections.abc import Iterator

from solver import model, rules
from solver.formats.default_grids import default_week
from solver.formats.text_files import SourceFile, errors_at, is_integer
from solver.formats.tim_layout import NumberStream, word_at
from solver.model import InputError, Placement, Problem, Rule, Scope, Timetable
from solver.model.limits import MAX_SEATS

DAYS, PERIODS = 5, 9
SLOTS = DAYS * PERIODS
_WISHES = (
    rules.MostPeriodsInARow(periods=2, weight=1),
    rules.LoneLecture(weight=1),
    rules.FreeLastPeriod(weight=1),
)


def read(source: SourceFile) -> Problem:
    limit_keys = ("lectures", "rooms", "features", "students")
    event_count, room_count, feature_count, student_count = (
        word_at(source, index).limited_count(0, limit_key)
        for index, limit_key in enumerate(limit_keys)
    )
    numbers = NumberStream(source, skip=len(limit_keys))
    length_2002 = (
        room_count + student_count * event_count + (room_count + event_count) * feature_count
    )
    length_2007 = length_2002 + event_count * (SLOTS + event_count)
    if len(numbers) not in (length_2002, length_2007):
        raise source.error(
            f"Its first four numbers call for {length_2002:,} more "
            f"({length_2007:,} in the 2007 form), but there are {len(numbers):,}."
        )
    seats = [numbers.read_integer("The size of a room", MAX_SEATS) for _ in range(room_count)]
    attendance = numbers.read_sparse_matrix(student_count, event_count)
    room_features = numbers.read_sparse_matrix(room_count, feature_count)
    event_features = numbers.read_sparse_matrix(event_count, feature_count)
    closed_slots = numbers.read_sparse_matrix(event_count, SLOTS, value="0") if numbers else []
    precedence_rules = tuple(_read_precedence_rules(numbers, event_count)) if numbers else ()
    with errors_at(source.name):
        return Problem(
            name=source.stem,
            origin="tim",
            grid=default_week(DAYS, PERIODS),
            rooms=tuple(
                model.Room(
                    str(room),
                    f"Room {room}",
                    capacity=seats[room],
                    features=_feature_names(feature_numbers),
                )
                for room, feature_numbers in enumerate(room_features)
            ),
            students=tuple(
                model.Student(
                    str(student), f"Student {student}", courses=tuple(map(str, student_events))
                )
                for student, student_events in enumerate(attendance)
            ),
            courses=tuple(
                model.Course(str(event), f"Event {event}") for event in range(event_count)
            ),
            lectures=tuple(
                model.Lecture(
                    str(event), course=str(event), features=_feature_names(feature_numbers)
                )
                for event, feature_numbers in enumerate(event_features)
            ),
            unavailabilities=tuple(
                _unavailability(event, slots) for event, slots in enumerate(closed_slots) if slots
            ),
            rules=(*_WISHES, *precedence_rules),
        )


def _feature_names(numbers: tuple[int, ...]) -> tuple[str, ...]:
    return tuple(f"feature {number}" for number in numbers)


def _unavailability(event: int, slots: tuple[int, ...]) -> model.Unavailability:
    closed = frozenset(divmod(slot, PERIODS) for slot in slots)
    return model.Unavailability(model.Owner.COURSE, str(event), closed)


def _read_precedence_rules(numbers: NumberStream, event_count: int) -> Iterator[Rule]:
    successors: list[set[int]] = [set() for _ in range(event_count)]
    for event, row in enumerate(numbers.read_matrix(event_count, event_count, ("0", "1", "-1"))):
        for other, word in enumerate(row):
            if word == "1":
                successors[event].add(other)
            elif word == "-1":
                successors[other].add(event)
    for event, others in enumerate(successors):
        if others:
            courses = tuple(map(str, sorted(others)))
            yield rules.HeldBefore(scope=Scope(courses=(str(event),)), courses=courses)


def read_solution(problem: Problem, source: SourceFile) -> Timetable:
    rows = list(source.rows())
    if len(rows) != len(problem.lectures):
        raise source.error(f"It has {len(rows)} lines for {len(problem.lectures)} events.")
    placements = {}
    for event, row in enumerate(rows):
        row.require_columns("slot", "room")
        slot, room = row.integer(0, "The slot", minimum=-1), row.integer(1, "The room", minimum=-1)
        if min(slot, room) >= 0:
            placements[str(event)] = Placement(*divmod(slot, PERIODS), rooms=(str(room),))
    return Timetable(placements)


def write_solution(problem: Problem, timetable: Timetable) -> str:
    events = [str(event) for event in range(len(problem.lectures))]
    if problem.by_code["lectures"].keys() != set(events) or len(problem.grid.periods) != PERIODS:
        raise InputError("This format needs lectures numbered from 0, and days of 9 periods.")
    lines = []
    for event in events:
        if (placement := timetable.get(event)) is None:
            lines.append("-1 -1\n")
        elif is_integer(room := " ".join(placement.rooms)) and not placement.parity:
            lines.append(f"{placement.day * PERIODS + placement.period} {room}\n")
        else:
            raise InputError(
                f"The lecture {event!r} cannot be written in this format, which needs one room "
                "with a number for its code, and no alternating weeks."
            )
    return "".join(lines)
