"""Tells the office of absences that still hit meetings, on the pages of lower apps too."""

from collections.abc import Iterable
from typing import Any

from django import template

from timetable_web.publishing.absences.hits import waiting_absences
from timetable_web.terms.models import Term

register = template.Library()


@register.inclusion_tag("publishing/absences/_sidebar_notice.html", takes_context=True)
def absences_in_sidebar(context: template.Context, term: Term) -> dict[str, Any]:
    return {"term": term, "absences": waiting_absences(context["request"].user, [term])}


@register.inclusion_tag("publishing/absences/_waiting.html", takes_context=True)
def absences_to_cover(context: template.Context, terms: Iterable[Term] | Term) -> dict[str, Any]:
    terms = [terms] if isinstance(terms, Term) else terms
    return {"absences": waiting_absences(context["request"].user, terms)}
