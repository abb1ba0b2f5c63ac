"""Small helpers for sentences that people read."""

from collections.abc import Iterable


def pluralise(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def join_with_and(names: Iterable[str], word: str = "and", most: int = 6) -> str:
    """Join names as "a, b and c", cutting a long list short."""
    items = list(names)
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} others"]
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {word} {items[-1]}"


def consecutive_ranges(numbers: Iterable[int]) -> list[range]:
    """Split numbers into stretches of consecutive ones, in rising order."""
    found: list[range] = []
    for number in sorted(numbers):
        if found and found[-1].stop == number:
            found[-1] = range(found[-1].start, number + 1)
        else:
            found.append(range(number, number + 1))
    return found


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
