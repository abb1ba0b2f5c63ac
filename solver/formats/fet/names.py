"""What the names in a .fet file stand for."""

from collections.abc import Iterable
from itertools import count

from solver.formats.fet.document import Node
from solver.formats.text_files import located, shown
from solver.model import Slot
from solver.model.limits import check_count

DAY = "Day", "Preferred_Day", "Preferred_Starting_Day", "Selected_Day"
HOUR = "Hour", "Preferred_Hour", "Preferred_Starting_Hour", "Selected_Hour"


def _codes(names: Iterable[str]) -> dict[str, str]:
    """A name is its own code, unless it is blank and so could be neither seen nor linked to."""
    known = dict.fromkeys(names)
    spare = (code for n in count(1) if (code := f"(blank {n})") not in known)
    return {name: name if name.strip() else next(spare) for name in known}


def _distinct(nodes: list[Node], what: str, limit: str = "") -> list[str]:
    found: dict[str, None] = {}
    for node in nodes:
        name = node if node.tag == "Name" else node.one("Name")
        if name.words in found:
            raise name.error(f"The {what} {shown(name.words)} is listed twice.")
        found[name.words] = None
        if limit:
            with located(name.place):
                check_count(limit, len(found))
    return list(found)


def student_sets(root: Node) -> list[Node]:
    """A group or subgroup comes once for each set that it is part of."""
    years = root.within("Students_List", "Year")
    groups = [group for year in years for group in year.every("Group")]
    return [*years, *groups, *(one for group in groups for one in group.every("Subgroup"))]


class Names:
    """Numbers of days and hours, and codes of everything else, by FET's names."""

    def __init__(self, root: Node) -> None:
        def listed(section: str, tag: str, what: str, limit: str = "") -> list[str]:
            return _distinct(root.within(section, tag, "Name"), what, limit)

        days = listed("Days_List", "Day", "day", "days")
        hours = listed("Hours_List", "Hour", "hour", "periods a day")
        if not days or not hours:
            raise root.error(f"It lists no {'hours' if days else 'days'}.")
        self.days = {name: number for number, name in enumerate(days)}
        self.hours = {name: number for number, name in enumerate(hours)}
        self.subjects = _codes(listed("Subjects_List", "Subject", "subject", "courses"))
        self.tags = _codes(listed("Activity_Tags_List", "Activity_Tag", "activity tag"))
        self.teachers = _codes(listed("Teachers_List", "Teacher", "teacher", "professors"))
        self.buildings = _codes(listed("Buildings_List", "Building", "building", "buildings"))
        self.rooms = _codes(listed("Rooms_List", "Room", "room", "rooms"))
        self.students = _codes(one.one("Name").words for one in student_sets(root))

    def slot(self, node: Node) -> Slot:
        return node.one(*DAY).look_up("day", self.days), node.one(*HOUR).look_up("hour", self.hours)

    def slots(self, rule: Node) -> tuple[Slot, ...]:
        parts = rule.every(*{child.tag for child in rule if len(child)})
        return tuple(sorted(set(map(self.slot, parts))))
