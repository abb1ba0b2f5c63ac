"""Whose week it is."""

from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from solver.model import Problem, Slot, Timetable

KINDS = {
    "groups": _("Group"),
    "professors": _("Professor"),
    "rooms": _("Room"),
    "courses": _("Course"),
    "students": _("Student"),
}


class Subject(NamedTuple):
    kind: str
    code: str


def lectures_of(problem: Problem, timetable: Timetable, subject: Subject) -> list[str]:
    """The codes of its lectures, placed or not. A group's include those of its subgroups."""
    roster, (kind, code) = problem.roster, subject
    if kind == "rooms":
        known = problem.by_code["lectures"]
        return [one for one, place in timetable.items() if code in place.rooms and one in known]
    positions: Iterable[int]
    if kind == "students":
        positions = (n for one in roster.people.get((kind, code), ()) for n in one.lectures)
    elif kind == "groups":
        positions = sorted(roster.of_group.get(code, ()))
    else:
        positions = (roster.of_course if kind == "courses" else roster.of_professor).get(code, ())
    return [problem.lectures[position].code for position in positions]


def availability(problem: Problem, subject: Subject | None) -> dict[Slot, str]:
    """Marks periods as "break", "cannot" or "rather-not"."""
    owners = {subject}
    if subject and subject.kind == "groups":
        owners = {Subject("groups", one) for one in problem.roster.containing.get(subject.code, ())}
    entries = [one for one in problem.unavailabilities if (f"{one.owner}s", one.code) in owners]
    marks = {slot: "rather-not" for one in entries for slot in one.slots}
    marks |= {slot: "cannot" for one in entries if one.weight is None for slot in one.slots}
    return marks | dict.fromkeys(problem.grid.breaks, "break")
