"""Decodes a text file, and guesses its encoding if the file does not declare it."""

import re
from contextlib import suppress
from itertools import islice

from charset_normalizer import from_bytes
from django.utils.translation import gettext as _

from solver.formats.text_files import detect_unicode_encoding
from solver.model import InputError

_WESTERN = "cp1252"
_NON_ASCII_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]*[\x80-\xff][\x40-\xff]*")
_SAMPLE_WORDS = 500
_CODE_PAGES = [
    *(f"cp{number}" for number in (*range(1250, 1258), 850, 874, 932, 949)),
    *("mac_roman", "gb18030", "big5"),
]
# Western text has its accented letters one or two at a time, and few other symbols.
_NOT_WESTERN = re.compile(
    r"[^\0-\x7f]{4}|[a-z][À-Þ]|[^\0-\x7fÀ-ÿŒœ€°ºª²·§•½«»“”…\xa0\xb4\u2013\u2014\u2018\u2019]"
    r"|[A-Za-z][“”…][a-z]"
)


def decode(data: bytes) -> tuple[str, str]:
    """Return the text, and a note for the user if its encoding is a guess."""
    declared = detect_unicode_encoding(data)
    with suppress(UnicodeDecodeError):
        return data.decode(declared or "utf-8"), ""
    words = [match[0][:200] for match in islice(_NON_ASCII_WORD.finditer(data), _SAMPLE_WORDS)]
    if not (declared or _is_damaged_utf8(data)) and (
        encoding := _guess_code_page(b" ".join(words))
    ):
        note = _(
            "The file does not say how its letters are encoded. It was read as %(encoding)s, which "
            "gives “%(words)s”. If that looks wrong, save it as “CSV UTF-8” or .xlsx."
        )
        with suppress(UnicodeDecodeError):
            sample = b" ".join(words[:3]).decode(encoding, "ignore")[:60]
            return data.decode(encoding), note % {"encoding": encoding, "words": sample}
    raise InputError(_("The text cannot be read. Save the file as “CSV UTF-8” or .xlsx."))


def _is_damaged_utf8(data: bytes) -> bool:
    """Whether the data is mostly valid UTF-8.

    Decoding such data with a code page would turn every accented letter into two wrong letters.
    """
    text = data.decode("utf-8", "replace")
    return 2 * text.count("\ufffd") < len(text) - len(text.encode("ascii", "ignore"))


def _guess_code_page(words: bytes) -> str | None:
    # Detection is unreliable on a few names, so the commonest code page is tried first.
    if not _NOT_WESTERN.search(words.decode(_WESTERN, "replace")):
        return _WESTERN
    repeated_sample = (words + b" ") * 8
    best = min(
        from_bytes(repeated_sample, cp_isolation=_CODE_PAGES),
        key=lambda match: (round(match.chaos, 2), match.encoding == _WESTERN, -match.coherence),
        default=None,
    )
    return best.encoding if best else None
