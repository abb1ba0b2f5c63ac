"""Says "exam" for "lecture" while an exam session is being described.

Every text is written once, for teaching. `worded` rewrites it by the glossary below. It is given
only the program's own words, before any name or note is filled in, so a room called "Lecture Hall"
keeps its name. A second copy of each text would drift from the first, and a replacement over
finished sentences could not tell whose words they are.

The choice is a context variable, as a language is, because it belongs to the reader and not to the
`Problem`: files, digests and the API are the same for both kinds of term. So a text must be worded
when it is shown and not at import, a cache of sentences needs `speaks_of_exams()` in its key, and a
new thread starts with the words for teaching.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from solver.model.text import capitalised

# The longest phrase that matches wins. "Week" alone is not listed, since it can be a calendar week;
# where it stands for all the days of the grid, those are the whole session.
EXAM_PHRASES = {
    "lecture": "exam",
    "lectures": "exams",
    "a lecture": "an exam",
    "lecture or exam": "exam",
    "meeting": "sitting",
    "meetings": "exams",
    "teach": "invigilate",
    "teach or invigilate": "invigilate",
    "to teach on": "for exams",
    "of teaching": "of exams",
    "own teaching": "own exams",
    "a teaching day": "a day with exams",
    "teaching days": "exam days",
    "who teaches whom, for how long and how often": "who sits them, who invigilates, and how long",
    "one meeting of": "one sitting for",
    "a week": "in the session",
    "a week's": "the session's",
    "in a week": "in the session",
    "of a week": "of the session",
    "in the week": "in the session",
    "the week of a": "the exams of a",
    "whose week": "whose exams",
    # These mean a calendar week, and are listed to keep "a week" from matching.
    "neither a week": "neither a week",
    "a week that repeats": "a week that repeats",
}

# Texts that no change of a phrase would make true.
EXAM_TEXTS = {
    "Week": "Session",
    "Nothing is held on a holiday. A whole week off counts as neither odd nor even.": (
        "Nothing is held on a holiday."
    ),
    "Earlier dates keep their old times. From the middle of a week, a lecture that changes its day "
    "may be held twice in that week, or not at all.": "Earlier dates keep their old times.",
}

# A phrase in brackets after a percent sign is the name of a placeholder, as in "%(lecture)s".
_PHRASE = re.compile(
    rf"(?<!%\()\b(?:{'|'.join(map(re.escape, sorted(EXAM_PHRASES, key=len, reverse=True)))})\b",
    re.IGNORECASE,
)
_exams = ContextVar("exams", default=False)


@contextmanager
def solver_wording(*, exams: bool) -> Iterator[None]:
    """Word the sentences that are made inside the block for exams, or for teaching."""
    token = _exams.set(exams)
    try:
        yield
    finally:
        _exams.reset(token)


def speaks_of_exams() -> bool:
    return _exams.get()


def worded(text: str) -> str:
    """The text in the words now in use. It must hold nothing that a user wrote."""
    return _for_exams(text) if _exams.get() else text


@lru_cache(maxsize=4096)
def _for_exams(text: str) -> str:
    return EXAM_TEXTS.get(text) or _PHRASE.sub(_exam_phrase, text)


def _exam_phrase(match: re.Match[str]) -> str:
    phrase = EXAM_PHRASES[match[0].lower()]
    return capitalised(phrase) if match[0][0].isupper() else phrase
