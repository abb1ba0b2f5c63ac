"""Text files as people save them, and errors that say where in them the fault is."""

import codecs
from collections.abc import Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import StringIO
from pathlib import PurePath
from typing import NamedTuple

from solver.model import InputError
from solver.model.limits import check_count

# UTF-32's little-endian mark begins with UTF-16's, so it is looked for first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_END_OF_FILE = "\x1a"  # Old DOS editors append it.
_MOST_DIGITS = 18


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if abs(even - odd) * 6 > len(data[:200]):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def shown(word: str) -> str:
    """A piece of the input, short enough to quote in a message."""
    return repr(word if len(word) <= 40 else f"{word[:40]}…")


def is_whole(word: str) -> bool:
    digits = word.removeprefix("-")
    return digits.isascii() and digits.isdigit() and len(digits) <= _MOST_DIGITS


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a place before the errors of code that does not know where its input came from."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


class Row(NamedTuple):
    """A line that is not blank."""

    file: str
    line: int
    words: list[str]

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}"

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def expect(self, *columns: str) -> None:
        if len(self.words) != len(columns):
            raise self.error(
                f"Expected {len(columns)} values ({', '.join(columns)}), found {len(self.words)}."
            )

    def number(self, column: int, what: str, least: int = 0, most: int | None = None) -> int:
        word = self.words[column]
        if is_whole(word) and (value := int(word)) >= least and (most is None or value <= most):
            return value
        bounds = f"of at least {least}" if most is None else f"from {least} to {most:,}"
        raise self.error(f"{what} must be a whole number {bounds}, not {shown(word)}.")

    def declared(self, column: int, what: str, least: int = 0) -> int:
        """A number of `what`, a key of LIMITS."""
        count = self.number(column, f"The number of {what}", least)
        with located(self.place):
            check_count(what, count)
        return count

    def known(self, column: int, what: str, codes: Container[str]) -> str:
        if (code := self.words[column]) not in codes:
            raise self.error(f"There is no {what} {shown(code)}.")
        return code

    def new(self, what: str, codes: Container[str]) -> str:
        if (code := self.words[0]) in codes:
            raise self.error(f"The {what} {shown(code)} is listed twice.")
        return code


@dataclass(frozen=True)
class Source:
    """A file's name and its text, with every line ending in a line feed."""

    name: str
    text: str

    @classmethod
    def decode(cls, name: str, data: bytes) -> "Source":
        encoding = marked_encoding(data) or "utf-8"
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            line = _unify(data[: error.start].decode(encoding, "replace")).count("\n") + 1
            cause = "This is neither UTF-8 nor UTF-16 text. Save the file as UTF-8."
            raise InputError(f"{name}, line {line}: {cause}") from None
        if "\0" in text:
            raise InputError(f"{name}: This is not a text file; it holds zero bytes.")
        return cls(name, _unify(text).replace("\ufeff", "").rstrip(_END_OF_FILE))

    @property
    def stem(self) -> str:
        return PurePath(self.name).stem

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.name}: {cause}")

    def rows(self) -> Iterator[Row]:
        for number, line in enumerate(StringIO(self.text), 1):
            if words := line.split():
                yield Row(self.name, number, words)


def _unify(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
