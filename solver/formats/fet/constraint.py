"""One of FET's constraints, with its fields read as this model's codes and numbers."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import log10, nan

from solver.formats.fet.document import Node
from solver.formats.fet.names import Names
from solver.formats.fet.records import activities, is_active
from solver.formats.text_files import shown
from solver.model import Problem, Role, Scope

SECTIONS = "Time_Constraints_List", "Space_Constraints_List"
TEACHER = "Teacher", "Teacher_Name"
STUDENTS = "Students", "Students_Name"
SUBJECT = "Subject", "Subject_Name"
TAG = "Activity_Tag", "Activity_Tag_Name"
ACTIVITY = "Activity_Id", "First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id"


def constraint_nodes(root: Node) -> Iterator[Node]:
    for section in root.every(*SECTIONS):
        yield from section.every(*{child.tag for child in section})


def weight_of(node: Node) -> int | None:
    """FET keeps a rule with that probability, so each further 9 weighs 10 more: 90% is 10."""
    field = node.one("Weight_Percentage")
    try:
        percent = float(field.words)
    except ValueError:
        percent = nan
    if not 0 <= percent <= 100:
        raise field.error(f"A weight must be from 0 to 100, not {shown(field.words)}.")
    return None if percent == 100 else max(int(percent > 0), round(-10 * log10(1 - percent / 100)))


class Context:
    """`problem` has the file's records, but no rules."""

    def __init__(self, root: Node, names: Names, problem: Problem) -> None:
        self.names, self.problem, self.activities = names, problem, activities(root)

    def part_number(self, code: str) -> int:
        """Which part of a split activity it is, from 1."""
        first = self.activities[code].number("Activity_Group_Id", most=2**31, default=0)
        return int(code) - first + 1 if first else 1


@dataclass(frozen=True)
class Constraint:
    node: Node
    context: Context
    weight: int | None

    @property
    def kind(self) -> str:
        return self.node.tag.removeprefix("Constraint")

    @property
    def is_active(self) -> bool:
        return is_active(self.node)

    def _named(self, fields: tuple[str, ...], what: str, known: dict[str, str]) -> tuple[str, ...]:
        return (self.node.one(*fields).look_up(what, known),)

    def teacher(self) -> tuple[str, ...]:
        return self._named(TEACHER, "teacher", self.context.names.teachers)

    def students(self) -> tuple[str, ...]:
        return self._named(STUDENTS, "student set", self.context.names.students)

    def tag(self, *fields: str) -> tuple[str, ...]:
        return self._named(fields or TAG, "activity tag", self.context.names.tags)

    def rooms(self) -> tuple[str, ...]:
        fields = self.node.every("Room", "Preferred_Room")
        return tuple(sorted({one.look_up("room", self.context.names.rooms) for one in fields}))

    def people(self, who: str) -> Scope:
        """`who` is how its kind begins."""
        if who == "Teacher":
            return Scope(professors=self.teacher())
        if who == "StudentsSet":
            return Scope(groups=self.students())
        return Scope(role=Role.PROFESSORS if who == "Teachers" else Role.STUDENTS)

    def listed(self) -> tuple[str, ...]:
        """The activities that it names, less the inactive ones."""
        self.node.one(*ACTIVITY)
        codes = []
        for field in (field for name in ACTIVITY for field in self.node.every(name)):
            if (code := field.words.strip()) not in self.context.activities:
                raise field.error(f"There is no activity with the id {shown(code)}.")
            codes.append(code)
        active = self.context.problem.by_code["lectures"]
        return tuple(code for code in dict.fromkeys(codes) if code in active)

    def chosen(self) -> tuple[Scope, tuple[str, ...]]:
        """The activities that it names or describes: in the plainest scope, and one by one."""
        node, problem = self.node, self.context.problem
        if node.every(*ACTIVITY):
            return Scope(lectures=self.listed()), self.listed()
        scope, roster = Scope(), problem.roster
        found = set(range(len(problem.lectures)))
        if node.optional(*TEACHER):
            scope = replace(scope, professors=self.teacher())
            found &= set(roster.of_professor.get(scope.professors[0], ()))
        if node.optional(*STUDENTS):
            scope = replace(scope, groups=self.students())
            found &= roster.of_group[scope.groups[0]]
        if node.optional(*SUBJECT):
            subject = self._named(SUBJECT, "subject", self.context.names.subjects)
            scope = replace(scope, courses=subject)
            found &= set(roster.of_course.get(subject[0], ()))
        if node.optional(*TAG):
            scope = replace(scope, tags=self.tag())
            found &= set(roster.tagged.get(scope.tags[0], ()))
        length, part = (node.number(name, default=0) for name in ("Duration", "Component_Number"))
        codes = tuple(
            lecture.code
            for lecture in (problem.lectures[position] for position in sorted(found))
            if length in (0, lecture.length)
            and (not part or part == self.context.part_number(lecture.code))
        )
        # A scope joins its people with "or", and its lectures too.
        too_narrow = (scope.professors and scope.groups) or (scope.courses and scope.tags)
        return Scope(lectures=codes) if too_narrow or length or part else scope, codes
