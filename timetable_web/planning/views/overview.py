"""The page that lists a term's drafts and runs, with the form that starts a solve."""

from django.db.models import F
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from solver.model import InputError
from timetable_web.accounts.access import PLANNERS, Request, allow
from timetable_web.accounts.request_helpers import post_data
from timetable_web.planning.forms import SolveForm, SolveFromReleaseForm
from timetable_web.planning.runs.queue import live_workers, queue_positions
from timetable_web.planning.runs.starting_points import find_release
from timetable_web.planning.snapshots import current_data
from timetable_web.terms.models import Term

MAX_RUNS_SHOWN = 10
LARGE_RUN_FIELDS = ("placements", "previous_placements", "around_placements", "kept", "pinned")


@allow(PLANNERS)
def overview(request: Request, pk: int) -> HttpResponse:
    term = get_object_or_404(Term, pk=pk)
    try:
        data = current_data(term)
    except InputError as error:
        return render(request, "planning/check.html", {"term": term, "contradiction": error})
    posted, user = post_data(request), request.user
    if release := find_release(term):
        form: SolveForm = SolveFromReleaseForm(posted, term=term, user=user, release=release)
    else:
        form = SolveForm(posted, term=term, user=user)
    if form.is_valid():
        try:
            return redirect(form.start())
        except InputError as error:
            form.add_error(None, str(error))
    drafts = term.drafts.select_related("created_by").annotate(digest=F("snapshot__digest"))
    runs = term.runs.select_related("created_by", "department").defer(*LARGE_RUN_FIELDS)[
        :MAX_RUNS_SHOWN
    ]
    positions = queue_positions()
    context = {
        "term": term,
        "form": form,
        "data": data,
        "latest_release": release,
        "drafts": drafts.defer("placements", "pinned"),
        "runs": [(run, positions.get(run.pk)) for run in runs],
        "no_worker": not live_workers().exists(),
    }
    return render(request, "planning/overview.html", context)
