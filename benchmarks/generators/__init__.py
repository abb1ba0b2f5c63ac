"""Seeded problem generators. Each builds its problem around a planted, feasible timetable."""

from collections.abc import Callable
from functools import partial

from benchmarks.generators.common import PlantedProblem
from benchmarks.generators.credit_hour_courses import credit_hour_courses
from benchmarks.generators.credit_hour_exams import credit_hour_exams
from benchmarks.generators.credit_hours import SIZE_BY_SCOPE
from benchmarks.generators.schools import SCHOOLS, preparation_school
from benchmarks.generators.universities import university

# Each generator takes a seed.
GENERATORS: dict[str, Callable[[int], PlantedProblem]] = {
    **{f"school-{name}": partial(preparation_school, name) for name in SCHOOLS},
    **{f"courses-{name}": partial(credit_hour_courses, name) for name in SIZE_BY_SCOPE},
    **{f"exams-{name}": partial(credit_hour_exams, name) for name in SIZE_BY_SCOPE},
    **{f"university-{size}": partial(university, size) for size in (1_000, 2_000, 10_000)},
}

__all__ = [
    "GENERATORS",
    "PlantedProblem",
    "credit_hour_courses",
    "credit_hour_exams",
    "preparation_school",
    "university",
]
