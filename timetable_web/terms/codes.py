"""Generates codes for records that were entered without a code."""

from collections.abc import Container
from itertools import count

MAX_CODE_LENGTH = 200


def free_code(wanted: str, taken: Container[str]) -> str:
    """`wanted` if it is not taken, otherwise the first free code of "wanted-2", "wanted-3" ..."""
    return wanted if wanted not in taken else numbered_code(f"{wanted}-", taken, first=2)


def numbered_code(prefix: str, taken: Container[str], first: int = 1) -> str:
    return next(code for number in count(first) if (code := f"{prefix}{number}") not in taken)
