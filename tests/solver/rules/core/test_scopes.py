"""Tests of whom and what a rule's scope covers, and of how the scope is worded."""

import pytest

from solver import rules
from solver.model import Course, Role, Scope, Student
from tests.solver.rules.sample_week import (
    MON,
    TUE,
    lecture_at,
    problem_of,
    report_on,
    taught_by,
    validation_error,
)

WEEK = (
    lecture_at("Algebra-1", MON, 15, professors=("Ada",)),
    lecture_at("Algebra-2", TUE, 15, tags=("lab",)),
    lecture_at("Logic", TUE, 15, professors=("Emmy",), groups=("MA1",)),
)
RECORDS = {
    "courses": (Course("Algebra", department="CS"), Course("Logic", tags=("core",))),
    "students": (Student("Ann", courses=("Logic",)),),
}


def violations(rule):
    return report_on(WEEK, rule, **RECORDS).violations


@pytest.mark.parametrize(
    ("scope", "exceptions", "people"),
    [
        (Scope(), Scope(), "Ada Ann CS1 Emmy MA1"),
        (Scope(role=Role.PROFESSORS), Scope(), "Ada Emmy"),
        (Scope(role=Role.STUDENTS), Scope(), "Ann CS1 MA1"),
        (Scope(departments=("CS",)), Scope(), "Ada CS1"),
        (Scope(departments=("CS",), role=Role.STUDENTS), Scope(), "CS1"),
        (Scope(professors=("Ada",), students=("Ann",)), Scope(), "Ada Ann"),
        (Scope(tags=("lab",)), Scope(), "CS1"),
        (Scope(groups=("MA1",), tags=("lab",)), Scope(), ""),
        (Scope(), Scope(professors=("Emmy",), groups=("CS1",)), "Ada Ann MA1"),
        (Scope(), Scope(role=Role.STUDENTS), "Ada Emmy"),
        (Scope(), Scope(courses=("Logic",)), "Ada CS1"),
    ],
)
def test_whom_a_rule_about_people_covers(scope, exceptions, people):
    reported = violations(rules.FreeLastPeriod(scope=scope, exceptions=exceptions))

    assert (
        sorted({person.code for violation in reported for person in violation.people})
        == people.split()
    )


@pytest.mark.parametrize(
    ("scope", "exceptions", "lectures"),
    [
        (Scope(), Scope(), "Algebra-1 Algebra-2 Logic"),
        (Scope(departments=("CS",)), Scope(), "Algebra-1 Algebra-2"),
        (Scope(professors=("Ada",), students=("Ann",)), Scope(), "Algebra-1 Logic"),
        (Scope(tags=("lab", "core")), Scope(), "Algebra-2 Logic"),
        (Scope(groups=("CS1",), tags=("lab", "core")), Scope(), "Algebra-2"),
        (Scope(courses=("Algebra",)), Scope(lectures=("Algebra-1",)), "Algebra-2"),
        (Scope(), Scope(groups=("CS1",)), "Logic"),
    ],
)
def test_what_a_rule_about_lectures_covers(scope, exceptions, lectures):
    reported = violations(rules.HalfDay(scope=scope, exceptions=exceptions))

    assert [code for violation in reported for code in violation.lectures] == lectures.split()


@pytest.mark.parametrize(("professor", "cost"), [("Ada", 2), ("Emmy", 6)])
def test_seniority_scales_a_professors_wishes(professor, cost):
    week = [
        taught_by(professor, "Algebra", MON, 15, "N1"),
        taught_by(professor, "Logic", MON, 8, "N2"),
    ]
    professors_wish = {"scope": Scope(professors=(professor,)), "weight": 2}

    for wish in (
        rules.FreeLastPeriod(weight=2),
        rules.MostPeriodsADay(periods=1, weight=2),
        rules.OneExamADay(weight=2),
        rules.HalfDay(**professors_wish),
        rules.PreferredRooms(rooms=("N1",), **professors_wish),
    ):
        assert report_on(week, wish).soft == cost


def test_seniority_does_not_scale_a_wish_about_all_lectures():
    assert report_on([taught_by("Emmy", "Algebra", MON, 15)], rules.HalfDay(weight=2)).soft == 2


@pytest.mark.parametrize(
    ("rule", "sentence"),
    [
        (rules.NoGaps(), "No gaps, for everyone."),
        (
            rules.DaysOff(scope=Scope(role=Role.PROFESSORS), exceptions=Scope(professors=("Ada",))),
            "At least 1 day off a week, for all professors except Ada.",
        ),
        (
            rules.MostPeriodsADay(periods=2, scope=Scope(groups=("CS1",), tags=("lab",))),
            'At most 2 periods a day, for CS1, counting only lectures tagged "lab".',
        ),
        (
            rules.PreferredTimes(days=(MON, TUE), periods=(0, 1), scope=Scope(professors=("Ada",))),
            "Held on Monday or Tuesday from 08:00 to 10:00, for the lectures of Ada.",
        ),
    ],
)
def test_a_rule_reads_back_as_a_sentence(rule, sentence):
    assert rule.sentence(problem_of(WEEK, rule, **RECORDS)) == sentence


@pytest.mark.parametrize("side", ["scope", "exceptions"])
def test_naming_something_missing_is_refused(side):
    assert validation_error(rules.NoGaps(), rules.NoGaps(**{side: Scope(groups=("CS9",))})) == (
        "Rule 2 (No gaps): It names the group 'CS9', which does not exist."
    )
    assert validation_error(rules.NoGaps(**{side: Scope(tags=("lab",))})) == (
        "Rule 1 (No gaps): It names the tag 'lab', which no course or lecture has."
    )
