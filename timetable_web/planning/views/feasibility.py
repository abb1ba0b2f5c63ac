"""Why lectures do not fit: what can be said before solving, and what after."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from solver.advice import blocked_starts
from solver.model import InputError
from timetable_web.accounts.access import PLANNERS, Request, allow
from timetable_web.planning.drafts.review import Review
from timetable_web.planning.models import Diagnosis, Draft
from timetable_web.planning.runs.diagnoses import start_diagnosis
from timetable_web.planning.runs.recovery import recover_diagnoses
from timetable_web.planning.snapshots import TermData, current_data
from timetable_web.planning.views.common import (
    draft_page,
    resource_for_lecture,
    show_draft,
    week_url,
)
from timetable_web.terms.models import Term
from timetable_web.terms.record_types import record_url
from timetable_web.timetables.week import card_for

MOST_OBSTACLES = 100
MOST_LINKS = 6
MOST_CAUSES = 5
LECTURES_A_PAGE = 10


def _obstacles(term: Term, data: TermData) -> dict[str, Any]:
    problem = data.problem
    shown = [
        {
            "sentence": one.sentence,
            "records": [
                (problem.label(*record), record_url(term.pk, *record))
                for record in one.records[:MOST_LINKS]
            ],
            "rules": [rule.sentence(problem) for rule in one.rules],
        }
        for one in data.obstacles[:MOST_OBSTACLES]
    ]
    return {"obstacles": shown, "more_obstacles": len(data.obstacles) - len(shown)}


def _diagnosis(term: int, current: Diagnosis | None) -> dict[str, Any]:
    rules = reverse("terms:rules-list", args=[term])
    remedies = [
        [
            one | {"url": record_url(term, *one["record"]) if one["record"] else rules}
            for one in remedy
        ]
        for remedy in (current.remedies if current else ())
    ]
    return {"diagnosis": current, "remedies": remedies}


@allow(PLANNERS)
def check(request: Request, pk: int) -> HttpResponse:
    term = get_object_or_404(Term, pk=pk)
    try:
        context = _obstacles(term, current_data(term))
    except InputError as error:
        context = {"contradiction": error}
    return render(request, "planning/check.html", context | {"term": term})


@draft_page
def unplaced(request: Request, draft: Draft, found: Review) -> HttpResponse:
    problem, lectures = found.problem, []
    page = Paginator(found.waiting, LECTURES_A_PAGE).get_page(request.GET.get("page"))
    for code in page:
        blockage = blocked_starts(found.board, code)
        lectures.append(
            {
                "card": card_for(problem, code),
                "url": week_url(draft, resource_for_lecture(problem, code), lecture=code),
                "starts": blockage.starts,
                "free": blockage.free,
                "causes": blockage.causes[:MOST_CAUSES],
                "other_causes": sum(times for _, times in blockage.causes[MOST_CAUSES:]),
            }
        )
    data = current_data(draft.term)
    current = Diagnosis.objects.filter(draft=draft, snapshot__digest=data.digest).first()
    context = _obstacles(draft.term, data) | {
        "lectures": lectures,
        "page": page,
        **_diagnosis(draft.term_id, current),
    }
    return show_draft(request, draft, found, "unplaced", **context)


@require_POST
@draft_page
def diagnose(request: Request, draft: Draft, found: Review) -> HttpResponse:
    start_diagnosis(draft)
    return redirect("planning:unplaced", draft.pk)


@allow(PLANNERS)
def diagnosis(request: Request, pk: int) -> HttpResponse:
    recover_diagnoses()
    current = get_object_or_404(Diagnosis, draft=pk)
    if current.is_over:
        return HttpResponse(status=204)
    context = _diagnosis(current.draft.term_id, current)
    return render(request, "planning/draft/_diagnosis.html", context)
