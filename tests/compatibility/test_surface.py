"""Checks that no released name, option, route or field is lost, and that a loss would show."""

import subprocess
import sys
from argparse import ArgumentParser
from dataclasses import dataclass
from pathlib import Path

import pytest
from django.urls import path

from tests.compatibility import surface
from tests.compatibility.surface import breaking_changes

ROOT = Path(__file__).parents[2]
RECORDS = sorted(ROOT.glob("tests/stored/*/surface.txt"))


@pytest.fixture(scope="module")
def current_facts():
    command = [sys.executable, "-m", "tests.compatibility.surface"]
    return subprocess.check_output(command, cwd=ROOT, text=True).splitlines()


def test_the_first_release_is_recorded():
    assert ROOT / "tests/stored/1.0/surface.txt" in RECORDS


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record.parent.name)
def test_everything_that_was_released_is_still_there(record, current_facts):
    if changes := breaking_changes(record.read_text().splitlines(), current_facts):
        heading = f"This breaks programs written for version {record.parent.name}:"
        pytest.fail("\n".join([heading, *changes]), pytrace=False)


def python_changes(released, current):
    return breaking_changes(surface.describe_exports(released), surface.describe_exports(current))


def solve(problem, seed=0, *, threads=1):
    """The released function in the examples below."""


def test_a_removed_name_is_a_break():
    released = {"solve": solve, "SUFFIXES": (".ctt", ".fet"), "LIMIT": 3}

    assert python_changes(released, {"solve": solve, "SUFFIXES": (".ctt",)}) == [
        "gone: LIMIT",
        "gone: SUFFIXES contains .fet",
    ]


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        (lambda instance, seed=0, *, threads=1: None, "gone: solve takes problem by keyword"),
        (lambda problem, threads=1, seed=0: None, "gone: solve takes seed at position 1"),
        (lambda problem, *, seed=0, threads=1: None, "gone: solve takes seed at position 1"),
        (lambda problem, seed=1, *, threads=1: None, "gone: solve seed defaults to 0"),
        (lambda problem, seed=0, *, threads=1, log: None, "new: solve requires log"),
        (lambda problem, seed=0, *, threads: None, "new: solve requires threads"),
    ],
    ids=["renamed", "reordered", "keyword-only", "new default", "new required", "now required"],
)
def test_a_change_of_arguments_is_a_break(changed, message):
    assert message in python_changes({"solve": solve}, {"solve": changed})


@pytest.mark.parametrize(
    "current",
    [
        {"solve": solve, "check": lambda problem: None},
        {"solve": lambda problem, seed=0, log=None, *, threads=1: None},
        {"solve": lambda problem, seed=0, threads=1: None},
        {"solve": lambda problem=None, seed=0, *, threads=1: None},
    ],
    ids=["new function", "new optional", "also by position", "now optional"],
)
def test_an_addition_is_no_break(current):
    assert python_changes({"solve": solve}, current) == []


def test_a_class_may_gain_fields_and_move_methods_to_a_base_but_not_lose_them():
    @dataclass
    class Released:
        code: str

        def fits(self): ...

    @dataclass
    class Extended(Released):
        floor: int = 0

    @dataclass
    class Reduced:
        code: str

    assert python_changes({"Room": Released}, {"Room": Extended}) == []
    assert python_changes({"Room": Released}, {"Room": Reduced}) == ["gone: Room.fits()"]


def test_a_command_may_gain_options_but_not_lose_or_require_them():
    def facts(**options):
        parser = ArgumentParser()
        for name, settings in options.items():
            parser.add_argument(f"--{name}", **settings)
        return list(surface.describe_parser("solve", parser))

    released = facts(seed={})

    assert breaking_changes(released, facts(seed={}, log={})) == []
    assert breaking_changes(released, facts(log={"required": True})) == [
        "gone: solve --seed takes a value",
        "new: solve requires --log",
    ]


def test_a_request_may_not_gain_a_required_field_but_a_response_may():
    def facts(*required):
        place = {"properties": {name: {} for name in required}, "required": required}
        schemas = {name: {"properties": {"place": place}} for name in ("Move", "MoveRequest")}
        return list(surface.describe_api({"paths": {}, "components": {"schemas": schemas}}))

    assert breaking_changes(facts("day"), facts("day", "week")) == [
        "new: component MoveRequest.place requires week"
    ]
    assert "gone: component Move.place.day" in breaking_changes(facts("day"), facts())


def test_an_address_does_not_depend_on_the_names_of_its_parameters():
    def facts(route):
        return list(surface.describe_pages([path(route, lambda request: None)]))

    released = facts("published/<int:term>/")

    assert breaking_changes(released, facts("published/<int:pk>/")) == []
    assert breaking_changes(released, facts("published/terms/<int:term>/")) == [
        "gone: page /published/*/"
    ]
