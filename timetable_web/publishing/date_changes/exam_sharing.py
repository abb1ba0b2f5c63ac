"""Says what two exams may share at the same time, where the release's rules allow it."""

from collections.abc import Iterable
from functools import lru_cache

from solver.rules.kinds.exam_rooms import overlappable_exams, room_sharing_lectures
from timetable_web.publishing.occurrence import Occurrence
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.week import Subject


def may_share_room(exam: Occurrence, meanwhile: Iterable[Occurrence]) -> bool:
    """Whether an exam's only room seats it together with all that overlap it there."""
    dated_timetable = exam.release.dated_timetable
    seats = _seats_of_sharing_exams(dated_timetable)
    if exam.lecture not in seats or len(exam.rooms) != 1:
        return False
    code = exam.rooms[0].code
    in_room = [exam, *(other for other in meanwhile if code in other.room_codes)]
    room = dated_timetable.problem.by_code["rooms"].get(code)
    if room is None or any(other.lecture not in seats or len(other.rooms) > 1 for other in in_room):
        return False
    # The room is at its fullest when some exam has just begun.
    return all(
        sum(seats[other.lecture] for other in in_room if _is_under_way(other, start))
        <= room.capacity
        for start in {max(other.start_minute, exam.start_minute) for other in in_room}
    )


def joint_invigilators(first: Occurrence, second: Occurrence) -> frozenset[Subject]:
    """The professors of both exams who may watch them at once, if they are in the same room."""
    watched = _exams_watched_at_once(first.release.dated_timetable)
    return frozenset(
        Subject("professors", code)
        for code in set(first.professor_codes) & set(second.professor_codes)
        if {first.lecture, second.lecture} <= watched.get(code, frozenset())
    )


def _is_under_way(exam: Occurrence, minute: int) -> bool:
    return exam.start_minute <= minute < exam.end_minute


@lru_cache(maxsize=32)
def _seats_of_sharing_exams(dated_timetable: DatedTimetable) -> dict[str, int]:
    problem = dated_timetable.problem
    return {
        problem.lectures[index].code: problem.roster.sizes[index]
        for index in room_sharing_lectures(problem)
    }


@lru_cache(maxsize=32)
def _exams_watched_at_once(dated_timetable: DatedTimetable) -> dict[str, frozenset[str]]:
    problem = dated_timetable.problem
    return {
        invigilator.code: frozenset(problem.lectures[index].code for index in exams)
        for invigilator, exams in overlappable_exams(problem).items()
    }
