"""Carter, Laporte and Lee's exam enrolments: a .stu file, with its .crs."""

from collections.abc import Iterator
from math import ceil

from solver import model
from solver.formats.grids import numbered_days
from solver.formats.text_files import Source, is_whole, located, shown
from solver.model import Grid, InputError, Placement, Problem, Timetable
from solver.model.grid import even_periods
from solver.model.limits import LIMITS, check_count, check_range
from solver.rules import ExamSpacing

MOST_PERIODS = LIMITS["days"] * LIMITS["periods a day"]


def read(enrolments: Source, courses: Source, periods: int) -> Problem:
    grid, exams = _session(periods), _exams(courses)
    students = tuple(_students(enrolments, exams, courses.name))
    with located(enrolments.name):
        return Problem(
            name=enrolments.stem,
            origin="stu",
            grid=grid,
            students=students,
            courses=tuple(model.Course(code, f"Exam {code}") for code in exams.values()),
            lectures=tuple(
                model.Lecture(code, course=code, needs_room=False) for code in exams.values()
            ),
            rules=(ExamSpacing(periods=5, weight=1),),
        )


def _session(periods: int) -> Grid:
    """The format knows no days, so each holds as few periods as the limit on days allows."""
    check_range("The number of periods", periods, 1, MOST_PERIODS)
    a_day = ceil(periods / LIMITS["days"])
    days = ceil(periods / a_day)
    left_over = frozenset(divmod(slot, a_day) for slot in range(periods, days * a_day))
    return Grid(numbered_days(days), even_periods(a_day), weeks=1, breaks=left_over)


def _exams(source: Source) -> dict[int, str]:
    """Codes by number, because one file may write 0013 where another writes 13."""
    found: dict[int, str] = {}
    for row in source.rows():
        row.expect("exam", "enrolment")
        row.number(1, "The enrolment")
        if (number := row.number(0, "The exam")) in found:
            raise row.error(f"The exam {number} is listed twice.")
        found[number] = row.words[0]
        with located(row.place):
            check_count("lectures", len(found))
    if not found:
        raise source.error("It lists no exams.")
    return found


def _students(source: Source, exams: dict[int, str], listed_in: str) -> Iterator[model.Student]:
    for count, row in enumerate(source.rows(), 1):
        if count > LIMITS["students"]:
            raise row.error(f"At most {LIMITS['students']:,} students are supported.")
        codes: dict[str, None] = {}
        for word in row.words:
            if not is_whole(word) or (code := exams.get(int(word))) is None:
                raise row.error(f"There is no exam {shown(word)} in {listed_in}.")
            codes[code] = None
        yield model.Student(str(count), f"Student {count}", courses=tuple(codes))


def read_solution(problem: Problem, source: Source) -> Timetable:
    codes = {int(one.code): one.code for one in problem.lectures if is_whole(one.code)}
    placements = {}
    for row in source.rows():
        row.expect("exam", "period")
        exam, period = row.number(0, "The exam"), row.number(1, "The period", least=-1)
        if (code := codes.get(exam, str(exam))) in placements:
            raise row.error(f"The exam {exam} is listed twice.")
        if period >= 0:
            placements[code] = Placement(*divmod(period, len(problem.grid.periods)))
    return Timetable(placements)


def write_solution(problem: Problem, timetable: Timetable) -> str:
    lines = []
    for lecture in problem.lectures:
        if place := timetable.get(lecture.code):
            if not is_whole(lecture.code):
                raise InputError(
                    f"This format numbers its exams, so {lecture.code!r} has no place."
                )
            lines.append(f"{lecture.code} {place.day * len(problem.grid.periods) + place.period}\n")
    return "".join(lines)
