"""`python -m solver`: solve, check and convert files."""

import sys
from collections.abc import Sequence

from solver.cli.arguments import build_parser
from solver.cli.commands import ExitStatus
from solver.model import InputError

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    try:
        return arguments.run(arguments)
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        return ExitStatus.BAD_INPUT
    except KeyboardInterrupt:
        return ExitStatus.INTERRUPTED
