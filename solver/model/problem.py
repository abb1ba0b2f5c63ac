"""Everything that the solver needs to know, checked once when it is made."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from solver.model.attendance import Attendance
from solver.model.errors import InputError
from solver.model.grid import Grid
from solver.model.records import (
    Building,
    Course,
    Department,
    Group,
    Lecture,
    Professor,
    Programme,
    Room,
    Route,
    Student,
    Unavailability,
)
from solver.model.rule import Rule
from solver.model.validation import RECORDS, validate
from solver.model.wording import worded


@dataclass(frozen=True, kw_only=True)
class Problem:
    """A term's or an exam session's grid, records and rules.

    `origin` names the file format that it came from, in which its solutions are read and written.
    """

    name: str = ""
    grid: Grid
    departments: tuple[Department, ...] = ()
    programmes: tuple[Programme, ...] = ()
    buildings: tuple[Building, ...] = ()
    routes: tuple[Route, ...] = ()
    rooms: tuple[Room, ...] = ()
    professors: tuple[Professor, ...] = ()
    groups: tuple[Group, ...] = ()
    students: tuple[Student, ...] = ()
    courses: tuple[Course, ...] = ()
    lectures: tuple[Lecture, ...] = ()
    unavailabilities: tuple[Unavailability, ...] = ()
    rules: tuple[Rule, ...] = ()
    origin: str = ""

    def __post_init__(self) -> None:
        validate(self)

    @cached_property
    def by_code(self) -> Mapping[str, Mapping[str, Any]]:
        """Records by kind and code, as in by_code["rooms"]["A1"]."""
        return {kind: {record.code: record for record in getattr(self, kind)} for kind in RECORDS}

    @cached_property
    def roster(self) -> Attendance:
        return Attendance(self)

    def label(self, kind: str, code: str) -> str:
        """A record's display name. A lecture without a name has its course's."""
        record = self.by_code[kind].get(code)
        if isinstance(record, Lecture) and not record.name:
            return self.label("courses", record.course)
        return record.label if record else code

    def require(self, kind: str, codes: Iterable[str | None], by: str) -> None:
        known = self.by_code[kind]
        for code in codes:
            if code is not None and code not in known:
                noun = worded(kind[:-1])
                raise InputError(f"{by} names the {noun} {code!r}, which does not exist.")
