"""The constraints that hold one activity to a time or a room: how FET saves a timetable."""

from itertools import product

from solver.formats.fet.constraint import Constraint, constraint_nodes, weight_of
from solver.formats.fet.document import Node
from solver.formats.fet.names import DAY, HOUR, Names
from solver.formats.fet.records import is_active
from solver.model import Pin, Placement, Scope, Timetable
from solver.rules import StartingTimes

TIME_LOCK, ROOM_LOCK = "ConstraintActivityPreferredStartingTime", "ConstraintActivityPreferredRoom"


def wanted_start(node: Node, names: Names) -> Pin:
    day, hour = node.every(*DAY), node.every(*HOUR)
    return Pin(
        day=day[0].look_up("day", names.days) if day else None,
        period=hour[0].look_up("hour", names.hours) if hour else None,
    )


def as_rule(one: Constraint, pin: Pin) -> StartingTimes:
    """For a start that cannot be a pin, since it is only wished for or is not the first."""
    names = one.context.names
    slots = product(names.days.values(), names.hours.values())
    times = tuple((d, p) for d, p in slots if pin.day in (None, d) and pin.period in (None, p))
    return StartingTimes(times=times, scope=Scope(lectures=one.listed()), weight=one.weight)


def is_permanent(node: Node) -> bool:
    return node.flag("Permanently_Locked")


def locks(root: Node, tag: str) -> list[tuple[str, Node]]:
    """The required ones of that kind, each with its activity."""
    return [
        (node.one("Activity_Id").words.strip(), node)
        for node in constraint_nodes(root)
        if node.tag == tag and is_active(node) and weight_of(node) is None
    ]


def locked_timetable(root: Node, names: Names) -> Timetable:
    rooms = {
        code: (node.one("Room").look_up("room", names.rooms),)
        for code, node in locks(root, ROOM_LOCK)
    }
    starts = ((code, wanted_start(node, names)) for code, node in locks(root, TIME_LOCK))
    return Timetable(
        (code, Placement(pin.day, pin.period, rooms.get(code, ())))
        for code, pin in starts
        if pin.day is not None and pin.period is not None
    )
