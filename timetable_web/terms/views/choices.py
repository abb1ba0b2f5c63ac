"""What a picker offers for the letters typed so far."""

from typing import Any

from django.http import Http404, JsonResponse

from timetable_web.accounts.access import PLANNERS, Request, allow
from timetable_web.accounts.requests import search_text
from timetable_web.terms import permissions
from timetable_web.terms.forms.widgets import choice_label
from timetable_web.terms.models import Course, Lecture, Room, Term
from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.terms.views.common import term_of

OFFERED = 20
WORDS = {"features": (Room, Lecture), "tags": (Course, Lecture)}


@allow(PLANNERS)
def choices(request: Request, term_id: int, slug: str) -> JsonResponse:
    term, text = term_of(request, term_id), search_text(request)
    if slug in WORDS:
        pairs = [(word, word) for word in _words(term, slug) if text.casefold() in word.casefold()]
    elif entity := RECORD_TYPES.get(slug):
        narrow = permissions.usable_in_scope if "own" in request.GET else permissions.selectable
        found = entity.named(narrow(entity.model, request.user, term), text)
        pairs = [(one.code, choice_label(one)) for one in found[: OFFERED + 1]]
    else:
        raise Http404
    offered = [{"value": value, "label": label} for value, label in pairs[:OFFERED]]
    return JsonResponse({"choices": offered, "more": len(pairs) > OFFERED})


def _words(term: Term, name: str) -> list[str]:
    models: Any = WORDS[name]
    lists = (model.objects.filter(term=term).values_list(name, flat=True) for model in models)
    return sorted({word for rows in lists for words in rows for word in words})
