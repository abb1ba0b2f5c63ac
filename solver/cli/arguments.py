"""The argument parser, with each command's options."""

from argparse import ArgumentParser
from pathlib import Path

from solver.algorithms import DESCRIPTIONS
from solver.cli import commands
from solver.formats import FORMULATIONS, SUFFIXES
from solver.model.text import join_with_and


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="python -m solver",
        description="Make and check timetables for courses and exams.",
        epilog="Exit status: 0 complete, 1 incomplete, 2 bad input.",
    )
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for run, add_options, summary in (
        (commands.solve, _add_solve_options, "search for a timetable and write the best one found"),
        (commands.check, _add_check_options, "list what is wrong with a timetable"),
        (commands.convert, _add_convert_options, "write a problem as JSON"),
    ):
        command = subparsers.add_parser(
            run.__name__, help=summary, description=summary.capitalize()
        )
        command.set_defaults(run=run)
        _add_problem_options(command)
        add_options(command)
    return parser


def _add_problem_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("problem", type=Path, metavar="PROBLEM", help=f"a {join_with_and(SUFFIXES, 'or')} file")
    add("--formulation", type=str.upper, choices=FORMULATIONS, help="for .ectt (default: UD2)")
    add("--periods", type=int, metavar="N", help="for .stu: how many periods the session has")


def _add_report_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--previous", type=Path, metavar="SOLUTION", help="the timetable that moves count from")
    add("--json", action="store_true", help="print the figures as one JSON object")


def _add_solve_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="SOLUTION", help="the file to write")
    add("--time", type=float, default=10, metavar="SECONDS", help="to search for (default: 10)")
    add("--iterations", type=int, metavar="N", help="stop on these, not on time: a run repeats")
    add("--seed", type=int, default=0, metavar="N", help="of the random choices (default: 0)")
    add("--threads", type=int, default=1, metavar="N", help="cores to use (default: 1)")
    add(
        "--algorithm",
        default=next(iter(DESCRIPTIONS)),
        metavar="NAME",
        help=f"{join_with_and(DESCRIPTIONS, 'or', most=len(DESCRIPTIONS))} (default: %(default)s)",
    )
    add("--expected-cost", type=float, metavar="COST", help="for deluge: the cost to aim at")
    add(
        "--hard-only", action="store_true", help="ignore wishes; stop at the first that is complete"
    )
    _add_report_options(parser)
    add(
        "--extra-moves",
        type=int,
        default=0,
        metavar="N",
        help="with --previous: move up to N more lectures than need be, for a better timetable",
    )
    add(
        "--keep-times",
        action="store_true",
        help="with --previous: change as few times as possible, even if more rooms change",
    )


def _add_check_options(parser: ArgumentParser) -> None:
    parser.add_argument("solution", type=Path, metavar="SOLUTION", help="the timetable to check")
    _add_report_options(parser)


def _add_convert_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "-o", "--output", type=Path, required=True, metavar="PROBLEM.json", help="the file to write"
    )
