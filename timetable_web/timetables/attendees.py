"""Says who attends a meeting of some groups and a course, whether or not it is a lecture's."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.week import Subject


def attendees_of(
    dated_timetable: DatedTimetable, groups: Iterable[str], course: str = ""
) -> frozenset[Subject]:
    """The groups' smallest subgroups and students, and the students enrolled in the course.

    A group that the timetable does not know stands for itself.
    """
    members = _members(dated_timetable)
    subjects = (Subject("groups", code) for code in groups)
    enrolled = members.get(Subject("courses", course), frozenset())
    return enrolled.union(*(members.get(group, [group]) for group in subjects))


def attends(
    dated_timetable: DatedTimetable, subject: Subject, groups: Iterable[str], course: str
) -> bool:
    """Whether a student, or a group or any of its subgroups, attends."""
    attendees = attendees_of(dated_timetable, groups, course)
    if subject.kind == "students":
        return subject in attendees
    members = attendees_of(dated_timetable, [subject.code])
    return any(member.kind == "groups" for member in members & attendees)


@lru_cache(maxsize=32)
def _members(dated_timetable: DatedTimetable) -> dict[Subject, frozenset[Subject]]:
    """Map each group and course to the attendees that it stands for."""
    problem = dated_timetable.problem
    members = defaultdict(set)
    for attendee in problem.roster.attendees:
        for group in attendee.groups:
            members[Subject("groups", group)].add(Subject(attendee.kind, attendee.code))
    for student in problem.students:
        for course in student.courses:
            members[Subject("courses", course)].add(Subject("students", student.code))
    return {record: frozenset(attendees) for record, attendees in members.items()}
