"""Chooses the format: a problem's by its file name, a solution's by its problem."""

from pathlib import PurePath

from solver.formats import curricula, enrolment, fet, json_format, toronto
from solver.formats.imported import Imported
from solver.formats.text_files import Source, located
from solver.model import InputError, Problem, Timetable
from solver.model.text import join_with_and

SUFFIXES = (".json", ".fet", ".ctt", ".ectt", ".tim", ".stu")
_BY_ORIGIN = {"ctt": curricula, "ectt": curricula, "tim": enrolment, "stu": toronto}


def read_problem(
    name: str,
    data: bytes,
    *,
    formulation: str | None = None,
    periods: int | None = None,
    courses: bytes | None = None,
) -> Problem:
    """As `import_file`, for the problem alone."""
    return import_file(
        name, data, formulation=formulation, periods=periods, courses=courses
    ).problem


def import_file(
    name: str,
    data: bytes,
    *,
    formulation: str | None = None,
    periods: int | None = None,
    courses: bytes | None = None,
) -> Imported:
    """`formulation` is for .ctt and .ectt. A .stu needs `periods`, and its .crs as `courses`."""
    suffix = PurePath(name).suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"{name}: A problem's name must end in {join_with_and(SUFFIXES, 'or')}.")
    formulation = (formulation or "UD2").upper()
    if formulation not in curricula.FORMULATIONS:
        known = join_with_and(curricula.FORMULATIONS, "or")
        raise InputError(f"The formulation must be {known}, not {formulation!r}.")
    source = Source.decode(name, data)
    if not source.text or source.text.isspace():
        raise source.error("The file is empty.")
    if suffix == ".fet":
        return fet.read(source)
    return Imported(_problem(source, suffix, formulation, periods, courses))


def _problem(
    source: Source, suffix: str, formulation: str, periods: int | None, courses: bytes | None
) -> Problem:
    if suffix == ".json":
        document = json_format.parse(source)
        with located(source.name):
            return json_format.problem_from_json(document)
    if suffix == ".tim":
        return enrolment.read(source)
    if suffix == ".stu":
        if courses is None:
            raise source.error("It needs its list of exams too, the .crs file.")
        if periods is None:
            raise source.error("It does not say how many periods there are; give their number.")
        return toronto.read(source, Source.decode(f"{source.stem}.crs", courses), periods)
    return curricula.read(source, suffix[1:], formulation)


def read_solution(problem: Problem, name: str, data: bytes) -> Timetable:
    """JSON suits any problem. Lectures and rooms that the problem lacks are kept."""
    source = Source.decode(name, data)
    if problem.origin == "fet" and source.text.lstrip().startswith("<"):
        return fet.read_solution(problem, source)
    if problem.origin in _BY_ORIGIN and not source.text.lstrip().startswith("{"):
        return _BY_ORIGIN[problem.origin].read_solution(problem, source)
    document = json_format.parse(source)
    with located(name):
        return json_format.timetable_from_json(document)


def write_solution(problem: Problem, timetable: Timetable, *, source: bytes | None = None) -> str:
    """Raises InputError if the problem was edited into something that its format cannot say.

    FET's timetables are written into the problem's own file, `source`; without it, as JSON.
    """
    if problem.origin == "fet" and source:
        return fet.write_solution(problem, timetable, Source.decode("The FET file", source))
    if problem.origin in _BY_ORIGIN:
        return _BY_ORIGIN[problem.origin].write_solution(problem, timetable)
    return json_format.dumps(json_format.timetable_to_json(timetable))
