"""What a draft breaks, its summary, and how it differs from another."""

from collections import Counter
from itertools import islice
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse

from solver.advice.summary import ViolationTotal, room_use
from solver.model import Problem, Slot
from solver.model.grid import format_time
from timetable_web.accounts.access import Request
from timetable_web.planning.drafts.review import Review, review
from timetable_web.planning.models import Draft
from timetable_web.planning.views.common import (
    draft_page,
    get_draft,
    resource_for_violation,
    show_draft,
    week_url,
)
from timetable_web.timetables.diff import describe_moves
from timetable_web.timetables.week import KINDS, Subject

PAGE = 100
PEOPLE_SHOWN = 8
ROOM_CELLS = 600
SHADES = 5


@draft_page
def violations(request: Request, draft: Draft, found: Review) -> HttpResponse:
    rule = request.GET.get("rule", "")
    chosen = [one for one in found.worst_first if rule in ("", one.rule.title)]
    page = Paginator(chosen, PAGE).get_page(request.GET.get("page"))
    rows = [
        (one, (scene := resource_for_violation(found, one)) and week_url(draft, scene))
        for one in page
    ]
    return show_draft(request, draft, found, "violations", rule=rule, page=page, rows=rows)


@draft_page
def summary(request: Request, draft: Draft, found: Review) -> HttpResponse:
    ranked = found.worst_off
    people = {}
    for kind, name in KINDS.items():
        worst = islice((pair for pair in ranked if pair[0].kind == kind), PEOPLE_SHOWN)
        if rows := [(one, tally, week_url(draft, Subject(kind, one.code))) for one, tally in worst]:
            people[name] = rows
    rules, heat = found.by_rule.items(), _heat_maps(request, draft, found)
    return show_draft(request, draft, found, "summary", rules=rules, people=people.items(), **heat)


def _heat(weeks: int, of: int) -> tuple[int, int]:
    """A percentage, and its shade."""
    return (round(100 * weeks / of), min(-(-SHADES * weeks // of), SHADES)) if of else (0, 0)


def _heat_maps(request: Request, draft: Draft, found: Review) -> dict[str, Any]:
    problem: Problem = found.problem
    grid, use = problem.grid, room_use(problem, found.timetable)
    days, periods = range(len(grid.days)), range(len(grid.periods))
    total: Counter[Slot] = Counter()
    for taken in use.values():
        total.update(taken)
    by_time = [
        (format_time(one.start), "", [_heat(total[day, n], len(use) * grid.weeks) for day in days])
        for n, one in enumerate(grid.periods)
    ]
    fullest = sorted(problem.rooms, key=lambda room: -use[room.code].total())
    page = Paginator(fullest, ROOM_CELLS // len(days)).get_page(request.GET.get("page"))
    teaching = [sum((day, n) not in grid.breaks for n in periods) * grid.weeks for day in days]
    by_room = [
        (
            room.label,
            week_url(draft, Subject("rooms", room.code)),
            [_heat(sum(use[room.code][day, n] for n in periods), teaching[day]) for day in days],
        )
        for room in page
    ]
    return {"days": grid.days, "by_time": by_time, "by_room": by_room, "page": page}


@draft_page
def compare(request: Request, draft: Draft, found: Review) -> HttpResponse:
    others = {
        str(one.pk): one for one in draft.term.drafts.exclude(pk=draft.pk).only("name", "term")
    }
    chosen = others.get(request.GET.get("with", "")) or next(iter(others.values()), None)
    if chosen is None:
        return show_draft(request, draft, found, "compare")
    other = get_draft(chosen.pk)
    theirs = review(other)
    moves = describe_moves(found.problem, theirs.timetable, found.timetable, explain=False)
    before, after = theirs.by_rule, found.by_rule
    rules = [
        (one, before.get(one, ViolationTotal()), after.get(one, ViolationTotal()))
        for one in after | before
    ]
    return show_draft(
        request,
        draft,
        found,
        "compare",
        others=others.values(),
        other=other,
        theirs=theirs,
        rules=rules,
        page=Paginator(moves, PAGE).get_page(request.GET.get("page")),
    )
