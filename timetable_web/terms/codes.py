"""Codes for records that were given none."""

from collections.abc import Container
from itertools import count

LONGEST_CODE = 200


def free_code(wanted: str, taken: Container[str]) -> str:
    return wanted if wanted not in taken else numbered_code(f"{wanted}-", taken, first=2)


def numbered_code(prefix: str, taken: Container[str], first: int = 1) -> str:
    return next(code for n in count(first) if (code := f"{prefix}{n}") not in taken)
