"""Starting, stopping and concluding runs."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from solver.advice.keeping import put_back
from solver.formats import timetable_to_json
from solver.model import InputError, Problem, Timetable, changes, count_moved
from solver.model.limits import LIMITS, check_range
from solver.rules import check
from timetable_web.accounts.models import Department, User
from timetable_web.planning import dispatch
from timetable_web.planning.drafts import NAME_LENGTH, create_draft
from timetable_web.planning.grids import follow_grid
from timetable_web.planning.models import MOST_SECONDS, UNFINISHED, Draft, Run, Status
from timetable_web.planning.models.snapshots import read_timetable
from timetable_web.planning.snapshots import freeze, today
from timetable_web.terms.models import Term

MOST_SEED = 2**31 - 1


def algorithm_names() -> list[str]:
    """The default comes first."""
    from solver.search import ALGORITHMS

    return list(ALGORITHMS)


def start_run(
    term: Term,
    *,
    seconds: float,
    user: User | None = None,
    name: str = "",
    seed: int = 0,
    algorithm: str = "memetic",
    previous: Timetable | None = None,
    extra_moves: int = 0,
    around: Draft | None = None,
    department: Department | None = None,
    make_draft: bool = True,
) -> Run:
    """Queue a solve of the term's data as it is now.

    With `previous`, the fewest lectures move, plus up to `extra_moves`. The pinned lectures of the
    draft `around` stay where they are; with `department`, so do all the other departments'.
    """
    _check_settings(seconds, seed, algorithm, extra_moves)
    snapshot = freeze(term)
    problem = today(term).problem
    if not problem.lectures:
        raise InputError(_("There are no lectures to place yet."))
    if around and around.term_id != term.pk:
        raise InputError(_("That draft belongs to another term."))
    if around:
        follow_grid(around, problem.grid)
    kept = set(around.pinned if around else ()) & set(problem.by_code["lectures"])
    if department:
        kept |= lectures_outside(problem, {department.code})
    if len(kept) == len(problem.lectures):
        raise InputError(_("There is nothing to solve: no lecture is both yours and unpinned."))
    with transaction.atomic():
        run = Run.objects.create(
            term=term,
            snapshot=snapshot,
            name=name[:NAME_LENGTH] or _("Timetable %d") % (term.runs.count() + 1),
            seconds=seconds,
            seed=seed,
            algorithm=algorithm,
            extra_moves=extra_moves,
            department=department,
            previous_placements=None if previous is None else timetable_to_json(previous),
            around_placements=around.placements if around else None,
            kept=sorted(kept),
            pinned=around.pinned if around else [],
            makes_draft=make_draft,
            created_by=user,
        )
        dispatch.send(dispatch.SOLVE, run.islands.create(sent_at=timezone.now()).pk)
    return run


def _check_settings(seconds: float, seed: int, algorithm: str, extra_moves: int) -> None:
    if not 0 < seconds <= MOST_SECONDS:
        raise InputError(_("The time must be above 0 and at most %d seconds.") % MOST_SECONDS)
    if algorithm not in algorithm_names():
        raise InputError(_("The algorithm must be one of: %s.") % ", ".join(algorithm_names()))
    check_range(_("The seed"), seed, 0, MOST_SEED)
    check_range(_("The number of extra moves"), extra_moves, 0, LIMITS["lectures"])


def lectures_outside(problem: Problem, departments: set[str]) -> set[str]:
    own = {course.code for course in problem.courses if course.department in departments}
    return {lecture.code for lecture in problem.lectures if lecture.course not in own}


def stop_run(run: Run) -> None:
    """The run ends with the best timetable that it has, or as cancelled if it has none."""
    Run.objects.filter(pk=run.pk, status__in=UNFINISHED).update(stop_requested=True)
    run.islands.filter(status=Status.QUEUED).update(status=Status.CANCELLED)
    conclude(run.pk)
    run.refresh_from_db()


def conclude(pk: int) -> None:
    """Give a run its result once all its islands are over. Calling it again does nothing."""
    unfinished = Run.objects.filter(pk=pk, status__in=UNFINISHED)
    run = unfinished.exclude(islands__status__in=UNFINISHED).first()
    if run is None:
        return
    errors = list(run.islands.filter(status=Status.FAILED).values_list("error", flat=True))
    best, now = run.best_island(), timezone.now()
    if best is None or len(errors) == run.islands.count():
        status = Status.FAILED if errors else Status.CANCELLED
        unfinished.update(status=status, error="".join(errors[:1]), finished_at=now)
        return
    problem, previous = run.problem, run.previous
    around = read_timetable(run.around_placements)
    timetable = put_back(problem, around, set(run.kept), read_timetable(best.placements))
    report = check(problem, timetable)
    moved = None if previous is None else count_moved(changes(problem, previous, timetable))
    with transaction.atomic():
        concluded = unfinished.update(
            status=Status.FINISHED,
            finished_at=now,
            placements=timetable_to_json(timetable),
            unplaced=len(report.unplaced),
            hard=report.hard,
            soft=report.soft,
            moved=moved,
        )
        if concluded and run.makes_draft:
            draft = create_draft(
                run.term,
                timetable,
                name=run.name,
                user=run.created_by,
                snapshot=run.snapshot,
                pinned=run.pinned,
            )
            Run.objects.filter(pk=pk).update(draft=draft)
