"""Resolves a rule's scope and exceptions to people and lectures, and says them in words."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from solver.model import Problem, Role, Rule, Scope, Slot
from solver.model.attendance import Attendee
from solver.model.text import join_with_and

PEOPLE = ("departments", "professors", "groups", "students")


@dataclass(frozen=True, slots=True)
class AttendeeSet:
    """People whom a rule cannot tell apart, and those of their lectures that it counts."""

    members: Sequence[Attendee]
    lectures: tuple[int, ...]
    blocked: frozenset[Slot]
    multiplier: int

    @property
    def label(self) -> str:
        return join_with_and((member.label for member in self.members), most=3)

    @property
    def has(self) -> str:
        return f"{self.label} {'has' if len(self.members) == 1 else 'have'}"

    def courses(self, problem: Problem) -> str:
        codes = dict.fromkeys(problem.lectures[lecture].course for lecture in self.lectures)
        return join_with_and((problem.label("courses", code) for code in codes), most=3)


def related(lectures: Sequence[int]) -> AttendeeSet:
    """A set of lectures that a rule relates to each other, whoever attends them."""
    return AttendeeSet((), tuple(lectures), frozenset(), 1)


def covered_people(problem: Problem, rule: Rule) -> list[Attendee]:
    scope, exceptions = rule.scope, rule.exceptions
    chosen = _people(problem, scope) if scope.names_people else problem.roster.attendees
    excepted = set(_people(problem, exceptions))
    return [
        one
        for one in chosen
        if scope.role in (None, one.role) and one.role != exceptions.role and one not in excepted
    ]


def attendee_sets(problem: Problem, rule: Rule) -> list[AttendeeSet]:
    counted = _named_lectures(problem, rule.scope) if rule.scope.names_lectures else None
    excepted = _named_lectures(problem, rule.exceptions)
    found = defaultdict(list)
    for one in covered_people(problem, rule):
        lectures = one.lectures
        if counted is not None or excepted:
            kept = lectures if counted is None else filter(counted.__contains__, lectures)
            lectures = tuple(lecture for lecture in kept if lecture not in excepted)
        if lectures:
            seniority = 1 if rule.required else one.seniority
            found[one.kind, lectures, problem.roster.blocked(one), seniority].append(one)
    return [
        AttendeeSet(members, lectures, blocked, len(members) * seniority)
        for (_, lectures, blocked, seniority), members in found.items()
    ]


def covered_lectures(problem: Problem, rule: Rule) -> list[int]:
    scope, exceptions = rule.scope, rule.exceptions
    choices = []
    if scope.names_people:
        choices.append(_lectures_of_people(problem, scope))
    if scope.names_lectures:
        choices.append(_named_lectures(problem, scope))
    chosen = set.intersection(*choices) if choices else set(range(len(problem.lectures)))
    excepted = _lectures_of_people(problem, exceptions) | _named_lectures(problem, exceptions)
    return sorted(chosen - excepted)


def by_course(problem: Problem, rule: Rule) -> dict[str, list[int]]:
    found = defaultdict(list)
    for lecture in covered_lectures(problem, rule):
        found[problem.lectures[lecture].course].append(lecture)
    return found


def named_or_by_course(problem: Problem, rule: Rule) -> list[AttendeeSet]:
    """One set in the order of its scope, if that names lectures; else a set for each course."""
    if not rule.scope.lectures:
        return [related(lectures) for lectures in by_course(problem, rule).values()]
    rank = {problem.roster.position[code]: n for n, code in enumerate(rule.scope.lectures)}
    covered = covered_lectures(problem, rule)
    return [related(sorted(covered, key=lambda lecture: rank.get(lecture, len(rank))))]


def seniority_behind(problem: Problem, rule: Rule, lecture: int) -> int:
    """A wish that names professors is theirs, and weighs as much as the most senior present."""
    asking = set(rule.scope.professors).intersection(problem.lectures[lecture].professors)
    return max((problem.by_code["professors"][code].seniority for code in asking), default=1)


def _people(problem: Problem, scope: Scope) -> list[Attendee]:
    keys = [(kind, code) for kind in PEOPLE for code in getattr(scope, kind)]
    return list(dict.fromkeys(one for key in keys for one in problem.roster.people.get(key, ())))


def _lectures_of_people(problem: Problem, scope: Scope) -> set[int]:
    roster = problem.roster
    students = [roster.people["students", code][0] for code in scope.students]
    courses = problem.courses if scope.departments else ()
    return set().union(
        *(roster.of_professor.get(code, ()) for code in scope.professors),
        *(roster.of_group[code] for code in scope.groups),
        *(student.lectures for student in students),
        *(roster.of_course.get(c.code, ()) for c in courses if c.department in scope.departments),
    )


def _named_lectures(problem: Problem, scope: Scope) -> set[int]:
    roster = problem.roster
    return {roster.position[code] for code in scope.lectures}.union(
        *(roster.of_course.get(code, ()) for code in scope.courses),
        *(roster.tagged[tag] for tag in scope.tags),
    )


def describe_coverage(problem: Problem, rule: Rule) -> str:
    people, lectures = map(join_with_and, _names(problem, rule.scope))
    if rule.about_people:
        everybody = {
            None: "everyone",
            Role.PROFESSORS: "all professors",
            Role.STUDENTS: "all students",
        }
        role = rule.scope.role
        text = (f"the {role} among {people}" if role else people) if people else everybody[role]
        text += f", counting only {lectures}" if lectures else ""
    elif people:
        text = f"{lectures or 'the lectures'} of {people}"
    else:
        text = lectures or "all lectures"
    excepted = [name for names in _names(problem, rule.exceptions) for name in names]
    if rule.about_people and rule.exceptions.role:
        excepted.insert(0, rule.exceptions.role)
    return f"{text} except {join_with_and(excepted)}" if excepted else text


def _names(problem: Problem, scope: Scope) -> tuple[list[str], list[str]]:
    people = [problem.label(kind, code) for kind in PEOPLE for code in getattr(scope, kind)]
    return people, [
        *(problem.label("courses", code) for code in scope.courses),
        *(f"lecture {code}" for code in scope.lectures),
        *(f'lectures tagged "{tag}"' for tag in scope.tags),
    ]
