"""What a rule asks its user for. Forms, the API and the rule reference are built from these."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any


class ParameterKind(StrEnum):
    NUMBER = "number"  # An int from `least` to `most`.
    CHOICE = "choice"  # One str of `choices`.
    TEXT = "text"  # A str that is not blank.
    DAYS = "days"  # A tuple of day numbers.
    PERIODS = "periods"  # A tuple of period numbers.
    TIMES = "times"  # A tuple of (day, period).
    ROOMS = "rooms"  # A tuple of room codes.
    COURSES = "courses"  # A tuple of course codes.
    TAGS = "tags"  # A tuple of tags.


@dataclass(frozen=True, slots=True)
class Parameter:
    kind: ParameterKind
    label: str
    default: Any = ()
    least: int = 0  # For a tuple, the fewest entries.
    most: int = 0
    choices: tuple[str, ...] = ()


def _declare(parameter: Parameter) -> Any:
    return field(default=parameter.default, metadata={"parameter": parameter})


def number(label: str, default: int, least: int, most: int) -> Any:
    return _declare(Parameter(ParameterKind.NUMBER, label, default, least, most))


def choice(label: str, *choices: str) -> Any:
    return _declare(Parameter(ParameterKind.CHOICE, label, choices[0], choices=choices))


def text(label: str) -> Any:
    return _declare(Parameter(ParameterKind.TEXT, label, "", least=1, most=500))


def several(kind: ParameterKind, label: str, least: int = 1) -> Any:
    return _declare(Parameter(kind, label, least=least))
