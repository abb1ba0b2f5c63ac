"""Makes the pages, messages and mail of an exam session say "exam".

Inside `wording(exams=True)`, gettext passes each message through `solver.model.wording` before it
looks for a translation. Templates, forms and lazy labels therefore need no condition of their own,
and what users wrote is never touched, because it is filled in after the look-up. A translation
gives the reworded message an entry of its own, as other languages change more than a noun.

The API and the headings of spreadsheets keep the words for teaching, which programs may match.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import get_language, override, trans_real

from solver.model.wording import solver_wording, worded
from timetable_web.terms.models import Term

# How the number that follows the first part of a page's path leads to its term.
TERM_LOOKUPS = {
    "terms": "pk",
    "published": "pk",
    "drafts": "drafts__pk",
    "runs": "runs__pk",
    "proposals": "releases__proposals__pk",
}
_PAGE_OF_A_TERM = re.compile(rf"/({'|'.join(TERM_LOOKUPS)})/([0-9]{{1,18}})/")


class _WordedCatalogue:
    """A language's catalogue that words each message before it translates it."""

    def __init__(self, catalogue: Any) -> None:
        self._catalogue = catalogue

    def gettext(self, message: str) -> str:
        return self._catalogue.gettext(worded(message))

    def ngettext(self, singular: str, plural: str, number: int) -> str:
        return self._catalogue.ngettext(worded(singular), worded(plural), number)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._catalogue, name)


@contextmanager
def wording(*, exams: bool) -> Iterator[None]:
    """Word the site's and the solver's texts for exams, or for teaching, inside the block."""
    language = get_language() or settings.LANGUAGE_CODE
    if exams and not isinstance(catalogue := trans_real.translation(language), _WordedCatalogue):
        # Django has no public way to supply a catalogue. Replacing the one that it keeps for the
        # language outlasts a nested `override`, and changes no text outside this block.
        trans_real._translations[language] = _WordedCatalogue(catalogue)  # type: ignore[attr-defined]
    with override(language), solver_wording(exams=exams):
        yield


class WordingMiddleware:
    """Words each page for the kind of its term. It must come after `LocaleMiddleware`."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with wording(exams=_is_in_exam_session(request.path_info)):
            return self.get_response(request)


def _is_in_exam_session(path: str) -> bool:
    if not (match := _PAGE_OF_A_TERM.match(path)):
        return False
    lookup = {TERM_LOOKUPS[match[1]]: int(match[2])}
    return Term.objects.filter(kind=Term.Kind.EXAMS, **lookup).exists()
