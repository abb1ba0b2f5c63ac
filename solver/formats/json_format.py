"""The product's own JSON, which holds everything that the model does."""

import json
import re
from collections import Counter
from typing import Any

from solver.formats.dataclass_codec import Codec, MismatchError, below, unexpected, unknown
from solver.formats.text_files import Source, shown
from solver.model import (
    InputError,
    Period,
    Placement,
    Problem,
    Rule,
    Timetable,
    WeekPattern,
    Weeks,
)
from solver.model.grid import format_time
from solver.model.limits import LIMITS, check_count
from solver.rules import CATALOGUE

VERSION = 1
PROBLEM, TIMETABLE = "timetable-problem", "timetable-solution"
MOST_VALUES = 3_000_000  # Field names count too. Each takes many times its size in memory.
Json = dict[str, Any]


def problem_to_json(problem: Problem) -> Json:
    return {"format": PROBLEM, "version": VERSION} | _CODEC.encode_fields(problem)


def problem_from_json(document: Any) -> Problem:
    body = _body(document, PROBLEM)
    for kind in LIMITS:
        if isinstance(body.get(kind), list):
            check_count(kind, len(body[kind]))
    return _CODEC.decoder(Problem)(body)


def timetable_to_json(timetable: Timetable) -> Json:
    placements = {code: _CODEC.encode_fields(place) for code, place in timetable.items()}
    return {"format": TIMETABLE, "version": VERSION, "placements": placements}


def timetable_from_json(document: Any) -> Timetable:
    body = _body(document, TIMETABLE)
    for name in body.keys() - {"placements"}:
        raise unknown("field", name, ["placements"])
    if not isinstance(placements := body.get("placements"), dict):
        raise below("placements", unexpected("an object", placements))
    found, decode = {}, _CODEC.decoder(Placement)
    for code, place in placements.items():
        try:
            found[_CODEC.decoder(str)(code)] = decode(place)
        except InputError as error:
            raise below(f"placements[{shown(code)}]", error) from None
    return Timetable(found)


def rule_to_json(rule: Rule) -> Json:
    return {"kind": rule.key} | _CODEC.encode_fields(rule, always=("weight", *rule.parameters()))


def rule_from_json(value: Any) -> Rule:
    """Checks only the types; a Problem checks the parameters and what the rule names."""
    if not isinstance(value, dict):
        raise unexpected("an object", value)
    fields = dict(value)
    if not isinstance(key := fields.pop("kind", None), str):
        raise below(".kind", unexpected("the key of a rule", key))
    if key not in CATALOGUE:
        raise below(".kind", unknown("rule", key, CATALOGUE))
    return _CODEC.decoder(CATALOGUE[key])(fields)


def _body(document: Any, kind: str) -> Json:
    if not isinstance(document, dict):
        raise unexpected("an object", document)
    body = dict(document)
    if (found := body.pop("format", None)) != kind:
        raise below("format", unexpected(repr(kind), found))
    if type(version := body.pop("version", None)) is not int or version < 1:
        raise below("version", unexpected(str(VERSION), version))
    if version > VERSION:
        raise InputError(f"It is of version {version}; this release reads up to {VERSION}.")
    return body


def _read_period(value: Any) -> Period:
    clock_time = r"(\d\d?):([0-5]\d)"
    if not (
        isinstance(value, str) and (times := re.fullmatch(f"{clock_time}-{clock_time}", value))
    ):
        raise unexpected("times such as '09:00-10:30'", value)
    return Period(int(times[1]) * 60 + int(times[2]), int(times[3]) * 60 + int(times[4]))


def _read_weeks(value: Any) -> WeekPattern:
    return _CODEC.decoder(tuple[int, ...] if isinstance(value, list) else Weeks)(value)


_CODEC = Codec(
    readers={Rule: rule_from_json, Period: _read_period, WeekPattern: _read_weeks},
    writers={
        Rule: rule_to_json,
        Period: lambda one: f"{format_time(one.start)}-{format_time(one.end)}",
    },
)


def parse(source: Source) -> Any:
    if sum(map(source.text.count, "{[,:")) > MOST_VALUES:
        raise source.error(f"At most {MOST_VALUES:,} JSON values and field names are supported.")
    try:
        return json.loads(source.text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = f"{source.name}, line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: This is not valid JSON. {error.msg}.") from None
    except MismatchError as error:
        raise source.error(str(error)) from None
    except (RecursionError, ValueError):
        raise source.error("It is nested too deeply, or holds a number that is too long.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    if len(found := dict(pairs)) < len(pairs):
        name, _ = Counter(name for name, _ in pairs).most_common(1)[0]
        raise MismatchError(f"An object has {shown(name)} twice.")
    return found


def dumps(document: Json) -> str:
    """One record to a line, so that files can be read and compared."""

    def flat(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False)

    def block(brackets: str, lines: list[str], indent: str) -> str:
        body = ",\n".join(f"{indent}  {line}" for line in lines)
        return f"{brackets[0]}\n{body}\n{indent}{brackets[1]}" if lines else brackets

    def section(value: Any) -> str:
        if isinstance(value, dict):
            return block("{}", [f"{flat(key)}: {flat(one)}" for key, one in value.items()], "  ")
        return block("[]", list(map(flat, value)), "  ") if isinstance(value, list) else flat(value)

    return block("{}", [f"{flat(k)}: {section(v)}" for k, v in document.items()], "") + "\n"
