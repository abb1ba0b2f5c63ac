"""What each command does."""

import json
from argparse import Namespace
from enum import IntEnum

from solver import rules
from solver.algorithms import require_suitable
from solver.cli import files
from solver.cli.summary import Summary
from solver.cli.terminal import progress_bar, stop_on_interrupt
from solver.formats import json_format, write_solution
from solver.formats.toronto import MOST_PERIODS
from solver.model import InputError, changes, count_moved
from solver.model.text import pluralise

SAMPLE_LINES = 3  # Of each kind of unmet wish, after a solve. `check` prints them all.


class Status(IntEnum):
    COMPLETE = 0
    INCOMPLETE = 1
    BAD_INPUT = 2
    INTERRUPTED = 130


def solve(arguments: Namespace) -> Status:
    imported = files.load_problem(arguments)
    problem, previous = imported.problem, imported.timetable
    if arguments.previous:
        previous = files.load_solution(problem, arguments.previous)
    if arguments.extra_moves and previous is None:
        raise InputError("--extra-moves needs --previous, the timetable that moves count from.")
    files.require_writable(arguments.output, arguments.problem)
    require_suitable(arguments.algorithm, problem, resolving=previous is not None)

    from solver import search  # Numba takes half a second to import, and only this needs it.

    settings = search.Settings(
        seconds=arguments.time,
        seed=arguments.seed,
        threads=arguments.threads,
        iterations=arguments.iterations,
        algorithm=arguments.algorithm,
        hard_only=arguments.hard_only,
        extra_moves=arguments.extra_moves,
        expected_cost=arguments.expected_cost,
    )
    with progress_bar() as bar:
        if not search.is_compiled(settings.algorithm):
            bar.say("Compiling the solver, which takes up to a minute the first time...")
            search.warm_up(settings.algorithm)
        with stop_on_interrupt() as interrupted:
            result = search.solve(
                problem, settings, previous=previous, on_progress=bar.show, should_stop=interrupted
            )
    if arguments.problem.suffix.lower() == ".json":
        files.write(
            arguments.output, json_format.dumps(json_format.timetable_to_json(result.timetable))
        )
    else:
        source = files.read(arguments.problem)
        files.write(arguments.output, write_solution(problem, result.timetable, source=source))

    summary = Summary(problem, result.report, result.moved)
    if arguments.json:
        first = result.first_complete
        effort = {
            "seconds": round(result.seconds, 3),
            "iterations": result.iterations,
            "first_complete": None if first is None else round(first, 3),
        }
        print(json.dumps(summary.figures() | effort))
    else:
        print(*summary.lines(SAMPLE_LINES), sep="\n")
        print(f"Searched for {result.seconds:.1f} s and wrote {arguments.output}.")
    return Status.COMPLETE if summary.complete else Status.INCOMPLETE


def check(arguments: Namespace) -> Status:
    problem = files.load_problem(arguments, default_periods=MOST_PERIODS).problem
    timetable = files.load_solution(problem, arguments.solution)
    moved = None
    if arguments.previous:
        previous = files.load_solution(problem, arguments.previous)
        moved = count_moved(changes(problem, previous, timetable))
    strays = tuple(code for code in timetable if code not in problem.by_code["lectures"])
    summary = Summary(problem, rules.check(problem, timetable), moved, strays)
    print(json.dumps(summary.figures()) if arguments.json else "\n".join(summary.lines()))
    return Status.COMPLETE if summary.complete else Status.INCOMPLETE


def convert(arguments: Namespace) -> Status:
    if arguments.output.suffix.lower() != ".json":
        raise InputError(f"{arguments.output}: The name must end in .json, or it cannot be read.")
    imported = files.load_problem(arguments)
    problem = imported.problem
    files.require_writable(arguments.output, arguments.problem)
    files.write(arguments.output, json_format.dumps(json_format.problem_to_json(problem)))
    print(f"Wrote {pluralise(len(problem.lectures), 'lecture')} to {arguments.output}.")
    if imported.timetable:
        print(f"To keep to its timetable, solve with --previous {arguments.problem}.")
    return Status.COMPLETE
