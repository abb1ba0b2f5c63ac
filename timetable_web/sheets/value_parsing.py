"""Parses numbers, dates and choices as people write them, and refuses ambiguous text."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime
from typing import Any

from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.sheets.text import did_you_mean, normalise, normalise_heading

_MONTH_NAME_FORMATS = ("%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%d %b %y")
_MAX_LISTED_CHOICES = 12


def cell_error(message: str, text: str, **parameters: Any) -> InputError:
    """Return an InputError whose message quotes the cell's text, shortened if it is long."""
    shown = text if len(text) <= 60 else f"{text[:60]}…"
    return InputError(message % {"text": shown, **parameters})


def parse_integer(text: str) -> int:
    digits = re.sub(r"(?<=\d)[\s'](?=\d{3}(?!\d))", "", normalise(text)).removeprefix("'")
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        message = _("“%(text)s” could hold decimals or thousands. Write it with digits only.")
        raise cell_error(message, text)
    if match := re.fullmatch(r"([+-]?\d{1,15})(?:[.,]0*)?", digits):
        return int(match[1])
    raise cell_error(_("“%(text)s” is not a whole number."), text)


def parse_date(text: str) -> date:
    date_text = re.sub(r"[ T]0?0:00(:00)?$", "", text)
    candidates = set()
    if numbers := re.fullmatch(r"(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})", date_text):
        first, second, last = (int(numbers[group]) for group in (1, 3, 4))
        year = last + 2000 * (last < 100)
        orders = [(first, second, last)] if first > 99 else [(year, second, first)]
        if first <= 12 and numbers[2] != ".":  # Nobody writes the month first with full stops.
            orders.append((year, first, second))
        for order in orders:
            with suppress(ValueError):
                candidates.add(date(*order))
    for pattern in _MONTH_NAME_FORMATS:
        with suppress(ValueError):
            candidates.add(datetime.strptime(re.sub(r"[\s,.-]+", " ", date_text), pattern).date())
    if len(candidates) > 1:
        message = _("“%(text)s” could be %(one)s or %(other)s. Write it as one of those.")
        raise cell_error(message, text, one=min(candidates), other=max(candidates))
    if not candidates:
        raise cell_error(_("“%(text)s” is not a date, such as 2026-10-26."), text)
    return candidates.pop()


def parse_boolean(text: str) -> bool:
    for answer, words in ((True, "yes y true 1 1.0 x"), (False, "no n false 0 0.0")):
        if normalise(text) in (*words.split(), normalise(_("Yes") if answer else _("No"))):
            return answer
    raise cell_error(_("“%(text)s” is neither yes nor no."), text)


def parse_choice(text: str, choices: Iterable[tuple[str, Any]]) -> str:
    """Return the key of the choice whose key or label matches the text."""
    labels = {key: str(label) for key, label in choices if key}
    for key, label in labels.items():
        if normalise_heading(text) in (normalise_heading(key), normalise_heading(label)):
            return key
    if len(labels) <= _MAX_LISTED_CHOICES:
        raise cell_error(_("“%(text)s” is not one of: %(keys)s."), text, keys=", ".join(labels))
    hint = did_you_mean(text, [*labels, *labels.values()])
    raise cell_error(_("“%(text)s” is not known.%(hint)s"), text, hint=hint)
