"""The autocomplete endpoint, which gives a picker its suggestions."""

from typing import Any

from django.http import Http404, JsonResponse

from timetable_web.accounts.access import PLANNERS, Request, allow
from timetable_web.accounts.request_helpers import search_text
from timetable_web.natural_order import natural_key
from timetable_web.terms import permissions
from timetable_web.terms.forms.widgets import choice_label
from timetable_web.terms.models import Course, Lecture, Room, Term
from timetable_web.terms.record_types import RECORD_TYPES, find_by_name
from timetable_web.terms.views.common import get_term_or_404
from timetable_web.text_search import search_list

MAX_CHOICES = 20
MODELS_BY_WORD_FIELD = {"features": (Room, Lecture), "tags": (Course, Lecture)}


@allow(PLANNERS)
def list_choices(request: Request, term_id: int, slug: str) -> JsonResponse:
    term, text = get_term_or_404(request, term_id), search_text(request)
    if slug in MODELS_BY_WORD_FIELD:
        pairs = [(word, word) for word in search_list(_words_in_use(term, slug), text)]
    elif record_type := RECORD_TYPES.get(slug):
        allowed_records = (
            permissions.usable_in_scope if "own" in request.GET else permissions.selectable
        )
        records = allowed_records(record_type.model, request.user, term)
        matches = find_by_name(records, text, MAX_CHOICES + 1)
        pairs = [(record.code, choice_label(record)) for record in matches]
    else:
        raise Http404
    choices = [{"value": value, "label": label} for value, label in pairs[:MAX_CHOICES]]
    return JsonResponse({"choices": choices, "more": len(pairs) > MAX_CHOICES})


def _words_in_use(term: Term, name: str) -> list[str]:
    models: Any = MODELS_BY_WORD_FIELD[name]
    lists = (model.objects.filter(term=term).values_list(name, flat=True) for model in models)
    return sorted({word for rows in lists for words in rows for word in words}, key=natural_key)
