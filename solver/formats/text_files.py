"""Decodes text files and splits them into rows, with errors that name the file and line."""

import codecs
from collections.abc import Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import StringIO
from pathlib import PurePath
from typing import NamedTuple

from solver.model import InputError
from solver.model.limits import check_count

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_END_OF_FILE = "\x1a"  # Old DOS editors append it.
_MAX_DIGITS = 18


def detect_unicode_encoding(data: bytes) -> str | None:
    """Detect the encoding from a byte-order mark, or from the zero bytes of UTF-16 text."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    even_zeros, odd_zeros = data[0:200:2].count(0), data[1:200:2].count(0)
    if abs(even_zeros - odd_zeros) * 6 > len(data[:200]):
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    return None


def quote_input(word: str) -> str:
    """Quote a piece of input for an error message, shortening it if it is long."""
    return repr(word if len(word) <= 40 else f"{word[:40]}…")


def is_integer(word: str) -> bool:
    digits = word.removeprefix("-")
    return digits.isascii() and digits.isdigit() and len(digits) <= _MAX_DIGITS


@contextmanager
def errors_at(location: str) -> Iterator[None]:
    """Prefix the location to any InputError that is raised inside the block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{location}: {error}") from None


class Row(NamedTuple):
    """A non-blank line of a file, split into words."""

    file: str
    line: int
    words: list[str]

    @property
    def location(self) -> str:
        return f"{self.file}, line {self.line}"

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.location}: {cause}")

    def require_columns(self, *columns: str) -> None:
        if len(self.words) != len(columns):
            raise self.error(
                f"Expected {len(columns)} values ({', '.join(columns)}), found {len(self.words)}."
            )

    def integer(self, column: int, label: str, minimum: int = 0, maximum: int | None = None) -> int:
        word = self.words[column]
        if (
            is_integer(word)
            and (value := int(word)) >= minimum
            and (maximum is None or value <= maximum)
        ):
            return value
        bounds = f"of at least {minimum}" if maximum is None else f"from {minimum} to {maximum:,}"
        raise self.error(f"{label} must be a whole number {bounds}, not {quote_input(word)}.")

    def limited_count(self, column: int, limit_key: str, minimum: int = 0) -> int:
        """Read a count, and check it against the limit that `limit_key` names in LIMITS."""
        count = self.integer(column, f"The number of {limit_key}", minimum)
        with errors_at(self.location):
            check_count(limit_key, count)
        return count

    def known_code(self, column: int, noun: str, codes: Container[str]) -> str:
        """Return the code in the column, which must be among `codes`."""
        if (code := self.words[column]) not in codes:
            raise self.error(f"There is no {noun} {quote_input(code)}.")
        return code

    def new_code(self, noun: str, codes: Container[str]) -> str:
        """Return the code in the first column, which must not be among `codes`."""
        if (code := self.words[0]) in codes:
            raise self.error(f"The {noun} {quote_input(code)} is listed twice.")
        return code


@dataclass(frozen=True)
class SourceFile:
    """A file's name and decoded text, with line endings normalised to line feeds."""

    name: str
    text: str

    @classmethod
    def decode(cls, name: str, data: bytes) -> "SourceFile":
        encoding = detect_unicode_encoding(data) or "utf-8"
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            line = (
                _normalise_newlines(data[: error.start].decode(encoding, "replace")).count("\n") + 1
            )
            cause = "This is neither UTF-8 nor UTF-16 text. Save the file as UTF-8."
            raise InputError(f"{name}, line {line}: {cause}") from None
        if "\0" in text:
            raise InputError(f"{name}: This is not a text file; it holds zero bytes.")
        return cls(name, _normalise_newlines(text).replace("\ufeff", "").rstrip(_END_OF_FILE))

    @property
    def stem(self) -> str:
        return PurePath(self.name).stem

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.name}: {cause}")

    def rows(self) -> Iterator[Row]:
        for line_number, line in enumerate(StringIO(self.text), 1):
            if words := line.split():
                yield Row(self.name, line_number, words)


def _normalise_newlines(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
