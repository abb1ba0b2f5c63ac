"""Finds a record by the code or name that a cell gives."""

import re
from collections import defaultdict
from collections.abc import Iterable

from django.utils.translation import gettext as _

from timetable_web.sheets.text import did_you_mean, normalise
from timetable_web.sheets.value_parsing import cell_error


def _normalise_code(text: str) -> str:
    """Normalise a code. Spreadsheets turn 0012 into 12 or 12.0, so all three must match."""
    number = re.fullmatch(r"(\d+)(?:\.0+)?", text)
    return number[1].lstrip("0") or "0" if number else normalise(text)


class RecordLookup:
    def __init__(self, records: Iterable[tuple[str, str]]) -> None:
        self.names_by_code: dict[str, str] = {}
        self._by_code: dict[str, list[str]] = defaultdict(list)
        self._by_name: dict[str, list[str]] = defaultdict(list)
        self._hints: dict[str, str] = {}
        for code, name in records:
            self.add(code, name)

    def add(self, code: str, name: str) -> None:
        self.names_by_code[code] = name
        self._by_code[_normalise_code(code)].append(code)
        if name:
            self._by_name[normalise(name)].append(code)

    def candidates(self, text: str) -> list[str]:
        """Return the codes that the text could mean: by exact code, normalised code, or name."""
        if text in self.names_by_code:
            return [text]
        return self._by_code.get(_normalise_code(text)) or self._by_name.get(normalise(text), [])

    def find(self, text: str) -> str | None:
        """Return the code of the record with this code or name. Ambiguity raises InputError."""
        if len(codes := self.candidates(text)) > 1:
            message = _("“%(text)s” could be any of %(codes)s. Give the code of the one you mean.")
            raise cell_error(message, text, codes=", ".join(codes[:10]))
        return codes[0] if codes else None

    def hint(self, text: str) -> str:
        """Suggest a near match for an unknown name. Cached, since many rows may repeat it."""
        if text not in self._hints:
            self._hints[text] = did_you_mean(
                text, (name or code for code, name in self.names_by_code.items())
            )
        return self._hints[text]
