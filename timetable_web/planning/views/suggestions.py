"""Views that tell the editing page where the selected lecture could go."""

from dataclasses import asdict
from typing import Any

from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.defaultfilters import floatformat
from django.utils.translation import gettext as _

from solver import advice
from solver.model import Placement, Problem, Slot
from timetable_web.accounts.access import Request
from timetable_web.planning.drafts.placement_json import forced_placement, write_moves
from timetable_web.planning.drafts.review import DraftReview
from timetable_web.planning.models import Draft
from timetable_web.planning.permissions import uneditable_lectures
from timetable_web.planning.views.common import draft_page, requested_subject
from timetable_web.terms.record_types import record_url
from timetable_web.timetables.diff import describe_place
from timetable_web.timetables.week import card_for

MAX_SUGGESTIONS = 4
MAX_ROOM_SUGGESTIONS = 8


def _requested_lecture(request: Request, problem: Problem) -> str:
    if (code := request.GET.get("lecture", "")) not in problem.by_code["lectures"]:
        raise Http404
    return code


def _suggestions_by_slot(
    request: Request, review: DraftReview, lecture: str
) -> dict[Slot, advice.Suggestion]:
    """The suggestion for each slot. In a room's week, only that room is considered."""
    kind, code = requested_subject(request)
    return advice.suggest_places(review.trial_timetable, lecture, code if kind == "rooms" else None)


def _format_cost_change(cost: float) -> str:
    sign = "+" if cost > 0 else "\N{MINUS SIGN}" if cost < 0 else "\N{PLUS-MINUS SIGN}"
    return f"{sign}{floatformat(abs(cost), '-1')}"


@draft_page
def cell_costs(request: Request, draft: Draft, review: DraftReview) -> HttpResponse:
    """For each cell of the week, the move and its change in cost, or why it is refused."""
    problem, cells = review.problem, []
    lecture = _requested_lecture(request, problem)
    for (day, period), suggestion in _suggestions_by_slot(request, review, lecture).items():
        cell: dict[str, Any] = {"day": day, "period": period, "start": suggestion.is_start}
        cell["label"] = suggestion.reason if suggestion.is_start else ""
        cell["text"] = f"{problem.grid.when(day, period)}: {suggestion.reason}"
        if placement := suggestion.placement:
            cell |= {
                "move": asdict(placement),
                "cost": suggestion.cost,
                "label": _format_cost_change(suggestion.cost),
            }
            cell["text"] = _("%(place)s: possible, cost %(cost)s.") % {
                "place": describe_place(problem, lecture, placement),
                "cost": cell["label"],
            }
        cells.append(cell)
    return JsonResponse({"version": draft.version, "cells": cells})


@draft_page
def side_panel(request: Request, draft: Draft, review: DraftReview) -> HttpResponse:
    """Suggest times, rooms and chains of moves; or, given a slot, ways to make room there."""
    problem, trial_timetable = review.problem, review.trial_timetable
    lecture = _requested_lecture(request, problem)
    current = None if lecture in review.unplaced else review.timetable[lecture]
    by_slot = _suggestions_by_slot(request, review, lecture)
    requested_slot = (request.GET.get("day"), request.GET.get("period"))
    target = next((slot for slot in by_slot if tuple(map(str, slot)) == requested_slot), None)

    def describe(moves: dict[str, Placement], cost: float = 0, **extra: Any) -> dict[str, Any]:
        steps = [
            (problem.label("lectures", code), describe_place(problem, code, placement))
            for code, placement in moves.items()
        ]
        return {
            "moves": write_moves(moves),
            "steps": steps,
            "cost": _format_cost_change(cost),
            **extra,
        }

    def describe_all(suggestions: list[advice.Suggestion]) -> list[dict[str, Any]]:
        return [
            describe({lecture: suggestion.placement}, suggestion.cost)
            for suggestion in suggestions
            if suggestion.placement
        ]

    fixed = uneditable_lectures(request.user, problem).union(draft.pinned)
    chains = advice.find_ejection_chains(trial_timetable, lecture, fixed=fixed, to=target)[
        :MAX_SUGGESTIONS
    ]
    context = {
        "card": card_for(problem, lecture, current),
        "record_url": record_url(
            draft.term_id, "courses", problem.by_code["lectures"][lecture].course
        ),
        "place": current and describe_place(problem, lecture, current),
        "size": problem.roster.sizes[problem.roster.lecture_index[lecture]],
        "pinned": lecture in draft.pinned,
        "unplace_move": write_moves({lecture: None}),
        "chains": [describe(chain.moves, chain.cost, is_swap=chain.is_swap) for chain in chains],
    }
    if target:
        forced = forced_placement(problem, lecture, current, target)
        context["target"] = problem.grid.when(*target)
        context["reason"] = by_slot[target].reason
        context["forced"] = forced and write_moves({lecture: forced})
    else:
        current_slot = current and (current.day, current.period)
        free = [
            suggestion
            for slot, suggestion in by_slot.items()
            if suggestion.placement and slot != current_slot
        ]
        context["times"] = describe_all(
            sorted(free, key=lambda suggestion: suggestion.cost)[:MAX_SUGGESTIONS]
        )
        context["rooms"] = describe_all(
            advice.suggest_rooms(trial_timetable, lecture)[:MAX_ROOM_SUGGESTIONS]
        )
    return render(request, "planning/draft/_suggestions.html", context)
