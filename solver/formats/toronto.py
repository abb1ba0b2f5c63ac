"""Carter, Laporte and Lee's Toronto exam format: enrolments in .stu, and exams in .crs."""

from collections.abc import Iterator
from math import ceil

from solver import model
from solver.formats.default_grids import numbered_days
from solver.formats.text_files import SourceFile, errors_at, is_integer, quote_input
from solver.model import Grid, InputError, Placement, Problem, Timetable
from solver.model.grid import even_periods
from solver.model.limits import LIMITS, check_count, check_range
from solver.rules import ExamSpacing

MAX_PERIODS = LIMITS["days"] * LIMITS["periods a day"]


def read(enrolments: SourceFile, courses: SourceFile, periods: int) -> Problem:
    grid, exams = _session_grid(periods), _read_exams(courses)
    students = tuple(_read_students(enrolments, exams, courses.name))
    with errors_at(enrolments.name):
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


def _session_grid(periods: int) -> Grid:
    """Build a grid with exactly this many usable periods.

    The format has no days, so each day holds as few periods as the limit on days allows.
    """
    check_range("The number of periods", periods, 1, MAX_PERIODS)
    periods_per_day = ceil(periods / LIMITS["days"])
    days = ceil(periods / periods_per_day)
    surplus_slots = frozenset(
        divmod(slot, periods_per_day) for slot in range(periods, days * periods_per_day)
    )
    return Grid(numbered_days(days), even_periods(periods_per_day), weeks=1, breaks=surplus_slots)


def _read_exams(source: SourceFile) -> dict[int, str]:
    """Map each exam's number to its code, because one file may write 0013 and another 13."""
    codes: dict[int, str] = {}
    for row in source.rows():
        row.require_columns("exam", "enrolment")
        row.integer(1, "The enrolment")
        if (number := row.integer(0, "The exam")) in codes:
            raise row.error(f"The exam {number} is listed twice.")
        codes[number] = row.words[0]
        with errors_at(row.location):
            check_count("lectures", len(codes))
    if not codes:
        raise source.error("It lists no exams.")
    return codes


def _read_students(
    source: SourceFile, exams: dict[int, str], exams_file_name: str
) -> Iterator[model.Student]:
    for student_number, row in enumerate(source.rows(), 1):
        if student_number > LIMITS["students"]:
            raise row.error(f"At most {LIMITS['students']:,} students are supported.")
        codes: dict[str, None] = {}
        for word in row.words:
            if not is_integer(word) or (code := exams.get(int(word))) is None:
                raise row.error(f"There is no exam {quote_input(word)} in {exams_file_name}.")
            codes[code] = None
        yield model.Student(str(student_number), f"Student {student_number}", courses=tuple(codes))


def read_solution(problem: Problem, source: SourceFile) -> Timetable:
    codes = {
        int(lecture.code): lecture.code for lecture in problem.lectures if is_integer(lecture.code)
    }
    placements = {}
    for row in source.rows():
        row.require_columns("exam", "period")
        exam, period = row.integer(0, "The exam"), row.integer(1, "The period", minimum=-1)
        if (code := codes.get(exam, str(exam))) in placements:
            raise row.error(f"The exam {exam} is listed twice.")
        if period >= 0:
            placements[code] = Placement(*divmod(period, len(problem.grid.periods)))
    return Timetable(placements)


def write_solution(problem: Problem, timetable: Timetable) -> str:
    lines = []
    for lecture in problem.lectures:
        if placement := timetable.get(lecture.code):
            if not is_integer(lecture.code):
                raise InputError(
                    f"This format numbers its exams, so {lecture.code!r} has no place."
                )
            lines.append(
                f"{lecture.code} {placement.day * len(problem.grid.periods) + placement.period}\n"
            )
    return "".join(lines)
