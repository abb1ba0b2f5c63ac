"""What the editing page asks for while a lecture is in the hand."""

from dataclasses import asdict
from typing import Any

from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.defaultfilters import floatformat
from django.utils.translation import gettext as _

from solver import advice as advisor
from solver.model import Placement, Problem, Slot
from timetable_web.accounts.access import Request
from timetable_web.planning.drafts.placement_json import forced_placement, write_moves
from timetable_web.planning.drafts.review import Review
from timetable_web.planning.models import Draft
from timetable_web.planning.permissions import uneditable_lectures
from timetable_web.planning.views.common import asked_subject, draft_page
from timetable_web.terms.record_types import record_url
from timetable_web.timetables.diff import describe_place
from timetable_web.timetables.week import card_for

MOST_OFFERS = 4
MOST_ROOMS = 8


def _lecture(request: Request, problem: Problem) -> str:
    if (code := request.GET.get("lecture", "")) not in problem.by_code["lectures"]:
        raise Http404
    return code


def _options(request: Request, found: Review, lecture: str) -> dict[Slot, advisor.Suggestion]:
    """In a room's week, a lecture goes into that room."""
    kind, code = asked_subject(request)
    return advisor.suggest_places(found.board, lecture, code if kind == "rooms" else None)


def _signed(cost: float) -> str:
    sign = "+" if cost > 0 else "\N{MINUS SIGN}" if cost < 0 else "\N{PLUS-MINUS SIGN}"
    return f"{sign}{floatformat(abs(cost), '-1')}"


@draft_page
def places(request: Request, draft: Draft, found: Review) -> HttpResponse:
    problem, cells = found.problem, []
    lecture = _lecture(request, problem)
    for (day, period), option in _options(request, found, lecture).items():
        cell: dict[str, Any] = {"day": day, "period": period, "start": option.is_start}
        cell["label"] = option.reason if option.is_start else ""
        cell["text"] = f"{problem.grid.when(day, period)}: {option.reason}"
        if place := option.placement:
            cell |= {"move": asdict(place), "cost": option.cost, "label": _signed(option.cost)}
            cell["text"] = _("%(place)s: possible, cost %(cost)s.") % {
                "place": describe_place(problem, lecture, place),
                "cost": cell["label"],
            }
        cells.append(cell)
    return JsonResponse({"version": draft.version, "cells": cells})


@draft_page
def advice(request: Request, draft: Draft, found: Review) -> HttpResponse:
    problem, board = found.problem, found.board
    lecture = _lecture(request, problem)
    now = None if lecture in found.waiting else found.timetable[lecture]
    options = _options(request, found, lecture)
    asked = (request.GET.get("day"), request.GET.get("period"))
    target = next((slot for slot in options if tuple(map(str, slot)) == asked), None)

    def offer(moves: dict[str, Placement], cost: float = 0, **more: Any) -> dict[str, Any]:
        steps = [
            (problem.label("lectures", code), describe_place(problem, code, place))
            for code, place in moves.items()
        ]
        return {"moves": write_moves(moves), "steps": steps, "cost": _signed(cost), **more}

    def offers(choices: list[advisor.Suggestion]) -> list[dict[str, Any]]:
        return [offer({lecture: one.placement}, one.cost) for one in choices if one.placement]

    fixed = uneditable_lectures(request.user, problem).union(draft.pinned)
    chains = advisor.ejection_chains(board, lecture, fixed=fixed, to=target)[:MOST_OFFERS]
    context = {
        "card": card_for(problem, lecture, now),
        "record_url": record_url(
            draft.term_id, "courses", problem.by_code["lectures"][lecture].course
        ),
        "place": now and describe_place(problem, lecture, now),
        "size": problem.roster.sizes[problem.roster.position[lecture]],
        "pinned": lecture in draft.pinned,
        "to_tray": write_moves({lecture: None}),
        "chains": [offer(one.moves, one.cost, is_swap=one.is_swap) for one in chains],
    }
    if target:
        forced = forced_placement(problem, lecture, now, target)
        context["target"] = problem.grid.when(*target)
        context["reason"] = options[target].reason
        context["forced"] = forced and write_moves({lecture: forced})
    else:
        home = now and (now.day, now.period)
        free = [one for slot, one in options.items() if one.placement and slot != home]
        context["times"] = offers(sorted(free, key=lambda one: one.cost)[:MOST_OFFERS])
        context["rooms"] = offers(advisor.suggest_rooms(board, lecture)[:MOST_ROOMS])
    return render(request, "planning/draft/_advice.html", context)
