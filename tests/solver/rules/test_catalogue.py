"""Tests of what holds for every rule in the catalogue, and of the generated reference."""

from importlib import import_module
from pathlib import Path

import pytest

from solver.model import Owner, ParameterKind, Scope, Timetable, Unavailability
from solver.rules import CATALOGUE, NoGaps, check, exam_rules, teaching_rules
from solver.rules.kinds.built_in import rules_in_force
from solver.rules.reference import render_reference
from tests.solver.rules.story import GRID, MON, held, monday, problem_of, refusal, report_on

HERE = Path(__file__).parent
NUMBER_PARAMETERS = [
    pytest.param(rule_class, name, parameter, id=f"{rule_class.key}.{name}")
    for rule_class in CATALOGUE.values()
    for name, parameter in rule_class.parameters().items()
    if parameter.kind is ParameterKind.NUMBER
]


def test_every_stated_or_built_in_rule_has_a_class_of_tests():
    unavailability = Unavailability(Owner.GROUP, "CS1", frozenset())
    built_in = map(type, rules_in_force(problem_of(monday(8), unavailabilities=(unavailability,))))
    paths = HERE.glob("kinds/test_*.py")
    modules = [import_module(f"tests.solver.rules.kinds.{path.stem}") for path in paths]
    tested = {
        name.removeprefix("Test")
        for module in modules
        for name, value in vars(module).items()
        if name.startswith("Test")
        and sum(member.startswith("test_") for member in vars(value)) >= 2
    }

    assert {
        rule_class.__name__ for rule_class in (*CATALOGUE.values(), *built_in)
    } - tested == set()


@pytest.mark.parametrize(("rule_class", "name", "parameter"), NUMBER_PARAMETERS)
def test_a_number_out_of_range_is_refused_by_name(rule_class, name, parameter):
    for value in (parameter.least - 1, parameter.most + 1):
        message = refusal(rule_class(scope=Scope(courses=("Algebra",)), **{name: value}))

        assert message.startswith(f'Rule 1 ({rule_class.title}): "{parameter.label}" must be')
        assert message.endswith(f"not {value}.")


@pytest.mark.parametrize("weight", [-1, 1001, 1.5, True])
def test_an_invalid_weight_is_refused(weight):
    assert refusal(NoGaps(weight=weight)).endswith(f"from 0 to 1,000, not {weight}.")


def test_a_requirement_counts_once_and_a_wish_by_its_extent():
    required, wished = (report_on(monday(8, 11), NoGaps(weight=weight)) for weight in (None, 5))

    assert (required.hard, required.soft, required.complete) == (1, 0, False)
    assert (wished.hard, wished.soft, wished.complete) == (0, 10, True)


def test_a_lecture_without_a_place_is_named():
    report = check(problem_of([held("Algebra", MON, 8)]), Timetable())

    assert (report.unplaced, report.hard, report.complete) == (("Algebra",), 0, False)


@pytest.mark.parametrize("defaults", [teaching_rules(GRID), exam_rules()])
def test_the_default_rules_find_nothing_wrong_with_one_lecture(defaults):
    week = [held("Algebra", MON, 8, "N1", professors=("Ada",))]

    assert report_on(week, *defaults).violations == ()


def test_the_reference_is_current():
    written = (HERE.parents[2] / "docs" / "rules.md").read_text(encoding="utf-8")

    assert written == render_reference(), "Run: python -m solver.rules.reference > docs/rules.md"
