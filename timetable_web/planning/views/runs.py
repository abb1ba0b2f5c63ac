"""Watching and stopping a run."""

from collections import Counter
from datetime import timedelta
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from timetable_web.accounts.access import PLANNERS, Request, allow
from timetable_web.planning.access import may_manage
from timetable_web.planning.curve import draw_curve
from timetable_web.planning.models import Run, Status
from timetable_web.planning.moves import describe_moves
from timetable_web.planning.recovery import recover_runs
from timetable_web.planning.runs import stop_run
from timetable_web.planning.views.common import require_manager

LONG_WAIT = timedelta(seconds=15)


def _course(run: Run) -> dict[str, Any]:
    island = run.islands.defer("placements").earliest("number")
    waiting = island.status == Status.QUEUED
    latest = (
        dict(zip(("unplaced", "hard", "soft"), island.curve[-1][1:], strict=True))
        if island.curve
        else None
    )
    return {
        "standing": run if run.status == Status.FINISHED else latest,
        "run": run,
        "island": island,
        "curve": draw_curve(island.curve, island.seconds_spent, 0 if run.is_over else run.seconds),
        "behind_another": waiting
        and Run.objects.filter(status=Status.RUNNING).exclude(pk=run.pk).exists(),
        "long_wait": waiting and timezone.now() - run.created_at > LONG_WAIT,
    }


@allow(PLANNERS)
def show(request: Request, pk: int) -> HttpResponse:
    run = get_object_or_404(Run.objects.select_related("term", "department"), pk=pk)
    context = _course(run) | {"term": run.term, "may_stop": may_manage(request.user, run)}
    if run.status == Status.FINISHED:
        problem, timetable, previous = run.problem, run.timetable, run.previous
        missing = (one.code for one in problem.lectures if one.code not in timetable)
        context["unplaced"] = Counter(problem.label("lectures", code) for code in missing).items()
        if previous is not None:
            context["moves"] = describe_moves(problem, previous, timetable)
    return render(request, "planning/run.html", context)


@allow(PLANNERS)
def progress(request: Request, pk: int) -> HttpResponse:
    recover_runs()
    run = get_object_or_404(Run.objects.defer("previous_placements", "around_placements"), pk=pk)
    if run.is_over:
        return HttpResponse(status=204)
    return render(request, "planning/_progress.html", _course(run))


@allow(PLANNERS)
@require_POST
def stop(request: Request, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    require_manager(request, run)
    stop_run(run)
    return redirect(run)
