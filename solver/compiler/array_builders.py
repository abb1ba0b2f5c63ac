"""Small builders that the parts of the compiler share."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import TypeVar

import numpy as np

from solver.kernel.problem_arrays import HARD, Lists

Key = TypeVar("Key", bound=Hashable)


def price(weight: int | None) -> int:
    return HARD if weight is None else weight


def lists(rows: Sequence[Sequence[int] | np.ndarray]) -> Lists:
    first = np.cumsum([0, *map(len, rows)])
    return Lists(first=first, item=np.fromiter(chain.from_iterable(rows), np.int32, first[-1]))


def inverted(sets: Iterable[tuple[int, Iterable[int]]], lectures: int) -> list[list[int]]:
    """For each lecture, the numbers of the sets that it is in."""
    rows: list[list[int]] = [[] for _ in range(lectures)]
    for number, members in sets:
        for lecture in members:
            rows[lecture].append(number)
    return rows


def numbered(keys: Iterable[Key]) -> tuple[np.ndarray, list[Key]]:
    """Give equal keys one number. Return each key's number, and the distinct keys in that order."""
    numbers: dict[Key, int] = {}
    found = [numbers.setdefault(key, len(numbers)) for key in keys]
    return np.array(found, np.int32), list(numbers)


def bit_mask(bits: Iterable[int]) -> int:
    """As a signed 64-bit word."""
    mask = sum(1 << bit for bit in bits)
    return mask - (mask >> 63 << 64)
