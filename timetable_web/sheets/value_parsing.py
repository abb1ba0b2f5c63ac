"""Numbers, dates and choices as people write them. What could mean two things is refused."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime
from typing import Any

from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.sheets.text import normalise, normalise_heading, suggestion

_NAMED_MONTHS = ("%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%d %b %y")
_LISTED_CHOICES = 12


def cell_error(message: str, text: str, **others: Any) -> InputError:
    shown = text if len(text) <= 60 else f"{text[:60]}…"
    return InputError(message % {"text": shown, **others})


def whole_number(text: str) -> int:
    digits = re.sub(r"(?<=\d)[\s'](?=\d{3}(?!\d))", "", normalise(text)).removeprefix("'")
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        message = _("“%(text)s” could hold decimals or thousands. Write it with digits only.")
        raise cell_error(message, text)
    if match := re.fullmatch(r"([+-]?\d{1,15})(?:[.,]0*)?", digits):
        return int(match[1])
    raise cell_error(_("“%(text)s” is not a whole number."), text)


def calendar_date(text: str) -> date:
    plain = re.sub(r"[ T]0?0:00(:00)?$", "", text)
    readings = set()
    if numbers := re.fullmatch(r"(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})", plain):
        first, second, last = (int(numbers[n]) for n in (1, 3, 4))
        year = last + 2000 * (last < 100)
        orders = [(first, second, last)] if first > 99 else [(year, second, first)]
        if first <= 12 and numbers[2] != ".":  # Nobody writes the month first with full stops.
            orders.append((year, first, second))
        for order in orders:
            with suppress(ValueError):
                readings.add(date(*order))
    for pattern in _NAMED_MONTHS:
        with suppress(ValueError):
            readings.add(datetime.strptime(re.sub(r"[\s,.-]+", " ", plain), pattern).date())
    if len(readings) > 1:
        message = _("“%(text)s” could be %(one)s or %(other)s. Write it as one of those.")
        raise cell_error(message, text, one=min(readings), other=max(readings))
    if not readings:
        raise cell_error(_("“%(text)s” is not a date, such as 2026-10-26."), text)
    return readings.pop()


def yes_or_no(text: str) -> bool:
    for answer, words in ((True, "yes y true 1 1.0 x"), (False, "no n false 0 0.0")):
        if normalise(text) in (*words.split(), normalise(_("Yes") if answer else _("No"))):
            return answer
    raise cell_error(_("“%(text)s” is neither yes nor no."), text)


def one_of(text: str, choices: Iterable[tuple[str, Any]]) -> str:
    """By a choice's key or its label."""
    labels = {key: str(label) for key, label in choices if key}
    for key, label in labels.items():
        if normalise_heading(text) in (normalise_heading(key), normalise_heading(label)):
            return key
    if len(labels) <= _LISTED_CHOICES:
        raise cell_error(_("“%(text)s” is not one of: %(keys)s."), text, keys=", ".join(labels))
    hint = suggestion(text, [*labels, *labels.values()])
    raise cell_error(_("“%(text)s” is not known.%(hint)s"), text, hint=hint)
