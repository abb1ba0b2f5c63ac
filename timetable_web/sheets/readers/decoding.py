"""Bytes to text, also for a file that does not say how it is encoded."""

import re
from contextlib import suppress
from itertools import islice

from charset_normalizer import from_bytes
from django.utils.translation import gettext as _

from solver.formats.text_files import marked_encoding
from solver.model import InputError

_WESTERN = "cp1252"
_WORD_BEYOND_ASCII = re.compile(rb"(?<![A-Za-z])[A-Za-z]*[\x80-\xff][\x40-\xff]*")
_SAMPLE_WORDS = 500
_CODE_PAGES = [
    *(f"cp{number}" for number in (*range(1250, 1258), 850, 874, 932, 949)),
    *("mac_roman", "gb18030", "big5"),
]
# Western text has its accented letters one or two at a time, and few other signs.
_NOT_WESTERN = re.compile(
    r"[^\0-\x7f]{4}|[a-z][À-Þ]|[^\0-\x7fÀ-ÿŒœ€°ºª²·§•½«»“”…\xa0\xb4\u2013\u2014\u2018\u2019]"
    r"|[A-Za-z][“”…][a-z]"
)


def decode(data: bytes) -> tuple[str, str]:
    """The text, and a note for the user if its encoding is a guess."""
    marked = marked_encoding(data)
    with suppress(UnicodeDecodeError):
        return data.decode(marked or "utf-8"), ""
    words = [one[0][:200] for one in islice(_WORD_BEYOND_ASCII.finditer(data), _SAMPLE_WORDS)]
    if not (marked or _is_damaged_utf8(data)) and (encoding := _guess(b" ".join(words))):
        note = _(
            "The file does not say how its letters are encoded. It was read as %(encoding)s, which "
            "gives “%(words)s”. If that looks wrong, save it as “CSV UTF-8” or .xlsx."
        )
        with suppress(UnicodeDecodeError):
            sample = b" ".join(words[:3]).decode(encoding, "ignore")[:60]
            return data.decode(encoding), note % {"encoding": encoding, "words": sample}
    raise InputError(_("The text cannot be read. Save the file as “CSV UTF-8” or .xlsx."))


def _is_damaged_utf8(data: bytes) -> bool:
    """Read as a code page, it would turn every accent into two wrong letters."""
    text = data.decode("utf-8", "replace")
    return 2 * text.count("\ufffd") < len(text) - len(text.encode("ascii", "ignore"))


def _guess(words: bytes) -> str | None:
    # Detection is unreliable on a few names, so the commonest code page has the first try.
    if not _NOT_WESTERN.search(words.decode(_WESTERN, "replace")):
        return _WESTERN
    enough_to_judge = (words + b" ") * 8
    best = min(
        from_bytes(enough_to_judge, cp_isolation=_CODE_PAGES),
        key=lambda one: (round(one.chaos, 2), one.encoding == _WESTERN, -one.coherence),
        default=None,
    )
    return best.encoding if best else None
