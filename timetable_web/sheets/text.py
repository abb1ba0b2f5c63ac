"""Text as people type it: which differences matter, and how a cell holds a list."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from itertools import islice

from django.utils.translation import gettext as _

_SEPARATED = re.compile(r'\s*"((?:[^"]|"")*)"\s*(?:[,;\n]|$)|((?:[^;\n,]|,(?!\s*"))+)|[,;\n]')
_SUGGESTED_AMONG = 500  # Beyond this, looking for a near match of each fault is slow.


def tidied(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\xa0", " ").strip("\u200b\u200e\u200f ")
    return text.strip()


def normalise(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def normalise_heading(text: str) -> str:
    """ "First_Date", "first date:" and "First date (required)" are one heading."""
    return re.sub(r"\(.*\)|[\W_]", "", normalise(text[:100]))


def joined(entries: Iterable[str]) -> str:
    return ", ".join(
        '"{}"'.format(one.replace('"', '""')) if re.search(r'[,;\n"]', one) else one
        for one in entries
    )


def split(text: str, is_one: Callable[[str], object] = lambda text: False) -> list[str]:
    """Semicolons, line ends and commas separate, except in quotes or in what `is_one` knows."""
    if is_one(text):
        return [text]
    entries = []
    for quoted, plain in _SEPARATED.findall(text):
        if quoted:
            entries.append(quoted.replace('""', '"'))
        else:
            entries += [plain] if is_one(plain.strip()) else plain.split(",")
    return [entry.strip() for entry in entries if entry.strip()]


def suggestion(text: str, known: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing."""
    if len(names := list(islice(known, _SUGGESTED_AMONG + 1))) <= _SUGGESTED_AMONG:
        spelt = {normalise(one): one for one in names}
        for close in get_close_matches(normalise(text[:100]), spelt, n=1, cutoff=0.75):
            return " " + _("Did you mean “%(text)s”?") % {"text": spelt[close]}
    return ""
