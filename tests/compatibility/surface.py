"""Describes what programs may rely on in this checkout, as sorted facts, one to a line.

To record a release, run this on its commit, and never edit the file afterwards:

    .venv/bin/python -m tests.compatibility.surface > tests/stored/VERSION/surface.txt

`test_surface.py` then holds every later commit to that record. A fact may be added but not lost.
"X requires Y" is the exception: it may be lost, but not added to an X that has been released.
Facts use only public names, so internal modules and classes are free to move.
"""

import argparse
import dataclasses
import importlib
import inspect
import itertools
import json
import os
import re
import runpy
import subprocess
import sys
from collections.abc import Collection, Mapping
from contextlib import suppress
from enum import Enum
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

import celery
import django
from django.core import management
from django.test import Client
from django.urls import get_resolver

PACKAGES = ("model", "rules", "formats", "generators", "search")
BUILT_IN_BASES = (Mapping, ValueError, str, tuple)
PUBLISHED_PREFIXES = ("published/", "calendars/")
REQUIRES = " requires "


def breaking_changes(released, current):
    """Lists the facts that are gone, and the new demands on callers of what was released."""
    released, current = set(released), set(current)
    gone = [fact for fact in released - current if REQUIRES not in fact]
    demanded = [
        fact
        for fact in current - released
        if REQUIRES in fact and fact.partition(REQUIRES)[0] in released
    ]
    return sorted([f"gone: {fact}" for fact in gone] + [f"new: {fact}" for fact in demanded])


# Python


def describe_packages():
    exports = {}
    for package in PACKAGES:
        module = importlib.import_module(f"solver.{package}")
        exports |= {f"solver.{package}.{name}": getattr(module, name) for name in module.__all__}
    yield from describe_exports(exports)
    for key, rule in exports["solver.rules.CATALOGUE"].items():
        yield from describe_rule(f"rule {key}", rule)


def describe_exports(exports):
    """Describes the classes, functions and constants in a mapping from public name to value."""
    bases = {base.__name__: base for base in BUILT_IN_BASES}
    bases |= {name: value for name, value in exports.items() if inspect.isclass(value)}
    for name, value in exports.items():
        yield name
        if inspect.isclass(value):
            yield from describe_class(name, value, bases)
        elif inspect.isroutine(value):
            yield from describe_call(name, inspect.signature(value).parameters.values())
        elif isinstance(value, Collection):
            yield from (f"{name} contains {entry}" for entry in value)


def describe_class(name, cls, bases):
    for base_name, base in bases.items():
        if base is not cls and issubclass(cls, base):
            yield f"{name} is a {base_name}"
    if issubclass(cls, Enum):
        yield from (f"{name}.{key} = {member.value!r}" for key, member in cls.__members__.items())
    elif not issubclass(cls, Exception) or inspect.isfunction(cls.__init__):
        yield from describe_call(name, inspect.signature(cls).parameters.values())
    for member in _public_members(cls):
        declared = inspect.getattr_static(cls, member, None)
        if inspect.isfunction(declared) or isinstance(declared, classmethod | staticmethod):
            parameters = list(inspect.signature(getattr(cls, member)).parameters.values())
            without_self = parameters[1:] if inspect.isfunction(declared) else parameters
            yield from describe_call(f"{name}.{member}()", without_self)
        else:
            yield f"{name}.{member}"


def _public_members(cls):
    """Returns the names of fields, properties and methods, less those of the standard library."""
    names = (
        {field.name for field in dataclasses.fields(cls)}
        if dataclasses.is_dataclass(cls)
        else set()
    )
    for base in cls.__mro__:
        if base.__module__.partition(".")[0] not in sys.stdlib_module_names:
            names |= vars(base).keys()
    return {name for name in names if not name.startswith("_")}


def describe_call(name, parameters):
    yield name
    for position, parameter in enumerate(parameters):
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            yield f"{name} takes {parameter.kind.description} arguments"
            continue
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{name} takes {parameter.name} at position {position}"
        if parameter.kind is not parameter.POSITIONAL_ONLY:
            yield f"{name} takes {parameter.name} by keyword"
        if parameter.default is parameter.empty:
            yield f"{name} requires {parameter.name}"
        else:
            yield from _describe_default(f"{name} {parameter.name}", parameter.default)


def _describe_default(name, value):
    with suppress(TypeError):  # Only plain data can be compared between releases.
        yield f"{name} defaults to {json.dumps(value)}"


def describe_rule(name, rule):
    yield name
    yield f"{name} is solver.rules.{rule.__name__}"
    for key, parameter in rule.parameters().items():
        yield f"{name} takes {key} as {parameter.kind.value}"
        yield from _describe_default(f"{name} {key}", parameter.default)
        yield from (f"{name} {key} may be {choice}" for choice in parameter.choices)


# Command lines


def describe_solver_command():
    """Runs `python -m solver` as far as parsing, to get its parser wherever that is built."""
    parse_args = mock.patch.object(
        argparse.ArgumentParser, "parse_args", autospec=True, side_effect=SystemExit
    )
    with parse_args as parse, suppress(SystemExit):
        runpy.run_module("solver", run_name="__main__")
    yield from describe_parser("python -m solver", parse.call_args.args[0])


def describe_site_commands():
    django_options = {
        action.dest for action in management.BaseCommand().create_parser("", "")._actions
    }
    for name, app in management.get_commands().items():
        if app.startswith("timetable_web"):
            parser = management.load_command_class(app, name).create_parser("timetable", name)
            yield from describe_parser(f"timetable {name}", parser, ignored=django_options)


