"""The faculty that a new installation starts with."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import cycle, product

from solver import model, rules
from solver.generators.sample_data import BUILDINGS, GUESTS, ROOMS, SUBJECTS, Subject
from solver.model import Course, Group, Lecture, Owner, Problem, Scope, Slot, Unavailability, Weeks

DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday")
# Half hours from 08:30 to 18:30: the grid on which 90 and 120 minutes both fit.
PERIODS = tuple(model.Period(start, start + 30) for start in range(8 * 60 + 30, 18 * 60 + 30, 30))
MORNING, LUNCH, AFTERNOON = range(9), range(9, 11), range(11, 20)
BACHELOR = model.Programme("BSC", "Bachelor", length=3, starts=(0, 3, 6, 11, 14, 17))
MASTER = model.Programme("MSC", "Master", length=4, starts=(1, 5, 11, 15))
BACHELOR_YEARS = 3
LAB_COURSES = 2  # In each Bachelor year. The course after them has tutorials.
HALVES = "AB"


def sample_faculty() -> Problem:
    grid = model.Grid(DAYS, PERIODS, weeks=14, breaks=_slots(LUNCH, *DAYS))
    teaching = [course for subject in SUBJECTS for course in _teaching(subject)]
    return Problem(
        name="Larkfield Faculty of Science (fictional sample)",
        grid=grid,
        departments=tuple(model.Department(one.code, one.name) for one in SUBJECTS),
        programmes=(BACHELOR, MASTER),
        buildings=BUILDINGS,
        routes=(model.Route("ALD", "BIR", minutes=10),),
        rooms=ROOMS,
        professors=tuple(one for subject in SUBJECTS for one in _staff(subject)),
        groups=tuple(one for subject in SUBJECTS for one in _groups(subject)),
        courses=tuple(course for course, _ in teaching),
        lectures=tuple(lecture for _, lectures in teaching for lecture in lectures),
        unavailabilities=(
            Unavailability(Owner.PROFESSOR, "okafor", _slots(MORNING, "Monday")),
            Unavailability(Owner.PROFESSOR, "novak", _slots(range(len(PERIODS)), "Friday")),
            Unavailability(Owner.PROFESSOR, "mori", _slots(AFTERNOON, "Tuesday", "Thursday")),
            Unavailability(Owner.PROFESSOR, "haddad", _slots(range(3), *DAYS), weight=3),
            Unavailability(Owner.PROFESSOR, "mwangi", _slots(AFTERNOON, "Friday"), weight=3),
            Unavailability(Owner.GROUP, "BI3", _slots(AFTERNOON, "Wednesday")),
            Unavailability(Owner.ROOM, "ALD-001", _slots(AFTERNOON, "Thursday")),
        ),
        rules=(
            *rules.teaching_rules(grid),
            rules.MostDaysAWeek(days=3, scope=Scope(professors=("solberg", "adeyemi")), weight=5),
            rules.HalfDay(half="afternoon", scope=Scope(tags=("lab",)), weight=1),
        ),
    )


def _slots(periods: range, *days: str) -> frozenset[Slot]:
    return frozenset(product(map(DAYS.index, days), periods))


def _staff(subject: Subject) -> Iterator[model.Professor]:
    for rank, name in enumerate(subject.staff.split(", ")):
        code, seniority = name.split()[-1].lower().replace("á", "a"), max(1, 3 - rank)
        yield model.Professor(code, name, seniority=seniority, department=subject.code)


def _groups(subject: Subject) -> Iterator[Group]:
    group = partial(Group, department=subject.code)
    for year in range(1, len(subject.years) + 1):
        code = f"{subject.code}{year}"
        if year > BACHELOR_YEARS:
            name = f"{subject.name} Master {year - BACHELOR_YEARS}"
            yield group(code, name, size=subject.intake // 3 - 2 * (year - BACHELOR_YEARS))
            continue
        name, size = f"{subject.name} {year}", subject.intake - 8 * (year - 1)
        yield group(code, name, size=size, subgroups=tuple(code + half for half in HALVES))
        yield from (group(code + half, name + half, size=size // 2) for half in HALVES)


def _teaching(subject: Subject) -> Iterator[tuple[Course, list[Lecture]]]:
    staff = [professor.code for professor in _staff(subject)]
    lecturers, assistants = cycle(staff[:6]), cycle(staff[6:])
    for year, titles in enumerate(subject.years, 1):
        programme = BACHELOR if year <= BACHELOR_YEARS else MASTER
        group = f"{subject.code}{year}"
        for number, title in enumerate(titles.split(", "), 1):
            code = f"{group}{number:02}"
            lecture = Lecture(
                code,
                course=code,
                length=programme.length,
                professors=(next(lecturers),),
                groups=(group, GUESTS[title]) if title in GUESTS else (group,),
                features=("projector",),
            )
            meetings = [replace(lecture, code=f"{code}-{n}") for n in (1, 2)]
            if programme is BACHELOR and number <= LAB_COURSES + 1:
                lab_feature = subject.lab_feature if number <= LAB_COURSES else None
                meetings += _in_halves(lecture, title, next(assistants), lab_feature)
            yield Course(code, title, programme=programme.code, department=subject.code), meetings


def _in_halves(
    lecture: Lecture, title: str, assistant: str, lab_feature: str | None
) -> Iterator[Lecture]:
    kind = "lab" if lab_feature else "tutorial"
    for half in HALVES:
        yield replace(
            lecture,
            code=f"{lecture.course}-{kind}-{half}",
            name=f"{title} {kind}",
            professors=(assistant,),
            groups=(lecture.groups[0] + half,),
            tags=(kind,),
            features=(lab_feature,) if lab_feature else (),
            weeks=Weeks.ALTERNATING if lab_feature else Weeks.EVERY,
        )
