"""FET's teachers, student sets, rooms and activities as records."""

from collections.abc import Iterator
from typing import Any

from solver.formats.fet.document import Node
from solver.formats.fet.names import Names, student_sets
from solver.formats.text_files import located
from solver.model import Building, Course, Grid, Group, Lecture, Professor, Room
from solver.model.grid import even_periods
from solver.model.limits import check_count

SIZE = "Number_of_Students", "Number_Of_Students"
UNLIMITED = 30_000  # FET's own capacity for a room that states none.


def activities(root: Node) -> dict[str, Node]:
    """By id, inactive ones included."""
    found = {}
    for node in root.within("Activities_List", "Activity"):
        if (code := str(node.number("Id", most=2**31))) in found:
            raise node.error(f"There are two activities with the id {code}.")
        found[code] = node
    return found


def is_active(node: Node) -> bool:
    return node.flag("Active", default=True)


def records(root: Node, names: Names) -> dict[str, Any]:
    """The fields of a Problem. No lecture needs a room until a rule gives it one."""
    groups = _groups(root, names)
    active = {code: node for code, node in activities(root).items() if is_active(node)}
    with located(root.place):
        check_count("lectures", len(active))
    days = tuple(name if name.strip() else f"Day {n + 1}" for name, n in names.days.items())
    return {
        "origin": "fet",
        "grid": Grid(days, even_periods(len(names.hours))),
        "buildings": tuple(map(Building, names.buildings.values())),
        "rooms": tuple(_rooms(root, names)),
        "professors": tuple(map(Professor, names.teachers.values())),
        "groups": tuple(groups.values()),
        "courses": tuple(map(Course, names.subjects.values())),
        "lectures": tuple(_lecture(code, node, names, groups) for code, node in active.items()),
    }


def _groups(root: Node, names: Names) -> dict[str, Group]:
    found: dict[str, Group] = {}
    for node in student_sets(root):
        code = node.one("Name").look_up("student set", names.students)
        parts = [names.students[one.one("Name").words] for one in node.every("Group", "Subgroup")]
        earlier = found[code].subgroups if code in found else ()
        subgroups = tuple(dict.fromkeys([*earlier, *parts]))
        found[code] = Group(code, size=node.number(*SIZE, default=0), subgroups=subgroups)
    return found


def _rooms(root: Node, names: Names) -> Iterator[Room]:
    for node in root.within("Rooms_List", "Room"):
        housed = node.optional("Building")
        yield Room(
            names.rooms[node.one("Name").words],
            capacity=node.number("Capacity", default=UNLIMITED),
            building=node.one("Building").look_up("building", names.buildings) if housed else None,
        )


def _lecture(code: str, node: Node, names: Names, groups: dict[str, Group]) -> Lecture:
    def named(tag: str, what: str, known: dict[str, str]) -> tuple[str, ...]:
        fields = (one for one in node.every(tag) if one.words or one.words in known)
        return tuple(dict.fromkeys(one.look_up(what, known) for one in fields))

    attending = named("Students", "student set", names.students)
    size = node.number(*SIZE, default=sum(groups[group].size for group in attending))
    # FET adds up the sets that are named; here overlaps count once, and an empty set its parts.
    counted_alike = len(attending) == 1 and size == groups[attending[0]].size > 0
    if not (length := node.number("Duration", most=len(names.hours))):
        raise node.error("An activity must last at least one hour.")
    node.every("Total_Duration", "Activity_Group_Id")
    return Lecture(
        code,
        course=node.one("Subject").look_up("subject", names.subjects),
        length=length,
        professors=named("Teacher", "teacher", names.teachers),
        groups=attending,
        size=None if counted_alike else size,
        tags=named("Activity_Tag", "activity tag", names.tags),
        needs_room=False,
    )
