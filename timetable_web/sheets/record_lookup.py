"""Finds records by what a cell calls them."""

import re
from collections import defaultdict
from collections.abc import Iterable

from django.utils.translation import gettext as _

from timetable_web.sheets.text import normalise, suggestion
from timetable_web.sheets.value_parsing import cell_error


def _loosely(text: str) -> str:
    """A spreadsheet turns 0012 into 12 or 12.0."""
    number = re.fullmatch(r"(\d+)(?:\.0+)?", text)
    return number[1].lstrip("0") or "0" if number else normalise(text)


class RecordLookup:
    def __init__(self, records: Iterable[tuple[str, str]]) -> None:
        self.names: dict[str, str] = {}  # By code.
        self._by_code: dict[str, list[str]] = defaultdict(list)
        self._by_name: dict[str, list[str]] = defaultdict(list)
        self._hints: dict[str, str] = {}
        for code, name in records:
            self.add(code, name)

    def add(self, code: str, name: str) -> None:
        self.names[code] = name
        self._by_code[_loosely(code)].append(code)
        if name:
            self._by_name[normalise(name)].append(code)

    def candidates(self, text: str) -> list[str]:
        if text in self.names:
            return [text]
        return self._by_code.get(_loosely(text)) or self._by_name.get(normalise(text), [])

    def find(self, text: str) -> str | None:
        """The code of the record with this code, or else this name."""
        if len(codes := self.candidates(text)) > 1:
            message = _("“%(text)s” could be any of %(codes)s. Give the code of the one you mean.")
            raise cell_error(message, text, codes=", ".join(codes[:10]))
        return codes[0] if codes else None

    def hint(self, text: str) -> str:
        """For a text that names none of them. Many rows may have the same."""
        if text not in self._hints:
            self._hints[text] = suggestion(
                text, (name or code for code, name in self.names.items())
            )
        return self._hints[text]
