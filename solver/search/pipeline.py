"""`solve`: compiles a problem, runs the phases of a search, and checks the result."""

from collections.abc import Callable

from solver.algorithms import require_suitable
from solver.compiler import compile_problem
from solver.model import Problem, Timetable, align, changes, count_moved
from solver.rules import check
from solver.search.algorithm import algorithm_named
from solver.search.pool import SearchPool
from solver.search.precompile import precompile_for
from solver.search.results import Progress, Result
from solver.search.settings import Settings
from solver.search.shared_search import SharedSearch
from solver.search.thread import PROHIBITIVE
from solver.search.unassign import unassign_violators


def solve(
    problem: Problem,
    settings: Settings,
    *,
    previous: Timetable | None = None,
    initial: Timetable | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    immigrant: Callable[[], Timetable | None] | None = None,
) -> Result:
    """Find the best timetable that the time allows; lectures that do not fit are left unplaced.

    With `previous`, as few lectures as possible leave their places in it. `initial` is only a
    timetable to start from. `immigrant` may give one from another search of the same problem, to
    keep and breed from if it is better. The callbacks are called a few times a second, on the
    calling thread.
    """
    require_suitable(settings.algorithm, problem, resolving=previous is not None)
    algorithm = algorithm_named(settings.algorithm)
    compiled = compile_problem(
        problem, previous=previous, initial=initial, hard_only=settings.hard_only
    )
    precompile_for(compiled, algorithm)
    start = compiled.assignment(initial or previous or Timetable())
    shared = SharedSearch(compiled, settings)
    with SearchPool(shared, on_progress, should_stop, immigrant) as pool:
        pool.each(lambda thread: algorithm.build(thread, problem, start))
        _make_feasible(pool, problem)
        if algorithm.improve and _can_improve(pool):
            _allow_moves_for_wishes(pool)
            algorithm.improve(pool)
            _make_feasible(pool, problem)
        seconds = shared.seconds
        pool.report()
    timetable = compiled.timetable(shared.incumbent.assignment)
    if previous is not None:
        timetable = align(problem, previous, timetable)
    report = check(problem, timetable)
    return Result(
        timetable=timetable,
        report=report,
        moved=None if previous is None else count_moved(changes(problem, previous, timetable)),
        seconds=seconds,
        iterations=pool.iterations,
        first_complete=shared.first_complete if report.complete else None,
    )


def _make_feasible(pool: SearchPool, problem: Problem) -> None:
    """Unassign lectures that break required rules from the best timetable; load it everywhere."""
    first, *others = pool.threads
    starts = [pool.shared.incumbent]
    # A repair that left lectures unplaced itself may have ended better.
    if starts[0].rank.hard:
        repaired = (thread.best for thread in pool.threads)
        starts.append(
            min(repaired, key=lambda solution: solution.rank.unplaced + solution.rank.hard)
        )
    results = [unassign_violators(first, problem, start.assignment) for start in starts]
    first.load(min(results, key=lambda solution: solution.rank).assignment)
    pool.shared.reset_best(first.state)
    for thread in others:
        thread.load(first.best.assignment)


def _can_improve(pool: SearchPool) -> bool:
    shared, rank = pool.shared, pool.shared.incumbent.rank
    arrays = shared.compiled.arrays
    nothing_moved = arrays.previous.placed - rank.moved == arrays.lectures
    if nothing_moved and not shared.settings.extra_moves:
        return False
    return shared.compiled.has_wishes and rank.soft > 0 and pool.spent < 1


def _allow_moves_for_wishes(pool: SearchPool) -> None:
    """Let the wishes use the moves that proved necessary, plus the extra moves allowed."""
    free_moves = pool.shared.incumbent.rank.moved + pool.shared.settings.extra_moves
    for thread in pool.threads:
        thread.state.objective.free_moves = free_moves
        thread.set_objective(hard=PROHIBITIVE, move=PROHIBITIVE / 1e5, soft=1)
    pool.shared.reset_best(pool.threads[0].state)
