"""Reads and writes the commands' files, and reports operating system errors as InputError."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from solver.formats import Imported, import_file, read_solution
from solver.model import InputError, Problem, Timetable

_SUFFIXES_BY_OPTION = {"formulation": (".ctt", ".ectt"), "periods": (".stu",)}


def load_problem(arguments: Namespace, default_periods: int | None = None) -> Imported:
    path = arguments.problem
    data, suffix = read(path), path.suffix.lower()
    for option, suffixes in _SUFFIXES_BY_OPTION.items():
        if getattr(arguments, option) is not None and suffix not in suffixes:
            print(f"note: --{option} has no effect on {path}.", file=sys.stderr)
    periods = default_periods if arguments.periods is None else arguments.periods
    courses = None
    if suffix == ".stu":
        if periods is None:
            raise InputError(f"{path}: It does not say how many periods there are; use --periods.")
        courses = read(path.with_suffix(".CRS" if path.suffix.isupper() else ".crs"))
    imported = import_file(
        str(path), data, formulation=arguments.formulation, periods=periods, courses=courses
    )
    for note in imported.notes:
        print(f"note: {note}", file=sys.stderr)
    return imported


def load_solution(problem: Problem, path: Path) -> Timetable:
    return read_solution(problem, str(path), read(path))


def read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: It cannot be read. {error.strerror}.") from None


def require_writable(path: Path, problem: Path) -> None:
    """Raise InputError for a bad output path now, so that a search's result is not lost to it."""
    if not path.parent.is_dir():
        raise InputError(f"{path}: The folder {path.parent} does not exist.")
    if path.is_dir():
        raise InputError(f"{path}: This is a folder; name a file to write.")
    if path.exists() and path.samefile(problem):
        raise InputError(f"{path}: This is the problem itself; name another file to write.")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise InputError(f"{path}: It cannot be written. Permission denied.")


def write(path: Path, text: str) -> None:
    try:
        path.write_bytes(text.encode())
    except OSError as error:
        raise InputError(f"{path}: It cannot be written. {error.strerror}.") from None