def describe_parser(command, parser, ignored=("help",)):
    yield command
    positions = itertools.count(1)
    for action in parser._actions:
        if action.dest in ignored or action.help == argparse.SUPPRESS:
            continue
        if isinstance(action, argparse._SubParsersAction):
            for name, subparser in action.choices.items():
                yield from describe_parser(f"{command} {name}", subparser)
            continue
        spellings = action.option_strings or [f"argument {next(positions)}"]
        if action.required:
            yield f"{command} requires {spellings[-1]}"
        for spelling in spellings:
            name = f"{command} {spelling}"
            yield f"{name} is a switch" if action.nargs == 0 else f"{name} takes a value"
            yield from (f"{name} may be {choice}" for choice in action.choices or ())
            if action.default is not None:
                yield from _describe_default(name, action.default)


def describe_json_output():
    """Lists the keys that `--json` prints, by solving and checking the stored problem."""
    problem, timetable = "tests/stored/1.0/problem.json", "tests/stored/1.0/timetable.json"
    with TemporaryDirectory() as folder:
        arguments = {
            "check": [timetable],
            "solve": ["--iterations", "1", "--output", Path(folder, "timetable.json")],
        }
        for command, rest in arguments.items():
            words = ["solver", command, problem, *rest, "--previous", timetable, "--json"]
            output = subprocess.run([sys.executable, "-m", *words], stdout=subprocess.PIPE).stdout
            for key in json.loads(output or "{}"):
                yield f"python -m solver {command} --json prints {key}"


# The web site


def describe_api(document):
    """Describes an OpenAPI document. Routes refer to components, whose fields are listed once."""
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            yield from _describe_operation(f"{method.upper()} {path}", operation)
    for name, schema in document["components"]["schemas"].items():
        yield from _describe_schema(f"component {name}", schema, name.endswith("Request"))


def _describe_operation(route, operation):
    yield route
    yield f"{route} has the id {operation['operationId']}"
    for parameter in operation.get("parameters", ()):
        if parameter["in"] == "query":
            yield from _describe_schema(f"{route} ?{parameter['name']}", parameter["schema"], True)
            if parameter.get("required"):
                yield f"{route} requires ?{parameter['name']}"
    body = operation.get("requestBody", {})
    if body.get("required"):
        yield f"{route} requires a body"
    for media_type, content in body.get("content", {}).items():
        yield f"{route} accepts {media_type}"
        yield from _describe_schema(f"{route} body", content["schema"], True)
    for status, response in operation["responses"].items():
        yield f"{route} {status}"
        for media_type, content in response.get("content", {}).items():
            if status.startswith("2"):  # Errors declare no fields.
                yield f"{route} {status} is sent as {media_type}"
                yield from _describe_schema(f"{route} {status}", content["schema"], False)


def _describe_schema(name, schema, is_request):
    yield name
    if "$ref" in schema:
        yield f"{name} is {schema['$ref'].rpartition('/')[2]}"
    if "type" in schema:
        yield f"{name} is {schema['type']}"
    yield from (f"{name} may be {json.dumps(choice)}" for choice in schema.get("enum", ()))
    if is_request and schema.get("nullable"):
        yield f"{name} may be null"
    if is_request and "default" in schema:
        yield from _describe_default(name, schema["default"])
    for field in schema.get("required", ()):
        yield f"{name} requires {field}" if is_request else f"{name} always has {field}"
    for field, field_schema in schema.get("properties", {}).items():
        yield from _describe_schema(f"{name}.{field}", field_schema, is_request)
    for key, suffix in (("items", "[]"), ("additionalProperties", ".*")):
        if isinstance(schema.get(key), dict):
            yield from _describe_schema(name + suffix, schema[key], is_request)
    for part in (*schema.get("allOf", ()), *schema.get("oneOf", ())):
        yield from _describe_schema(name, part, is_request)


def describe_pages(patterns, prefix="", converters=None):
    """Lists the addresses of published pages and feeds."""
    for entry in patterns:
        route = prefix + str(entry.pattern)
        route_converters = (converters or {}) | entry.pattern.converters
        if hasattr(entry, "url_patterns"):
            yield from describe_pages(entry.url_patterns, route, route_converters)
        elif route.startswith(PUBLISHED_PREFIXES):
            template = re.sub(r"<.+?>", "{}", route)
            choices = [_url_choices(converter) for converter in route_converters.values()]
            yield from (f"page /{template.format(*parts)}" for parts in itertools.product(*choices))


def _url_choices(converter):
    """Returns the fixed words that a URL parameter allows, or a star for an id or a code."""
    return converter.regex.split("|") if re.fullmatch(r"[\w|-]+", converter.regex) else ["*"]


def describe_tasks():
    celery.current_app.loader.import_default_modules()
    for name, task in celery.current_app.tasks.items():
        if not name.startswith("celery."):
            yield from describe_call(
                f"task {name}", inspect.signature(task.run).parameters.values()
            )


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    facts = {
        *describe_packages(),
        *describe_solver_command(),
        *describe_json_output(),
        *describe_site_commands(),
        *describe_api(Client(HTTP_HOST="localhost").get("/api/v1/schema/").json()),
        *describe_pages(get_resolver().url_patterns),
        *describe_tasks(),
    }
    print(*sorted(facts), sep="\n")


if __name__ == "__main__":
    main()
