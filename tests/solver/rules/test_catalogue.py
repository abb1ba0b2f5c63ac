from importlib import import_module
from pathlib import Path

import pytest

from solver.model import Owner, ParameterKind, Scope, Timetable, Unavailability
from solver.rules import CATALOGUE, NoGaps, check, exam_rules, teaching_rules
from solver.rules.kinds.built_in import rules_in_force
from solver.rules.reference import reference
from tests.solver.rules.story import GRID, MON, held, monday, problem_of, refusal, report_on

HERE = Path(__file__).parent
NUMBERS = [
    pytest.param(kind, name, parameter, id=f"{kind.key}.{name}")
    for kind in CATALOGUE.values()
    for name, parameter in kind.parameters().items()
    if parameter.kind is ParameterKind.NUMBER
]


def test_every_rule_stated_or_implied_has_a_class_of_tests():
    away = Unavailability(Owner.GROUP, "CS1", frozenset())
    implied = map(type, rules_in_force(problem_of(monday(8), unavailabilities=(away,))))
    modules = [import_module(f"tests.solver.rules.{path.stem}") for path in HERE.glob("test_*.py")]
    tested = {
        name.removeprefix("Test")
        for module in modules
        for name, value in vars(module).items()
        if name.startswith("Test") and sum(one.startswith("test_") for one in vars(value)) >= 2
    }

    assert {kind.__name__ for kind in (*CATALOGUE.values(), *implied)} - tested == set()


@pytest.mark.parametrize(("kind", "name", "parameter"), NUMBERS)
def test_a_number_out_of_range_is_refused_by_name(kind, name, parameter):
    for value in (parameter.least - 1, parameter.most + 1):
        message = refusal(kind(scope=Scope(courses=("Algebra",)), **{name: value}))

        assert message.startswith(f'Rule 1 ({kind.title}): "{parameter.label}" must be')
        assert message.endswith(f"not {value}.")


@pytest.mark.parametrize("weight", [-1, 1001, 1.5, True])
def test_a_weight_that_is_not_one_is_refused(weight):
    assert refusal(NoGaps(weight=weight)).endswith(f"from 0 to 1,000, not {weight}.")


def test_a_requirement_counts_once_and_a_wish_by_its_extent():
    required, wished = (report_on(monday(8, 11), NoGaps(weight=one)) for one in (None, 5))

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

    assert written == reference(), "Run: python -m solver.rules.reference > docs/rules.md"
