"""Writes a timetable as FET saves one: the problem's own file, with every activity locked."""

from xml.etree.ElementTree import SubElement, indent, tostring

from solver.formats.fet.constraint import SECTIONS
from solver.formats.fet.document import Node, parse
from solver.formats.fet.locks import ROOM_LOCK, TIME_LOCK, is_permanent, locks, wanted_start
from solver.formats.fet.names import Names
from solver.formats.fet.records import activities, is_active
from solver.formats.text_files import Source
from solver.model import InputError, Pin, Placement, Problem, Timetable, Weeks

Locks = dict[str, dict[str, str]]  # For each activity, the fields of a lock that it lacks.


def write_solution(problem: Problem, timetable: Timetable, source: Source) -> str:
    root = parse(source)
    names, known = Names(root), activities(root)
    _require_same_lectures(problem, names, known)
    for code, node in known.items():
        if is_active(node) and code not in problem.by_code["lectures"]:
            _switch_off(node)
    places = {one.code: timetable[one.code] for one in problem.lectures if one.code in timetable}
    starts, rooms = _starts_to_lock(root, names, places), _rooms_to_lock(root, names, places)
    for section, tag, wanted in zip(SECTIONS, (TIME_LOCK, ROOM_LOCK), (starts, rooms), strict=True):
        for code, place in wanted.items():
            _add_lock(root, section, tag, code, place)
    indent(root, "\t")
    body = tostring(root, "unicode", short_empty_elements=False)
    return f'\ufeff<?xml version="1.0" encoding="UTF-8"?>\n\n{body}\n'


def _require_same_lectures(problem: Problem, names: Names, known: dict[str, Node]) -> None:
    if (len(problem.grid.days), len(problem.grid.periods)) != (len(names.days), len(names.hours)):
        raise InputError("The days or periods are no longer those of the FET file.")
    for lecture in problem.lectures:
        node = known.get(lecture.code)
        if node is None or (node.number("Duration"), Weeks.EVERY) != (
            lecture.length,
            lecture.weeks,
        ):
            raise InputError(f"The FET file has no activity like the lecture {lecture.code!r}.")


def _starts_to_lock(root: Node, names: Names, places: dict[str, Placement]) -> Locks:
    unlocked = dict(places)
    for code, node in locks(root, TIME_LOCK):
        pin, place = wanted_start(node, names), places.get(code)
        if place and pin == Pin(day=place.day, period=place.period):
            unlocked.pop(code, None)
        elif None not in (pin.day, pin.period):
            _withdraw(root.one(SECTIONS[0]), node)
    days, hours = list(names.days), list(names.hours)
    return {
        code: {"Preferred_Day": days[place.day], "Preferred_Hour": hours[place.period]}
        for code, place in unlocked.items()
    }


def _rooms_to_lock(root: Node, names: Names, places: dict[str, Placement]) -> Locks:
    name_of, unlocked = {code: name for name, code in names.rooms.items()}, {}
    for code, place in places.items():
        if len(place.rooms) > 1 or not name_of.keys() >= set(place.rooms):
            raise InputError(f"The FET file has no room like that of the lecture {code!r}.")
        if place.rooms:
            unlocked[code] = name_of[place.rooms[0]]
    wanted = dict(unlocked)
    for code, node in locks(root, ROOM_LOCK):
        if node.one("Room").words == wanted.get(code):
            unlocked.pop(code, None)
        elif code in places:
            _withdraw(root.one(SECTIONS[1]), node)
    return {code: {"Room": room} for code, room in unlocked.items()}


def _withdraw(section: Node, lock: Node) -> None:
    """A permanent lock was somebody's decision, so it stays there to be seen."""
    if is_permanent(lock):
        _switch_off(lock)
    else:
        section.remove(lock)


def _switch_off(node: Node) -> None:
    for field in node.findall("Active") or [SubElement(node, "Active")]:
        field.text = "false"


def _add_lock(root: Node, section: str, tag: str, code: str, place: dict[str, str]) -> None:
    if (parent := root.find(section)) is None:
        parent = SubElement(root, section)
    lock = SubElement(parent, tag)
    fields = {"Weight_Percentage": "100", "Activity_Id": code, **place}
    for name, text in (fields | {"Permanently_Locked": "false", "Active": "true"}).items():
        SubElement(lock, name).text = text
