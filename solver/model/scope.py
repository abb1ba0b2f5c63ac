"""Whom and what a rule covers."""

from dataclasses import dataclass
from enum import StrEnum


class Role(StrEnum):
    PROFESSORS = "professors"
    STUDENTS = "students"  # Groups, and students enrolled one by one.


@dataclass(frozen=True, slots=True, kw_only=True)
class Scope:
    """A choice of people, narrowed by a choice of lectures. Naming none of either means all.

    So groups=("CS1",), tags=("lab",) is CS1's labs. `role` keeps one kind of people, and matters
    only to a rule about people. As a rule's exceptions, a scope removes all that it names.
    """

    role: Role | None = None
    departments: tuple[str, ...] = ()
    professors: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()
    students: tuple[str, ...] = ()
    courses: tuple[str, ...] = ()
    lectures: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()

    @property
    def names_people(self) -> bool:
        return bool(self.departments or self.professors or self.groups or self.students)

    @property
    def names_lectures(self) -> bool:
        return bool(self.courses or self.lectures or self.tags)


# The fields of a scope that hold codes, each named after the problem's records that it refers to.
SCOPE_RECORDS = ("departments", "professors", "groups", "students", "courses", "lectures")
